// Wherever a module of the kernel is compiled, its checked build takes its place.
import { inject } from 'vitest';

const { Module } = WebAssembly;
const checked = inject('checkedModules').map((text) => new Module(Buffer.from(text, 'base64')));
const namesOf = (module) =>
  Module.exports(module)
    .map(({ name }) => name)
    .sort()
    .join();

WebAssembly.Module = new Proxy(Module, {
  construct(_, [bytes]) {
    const module = new Module(bytes);
    return checked.find((each) => namesOf(each) === namesOf(module)) ?? module;
  },
});
