// Every module has the same tables behind exp and log, 6 kB that do not compress. They are shipped once instead.
import { createHash } from 'node:crypto';

/** No other block of static data is as long. */
const SHORTEST = 2000;
const ESCAPES = { t: 9, n: 10, r: 13 };

const toBytes = (text) =>
  Buffer.from(
    Array.from(text.matchAll(/\\([\da-f]{2})|\\(.)|(.)/g), ([, hex, escaped, plain]) =>
      hex ? parseInt(hex, 16) : (ESCAPES[escaped] ?? (escaped ?? plain).charCodeAt(0)),
    ),
  );

/** Moves a module's tables into `tables`, as base64 under a name. The module exports each one's address under that name. */
export function shareTables(text, tables) {
  return text.replace(/\(data \S+ \(i32\.const (\d+)\) "(.*)"\)/g, (segment, address, content) => {
    const bytes = toBytes(content);
    if (bytes.length < SHORTEST) return segment;
    const name = `table_${createHash('sha256').update(bytes).digest('hex').slice(0, 6)}`;
    tables[name] = bytes.toString('base64');
    return `(global $${name} i32 (i32.const ${address}))\n (export "${name}" (global $${name}))`;
  });
}
