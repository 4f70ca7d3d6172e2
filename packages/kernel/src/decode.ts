/** Decodes what scripts/embed.js wrote. */
export function decode(text: string, firstLoneLetter: number): WebAssembly.Module {
  const [byteOf, bytes] = [new Uint8Array(128 * firstLoneLetter), new Uint8Array(text.length)];
  let count = 0;
  for (let i = 0; i < text.length; count++) {
    let word = text.charCodeAt(i++);
    if (word < firstLoneLetter) word = 128 * word + text.charCodeAt(i++);
    if (count < 256) byteOf[word] = count;
    bytes[count] = byteOf[word];
  }
  return new WebAssembly.Module(bytes.subarray(256, count));
}
