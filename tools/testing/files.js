// Writers of small files in the formats that people download.
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { strToU8, zipSync } from 'fflate';

export function encode(text, encoding) {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const isMultibyte = /^(gb|big5|shift_jis|euc)/.test(encoding);
  return (isMultibyte ? createMultibyteEncoder : createSinglebyteEncoder)(encoding)(text);
}

export const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
  );

function cellXml(value, reference) {
  if (value instanceof Date) return `<c r="${reference}" s="1"><v>${value.getTime() / 864e5 + 25569}</v></c>`;
  if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
  return value === null ? '' : `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
}

/** A minimal .xlsx, from named sheets of rows. `extraXml` goes at the end of each sheet's data. */
export function workbook(sheets, extraXml = '') {
  const names = Object.keys(sheets);
  const relationships = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const rowXml = (row, i) =>
    `<row r="${i + 1}">${row.map((value, j) => cellXml(value, 'ABCDEFGH'[j] + (i + 1))).join('')}</row>`;
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${relationships}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="s${i}" Type="${relationships}/worksheet" Target="worksheets/${i}.xml"/>`).join('')}<Relationship Id="t" Type="${relationships}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}${extraXml}</sheetData></worksheet>`,
      ]),
    ),
  });
}
