import { RiskError } from '@tailrisk/core-stats';
import { checkLimit } from '../limits.js';
import type { Bytes } from './bytes.js';

export interface Unpacked {
  kind: 'text' | 'workbook' | 'parquet';
  bytes: Bytes;
}

const UNSUPPORTED: [signature: number[], message: string][] = [
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    'This is a legacy .xls workbook, or one with a password. Open it in Excel or LibreOffice and save it as .xlsx or CSV, or convert it with: soffice --headless --convert-to xlsx FILE',
  ],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], 'This is a PDF, not a table. Download the data as CSV or .xlsx.'],
  [[0x41, 0x52, 0x52, 0x4f, 0x57, 0x31, 0], 'This is an Arrow or Feather file. Save it as Parquet or CSV.'],
];

const startsWith = (bytes: Bytes, signature: number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);

/** Removes up to three layers of gzip and zip. `entryName` picks among an archive's files. */
export async function unpack(bytes: Bytes, entryName: string | undefined, layers = 0): Promise<Unpacked> {
  checkLimit(bytes.length, 'bytes', "The file's size");
  if (layers > 3)
    throw new RiskError('UNSUPPORTED_FILE', 'This is an archive within archives. Unpack it first.');
  for (const [signature, message] of UNSUPPORTED)
    if (startsWith(bytes, signature)) throw new RiskError('UNSUPPORTED_FILE', message);
  // A Parquet file starts with "PAR1", then the first field of a page header or of the metadata.
  if (startsWith(bytes, [0x50, 0x41, 0x52, 0x31, 0x15])) return { kind: 'parquet', bytes };
  const isGzip = startsWith(bytes, [0x1f, 0x8b]);
  if (!isGzip && !startsWith(bytes, [0x50, 0x4b, 3, 4]) && !startsWith(bytes, [0x50, 0x4b, 5, 6]))
    return { kind: 'text', bytes };
  const { openGzip, openZip } = await import('../on-demand.js');
  const inner = isGzip
    ? { isWorkbook: false, bytes: await openGzip(bytes) }
    : await openZip(bytes, entryName);
  return inner.isWorkbook
    ? { kind: 'workbook', bytes: inner.bytes }
    : unpack(inner.bytes, entryName, layers + 1);
}
