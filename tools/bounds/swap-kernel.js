// Wherever the kernel is compiled, the checked build takes its place.
import { inject } from 'vitest';

const { Module } = WebAssembly;
const checked = new Module(Buffer.from(inject('checkedKernel'), 'base64'));

WebAssembly.Module = new Proxy(Module, {
  construct(_, [bytes]) {
    const module = new Module(bytes);
    return Module.exports(module).some(({ name }) => name === 'garchOpen') ? checked : module;
  },
});
