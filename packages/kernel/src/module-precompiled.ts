// For hosts that forbid compiling bytes at run time: there, importing a .wasm file gives its compiled module.
import compiled from './kernel.wasm';

export function loadModule(): WebAssembly.Module {
  return compiled;
}
