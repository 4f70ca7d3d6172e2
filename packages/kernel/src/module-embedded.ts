import { FIRST_LONE_LETTER, TEXT as KERNEL } from './generated/kernel-bytes.js';
import { TEXT as PRICING } from './generated/pricing-bytes.js';

/** Decodes what scripts/embed.js wrote. */
function decode(text: string): WebAssembly.Module {
  const [byteOf, bytes] = [new Uint8Array(128 * FIRST_LONE_LETTER), new Uint8Array(text.length)];
  let count = 0;
  for (let i = 0; i < text.length; count++) {
    let word = text.charCodeAt(i++);
    if (word < FIRST_LONE_LETTER) word = 128 * word + text.charCodeAt(i++);
    if (count < 256) byteOf[word] = count;
    bytes[count] = byteOf[word];
  }
  return new WebAssembly.Module(bytes.subarray(256, count));
}

export const loadKernel = (): WebAssembly.Module => decode(KERNEL);
export const loadPricing = (): WebAssembly.Module => decode(PRICING);
