import type { Highs } from 'highs';

let solver: Promise<Highs> | undefined;

async function start(): Promise<Highs> {
  const [{ default: loadHighs }, { loadModule }] = await Promise.all([
    import('./highs-loader.js'),
    import('#highs-module'),
  ]);
  const module = await loadModule();
  return new Promise((resolve, reject) => {
    loadHighs({
      instantiateWasm: (imports, receive) =>
        void WebAssembly.instantiate(module, imports).then(receive, reject),
    }).then(resolve, reject);
  });
}

/** HiGHS is 3.5 MB, so it is fetched and compiled only on first use. A failed attempt is not remembered. */
export function loadSolver(): Promise<Highs> {
  solver ??= start().catch((error: unknown) => {
    solver = undefined;
    throw error;
  });
  return solver;
}
