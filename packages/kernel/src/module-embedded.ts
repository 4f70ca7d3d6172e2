import { KERNEL_BASE64 } from './generated/bytes.js';

export function loadModule(): WebAssembly.Module {
  const text = atob(KERNEL_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}
