import type { FileMetaData } from 'hyparquet';
import { crc32 } from '../bytes/crc.js';
import { checkSize } from '../frame/frame.js';
import { checkLimit } from '../limits.js';
import type { parquetHeader } from './library.js';

/** Checks a page header, because a missing or negative field can send hyparquet into an endless loop. */
function isSound(page: ReturnType<typeof parquetHeader>): boolean {
  const { data_page_header: first, data_page_header_v2: second, dictionary_page_header: dictionary } = page;
  const size = page.uncompressed_page_size;
  const isUpTo = (most: number, ...amounts: number[]): boolean =>
    amounts.every((amount) => Number.isInteger(amount) && amount >= 0 && amount <= most);
  return (
    isUpTo(Infinity, size, page.compressed_page_size) &&
    (!dictionary || isUpTo(size, dictionary.num_values)) &&
    (!first || isUpTo(Infinity, first.num_values)) &&
    (!second ||
      (isUpTo(second.num_values, second.num_values, second.num_nulls) &&
        isUpTo(size, second.definition_levels_byte_length, second.repetition_levels_byte_length)))
  );
}

/**
 * Checks the sizes that the file declares before anything is unpacked. hyparquet allocates whatever each page
 * asks for, so the pages must agree with the metadata. It also ignores page checksums, so those are verified
 * here.
 */
export function checkPages(
  bytes: Uint8Array,
  { num_rows, row_groups }: FileMetaData,
  names: string[],
  readHeader: typeof parquetHeader,
): void {
  checkSize(Number(num_rows), names.length);
  if (row_groups.reduce((rows, group) => rows + group.num_rows, 0n) !== num_rows)
    throw new Error('its counts of rows disagree');
  const wanted = new Set(names);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let unpacked = 0;
  for (const group of row_groups) {
    const rows = Number(group.num_rows);
    if (rows < 0) throw new Error('its counts of rows disagree');
    for (const { meta_data: chunk } of group.columns) {
      if (!chunk) throw new Error('a column is encrypted');
      if (!wanted.has(chunk.path_in_schema[0]) || rows === 0) continue;
      checkLimit(unpacked + Number(chunk.total_uncompressed_size), 'bytes', 'The unpacked size');
      // Some writers give 0 for a dictionary that is not there.
      const reader = {
        view,
        offset: Number(chunk.dictionary_page_offset ?? 0) || Number(chunk.data_page_offset),
      };
      let [values, hasDictionary] = [0, false];
      while (values < rows) {
        const page = readHeader(reader);
        const [packedSize, size] = [page.compressed_page_size, page.uncompressed_page_size];
        const data = page.data_page_header ?? page.data_page_header_v2;
        values += data?.num_values ?? 0;
        hasDictionary ||= page.type === 'DICTIONARY_PAGE';
        if (!isSound(page) || values > rows) throw new Error('a page disagrees with the metadata');
        // Without the dictionary, hyparquet would return the dictionary indices as the values.
        if (data?.encoding.endsWith('DICTIONARY') && !hasDictionary) throw new Error('a dictionary is lost');
        checkLimit((unpacked += size), 'bytes', 'The unpacked size');
        const packed = bytes.subarray(reader.offset, (reader.offset += packedSize));
        if (page.crc !== undefined && page.crc !== crc32(packed)) throw new Error('wrong checksum');
      }
    }
  }
}
