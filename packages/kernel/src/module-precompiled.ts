// For hosts that forbid compiling bytes at run time: there, importing a .wasm file gives its compiled module.
import kernel from './kernel.wasm';
import pricing from './pricing.wasm';

export const loadKernel = (): WebAssembly.Module => kernel;
export const loadPricing = (): WebAssembly.Module => pricing;
