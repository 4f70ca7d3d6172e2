import { FIRST_LONE_LETTER, KERNEL_TEXT } from './generated/bytes.js';

/** Decodes what scripts/embed.js wrote. */
export function loadModule(): WebAssembly.Module {
  const [byteOf, bytes] = [new Uint8Array(128 * FIRST_LONE_LETTER), new Uint8Array(KERNEL_TEXT.length)];
  let count = 0;
  for (let i = 0; i < KERNEL_TEXT.length; count++) {
    let word = KERNEL_TEXT.charCodeAt(i++);
    if (word < FIRST_LONE_LETTER) word = 128 * word + KERNEL_TEXT.charCodeAt(i++);
    if (count < 256) byteOf[word] = count;
    bytes[count] = byteOf[word];
  }
  return new WebAssembly.Module(bytes.subarray(256, count));
}
