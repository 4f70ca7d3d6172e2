import type { Compressors, FileMetaData } from 'hyparquet';
import { gunzipMembers } from '../bytes/gzip-members.js';

type Write = (chunk: Uint8Array) => void;

/** Wraps a streaming decompressor so that it cannot write more than the size that the page declared. */
const bounded =
  (decompress: (input: Uint8Array, write: Write) => void) =>
  (input: Uint8Array, size: number): Uint8Array => {
    const page = new Uint8Array(size);
    let filled = 0;
    decompress(input, (chunk) => {
      page.set(chunk, filled);
      filled += chunk.length;
    });
    return page.subarray(0, filled);
  };

/**
 * Loads the decompressors that a file needs, besides the Snappy built into hyparquet. hyparquet-compressors
 * compiles WebAssembly when it is imported, which workerd forbids. So two of its modules are imported directly,
 * and its version is pinned.
 */
export async function loadCodecs({ row_groups }: FileMetaData): Promise<Compressors> {
  const used = new Set(row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec)));
  const codecs: Compressors = { GZIP: bounded(gunzipMembers) };
  if (used.has('ZSTD')) {
    const { Decompress } = await import('fzstd');
    codecs.ZSTD = bounded((input, write) => {
      new Decompress(write).push(input, true);
    });
  }
  if (used.has('BROTLI'))
    codecs.BROTLI = (await import('hyparquet-compressors/src/brotli.js')).decompressBrotli;
  if (used.has('LZ4') || used.has('LZ4_RAW')) {
    const { decompressLz4, decompressLz4Raw } = await import('hyparquet-compressors/src/lz4.js');
    [codecs.LZ4, codecs.LZ4_RAW] = [decompressLz4, decompressLz4Raw];
  }
  return codecs;
}
