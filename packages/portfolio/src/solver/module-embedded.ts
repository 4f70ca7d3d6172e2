import { decodeBase64 } from '@tailrisk/kernel/internal';
import base64 from './highs-bytes.js';

export function loadModule(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(decodeBase64(base64));
}
