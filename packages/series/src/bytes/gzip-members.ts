import { Gunzip } from 'fflate';
import { crc32 } from './crc.js';

/**
 * Bytes fed to the decompressor at a time. Deflate expands at most a thousandfold, so `write` can check the size
 * limit at least every 32 MB.
 */
const STEP = 32_768;

/** Unpacks every member of a gzip file. fflate ignores the members' checksums, so they are verified here. */
export function gunzipMembers(bytes: Uint8Array, write: (chunk: Uint8Array) => void): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [crc, size] = [0, 0];
  const endsAt = (end: number): boolean =>
    end >= 18 &&
    end <= bytes.length &&
    view.getInt32(end - 8, true) === crc &&
    view.getUint32(end - 4, true) === size;
  // Tapes and some servers pad a file with zeros, but the gzip trailer may itself end in zeros.
  // So each possible end of the file is tried.
  const filled = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const ends = Array.from({ length: 11 }, (_, zeros) => filled + zeros);

  const gunzip = new Gunzip((chunk) => {
    write(chunk);
    [crc, size] = [crc32(chunk, crc), size + chunk.length];
  });
  gunzip.onmember = (offset) => {
    if (!endsAt(offset)) throw new Error('wrong checksum');
    [crc, size] = [0, 0];
  };
  for (let at = 0; at < filled; at += STEP) gunzip.push(bytes.subarray(at, Math.min(at + STEP, filled)));
  if (!ends.some(endsAt)) throw new Error('wrong checksum, or no end');
}
