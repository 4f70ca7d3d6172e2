import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/checks';
import type { FileEntry } from '@zip.js/zip.js';
import { checkLimit } from '../limits.js';
import { orDamaged } from './damaged.js';
import type { Bytes } from './bytes.js';

/** Collects a decompressor's output, and stops at the size limit whatever size the file declared. */
async function gather(decompress: (write: (chunk: Uint8Array) => void) => unknown): Promise<Bytes> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  await decompress((chunk) => {
    checkLimit((size += chunk.length), 'bytes', 'The unpacked size');
    chunks.push(chunk);
  });
  const whole = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (whole.set(chunk, offset), offset + chunk.length), 0);
  return whole;
}

function mayHaveSecondMember(bytes: Bytes): boolean {
  for (let at = bytes.indexOf(0x1f, 1); at >= 0; at = bytes.indexOf(0x1f, at + 1))
    if (bytes[at + 1] === 0x8b && bytes[at + 2] === 8 && bytes[at + 3] < 32) return true;
  return false;
}

/**
 * The runtime's own decompressor is the fastest, but runtimes disagree on what may follow the first gzip member.
 * It is therefore used only for a file with one member.
 */
async function gunzip(bytes: Bytes): Promise<Bytes> {
  if (!mayHaveSecondMember(bytes)) {
    try {
      const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
      return await gather((write) => stream.pipeTo(new WritableStream({ write })));
    } catch (error) {
      if (error instanceof RiskError) throw error;
    }
  }
  const { gunzipMembers } = await import('./gzip-members.js');
  return gather((write) => {
    gunzipMembers(bytes, write);
  });
}

const extract = (entry: FileEntry): Promise<Bytes> =>
  gather((write) => entry.getData(new WritableStream<Bytes>({ write })));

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

/** Unpacks a workbook's XML parts by name. Verifies sizes and checksums, which read-excel-file does not. */
export async function unpackWorkbook(bytes: Bytes): Promise<Map<string, Bytes>> {
  const files = await listZip(bytes);
  checkLimit(
    files.reduce((size, file) => size + file.uncompressedSize, 0),
    'workbookBytes',
    "The workbook's unpacked size",
  );
  const parts = new Map<string, Bytes>();
  for (const file of files.filter(({ filename }) => /\.(xml|rels)$/i.test(filename)))
    parts.set(file.filename, await extract(file));
  return parts;
}

function chooseEntry(files: FileEntry[], wanted: string | undefined): FileEntry {
  if (files.some(({ filename }) => filename === 'content.xml' || filename === 'xl/workbook.bin')) {
    throw new RiskError(
      'UNSUPPORTED_FILE',
      'This is an .ods or .xlsb workbook. Open it in Excel or LibreOffice and save it as .xlsx or CSV.',
    );
  }
  const isClutter =
    /(^|\/)(__MACOSX\/|\.|readme|licen[cs]e|thumbs\.db)|\.(pdf|md|html?|xml|png|jpe?g|docx?|checksum)$/i;
  const readable = files.filter(({ filename }) => !isClutter.test(filename));
  // A JSON file beside another table is most likely that table's description.
  const besidesJson = readable.filter(({ filename }) => !/\.json$/i.test(filename));
  const tables = besidesJson.length > 0 ? besidesJson : readable;
  const named = readable.filter(
    ({ filename }) => filename === wanted || filename.split('/').at(-1) === wanted,
  );
  const [entry, ...others] = named.length > 0 ? named : tables;
  if (tables.length === 0) throw new RiskError('NO_DATA', 'The archive holds no table.');
  if (others.length === 0) return entry;
  const names = tables.slice(0, 20).map(({ filename }) => quote(filename));
  throw new RiskError('UNSUPPORTED_FILE', `The archive holds several files: ${names.join(', ')}.`, {
    remedy: bySetting('Choose one with', 'sheet'),
  });
}

export const openGzip = (bytes: Bytes): Promise<Bytes> => orDamaged('.gz file', () => gunzip(bytes));

/** Returns a workbook unchanged, or else the one table in the archive. `entryName` picks among several tables. */
export function openZip(
  bytes: Bytes,
  entryName: string | undefined,
): Promise<{ isWorkbook: boolean; bytes: Bytes }> {
  return orDamaged('.zip or .xlsx file', async () => {
    const files = await listZip(bytes);
    if (files.some(({ filename }) => filename === 'xl/workbook.xml')) return { isWorkbook: true, bytes };
    const entry = chooseEntry(files, entryName);
    checkLimit(entry.uncompressedSize, 'bytes', 'The unpacked size');
    return { isWorkbook: false, bytes: await extract(entry) };
  });
}
