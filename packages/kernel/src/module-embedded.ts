import { KERNEL_HEX } from './generated/bytes.js';

/** 0 to 9 have their value in the low four bits of their code, and a to f nine less. */
function digitAt(index: number): number {
  const code = KERNEL_HEX.charCodeAt(index);
  return (code & 15) + 9 * (code >> 6);
}

export function loadModule(): WebAssembly.Module {
  const bytes = new Uint8Array(KERNEL_HEX.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = 16 * digitAt(2 * i) + digitAt(2 * i + 1);
  return new WebAssembly.Module(bytes);
}
