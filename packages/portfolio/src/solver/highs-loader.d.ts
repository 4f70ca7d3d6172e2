// Written to dist/ by scripts/embed-solver.js.
import type { Highs } from 'highs';

export default function loadHighs(options: {
  instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => void;
}): Promise<Highs>;
