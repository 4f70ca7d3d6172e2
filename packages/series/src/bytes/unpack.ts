import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/internal';
import type { FileEntry } from '@zip.js/zip.js';
import { checkLimit } from '../limits.js';

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Unpacked {
  kind: 'text' | 'workbook';
  bytes: Bytes;
}

const SAVE_AS = 'Open it in Excel or LibreOffice and save it as .xlsx or CSV';
const UNSUPPORTED: [signature: number[], message: string][] = [
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    `This is a legacy .xls workbook, or one with a password. ${SAVE_AS}, or convert it with: soffice --headless --convert-to xlsx FILE`,
  ],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], 'This is a PDF, not a table. Download the data as CSV or .xlsx.'],
  [[0x50, 0x41, 0x52, 0x31], 'This is a Parquet file. Export it as CSV.'],
];

const startsWith = (bytes: Bytes, signature: number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);

/** Runs a decoder of someone else's format, whose every complaint means that the file is damaged. */
export async function orDamaged<Result>(format: string, decode: () => Promise<Result>): Promise<Result> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof RiskError) throw error;
    const cause = quote(error instanceof Error ? error.message : error);
    throw new RiskError(
      'UNSUPPORTED_FILE',
      `This ${format} is damaged, cut short or protected (${cause}). Download or save it again.`,
    );
  }
}

/** Gathers what a decompressor writes, and stops it at the limit whatever size the file declared. */
async function gather(decompress: (sink: WritableStream<Bytes>) => Promise<unknown>): Promise<Bytes> {
  const chunks: Bytes[] = [];
  let size = 0;
  await decompress(
    new WritableStream({
      write(chunk) {
        checkLimit((size += chunk.length), 'bytes', 'The unpacked size');
        chunks.push(chunk);
      },
    }),
  );
  const whole = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (whole.set(chunk, offset), offset + chunk.length), 0);
  return whole;
}

function gunzip(bytes: Bytes): Promise<Bytes> {
  return gather((sink) =>
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')).pipeTo(sink),
  );
}

const extract = (entry: FileEntry): Promise<Bytes> => gather((sink) => entry.getData(sink));

async function listZip(bytes: Bytes): Promise<FileEntry[]> {
  const { Uint8ArrayReader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-custom.js');
  const files = [];
  for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), {
    useWebWorkers: false,
    checkCrc32: true,
  }).getEntriesGenerator()) {
    if (!entry.directory)
      checkLimit(files.push(entry), 'archiveEntries', 'The number of files in the archive');
  }
  return files;
}

/** The spreadsheet reader fills in every cell up to the last one, so a lone far cell must be refused first. */
function checkSheetExtent(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    let column = 0;
    for (const letter of letters) column = 26 * column + parseInt(letter, 36) - 9;
    columns = Math.max(columns, column);
  }
  checkLimit(columns, 'columns', 'The number of columns');
  checkLimit(rows, 'rows', 'The number of rows');
  checkLimit(rows * columns, 'cells', 'The number of cells');
}

/** Verifies sizes and checksums, which the spreadsheet reader does not. */
async function checkWorkbook(files: FileEntry[]): Promise<void> {
  checkLimit(
    files.reduce((size, file) => size + file.uncompressedSize, 0),
    'workbookBytes',
    "The workbook's unpacked size",
  );
  for (const file of files.filter(({ filename }) => /\.(xml|rels)$/i.test(filename))) {
    checkSheetExtent(new TextDecoder().decode(await extract(file)));
  }
}

function chooseEntry(files: FileEntry[], wanted: string | undefined): FileEntry {
  if (files.some(({ filename }) => filename === 'content.xml' || filename === 'xl/workbook.bin')) {
    throw new RiskError('UNSUPPORTED_FILE', `This is an .ods or .xlsb workbook. ${SAVE_AS}.`);
  }
  const isClutter =
    /(^|\/)(__MACOSX\/|\.|readme|licen[cs]e|thumbs\.db)|\.(pdf|md|html?|json|xml|png|jpe?g|docx?|checksum)$/i;
  const tables = files.filter(({ filename }) => !isClutter.test(filename));
  const named = tables.filter(({ filename }) => filename === wanted || filename.split('/').at(-1) === wanted);
  const [entry, ...others] = named.length > 0 ? named : tables;
  if (tables.length === 0) throw new RiskError('NO_DATA', 'The archive holds no table.');
  if (others.length === 0) return entry;
  const names = tables.slice(0, 20).map(({ filename }) => quote(filename));
  throw new RiskError('UNSUPPORTED_FILE', `The archive holds several files: ${names.join(', ')}.`, {
    remedy: bySetting('Choose one with', 'sheet'),
  });
}

/** Takes off up to three layers of gzip and zip. `entryName` picks among an archive's files. */
export async function unpack(bytes: Bytes, entryName: string | undefined, layers = 0): Promise<Unpacked> {
  checkLimit(bytes.length, 'bytes', "The file's size");
  if (layers > 3)
    throw new RiskError('UNSUPPORTED_FILE', 'This is an archive within archives. Unpack it first.');
  for (const [signature, message] of UNSUPPORTED)
    if (startsWith(bytes, signature)) throw new RiskError('UNSUPPORTED_FILE', message);
  if (startsWith(bytes, [0x1f, 0x8b]))
    return unpack(await orDamaged('.gz file', () => gunzip(bytes)), entryName, layers + 1);
  if (!startsWith(bytes, [0x50, 0x4b, 3, 4]) && !startsWith(bytes, [0x50, 0x4b, 5, 6]))
    return { kind: 'text', bytes };
  return orDamaged('.zip or .xlsx file', async () => {
    const files = await listZip(bytes);
    if (files.some(({ filename }) => filename === 'xl/workbook.xml')) {
      await checkWorkbook(files);
      return { kind: 'workbook', bytes };
    }
    const entry = chooseEntry(files, entryName);
    checkLimit(entry.uncompressedSize, 'bytes', 'The unpacked size');
    return unpack(await extract(entry), entryName, layers + 1);
  });
}
