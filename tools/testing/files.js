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

/** A cell is a date, a number, text, null, or `{ value, format, formula }`. A format is a built-in number or a code. */
function cellXml(cell, reference, styleOf) {
  if (cell === null) return '';
  if (typeof cell === 'string') return `<c r="${reference}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
  const {
    value = '',
    format = 0,
    formula,
  } = cell instanceof Date ? { value: cell.getTime() / 864e5 + 25569, format: 14 } : cell;
  return `<c r="${reference}" s="${styleOf(format)}">${formula ? `<f>${formula}</f>` : ''}<v>${value}</v></c>`;
}

function stylesXml(formats) {
  const idOf = (format, i) => (typeof format === 'number' ? format : 164 + i);
  const codes = formats.map((format, i) =>
    typeof format === 'number'
      ? ''
      : `<numFmt numFmtId="${idOf(format, i)}" formatCode="${format.replaceAll('"', '&quot;')}"/>`,
  );
  const styles = formats.map((format, i) => `<xf numFmtId="${idOf(format, i)}"/>`);
  return `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`;
}

/**
 * A minimal .xlsx, from named sheets of rows. `extraXml` goes at the end of each sheet's data.
 * `hidden` names sheets, `merged` has ranges such as A2:A5, and `settings` is XML for the workbook itself.
 */
export function workbook(sheets, extraXml = '', { hidden = [], merged = [], settings = '' } = {}) {
  const names = Object.keys(sheets);
  const relationships = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const formats = [0, 14];
  const styleOf = (format) => (formats.includes(format) ? formats.indexOf(format) : formats.push(format) - 1);
  const rowXml = (row, i) =>
    `<row r="${i + 1}">${row.map((value, j) => cellXml(value, 'ABCDEFGH'[j] + (i + 1), styleOf)).join('')}</row>`;
  const merges = merged.map((range) => `<mergeCell ref="${range}"/>`).join('');
  const sheetXml = (name, i) =>
    `<sheet name="${name}" sheetId="${i + 1}"${hidden.includes(name) ? ' state="hidden"' : ''} r:id="s${i}"/>`;
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${relationships}">${settings}<sheets>${names.map(sheetXml).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="s${i}" Type="${relationships}/worksheet" Target="worksheets/${i}.xml"/>`).join('')}<Relationship Id="t" Type="${relationships}/styles" Target="styles.xml"/></Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}${extraXml}</sheetData>${merges && `<mergeCells>${merges}</mergeCells>`}</worksheet>`,
      ]),
    ),
    'xl/styles.xml': stylesXml(formats),
  });
}
