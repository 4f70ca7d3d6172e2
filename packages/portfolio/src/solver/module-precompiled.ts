// For hosts that forbid compiling bytes at run time.
import compiled from './highs.wasm';

export function loadModule(): Promise<WebAssembly.Module> {
  return Promise.resolve(compiled);
}
