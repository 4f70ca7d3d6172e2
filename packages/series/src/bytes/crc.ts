let table: Int32Array | undefined;

/** The CRC-32 that gzip and Parquet use. `before` is the checksum of the preceding bytes, if any. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const steps = (table ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let step = byte;
    for (let bit = 0; bit < 8; bit++) step = (step >>> 1) ^ (step & 1 ? 0xedb88320 : 0);
    return step;
  }));
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = steps[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}
