import { decodeBase64 } from './base64.js';
import { KERNEL_BASE64 } from './generated/bytes.js';

export function loadModule(): WebAssembly.Module {
  return new WebAssembly.Module(decodeBase64(KERNEL_BASE64));
}
