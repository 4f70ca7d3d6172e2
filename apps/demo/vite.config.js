import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const installed = (path) => fileURLToPath(new URL(`../../node_modules/${path}`, import.meta.url));

export default defineConfig({
  base: './',
  resolve: {
    // The sample prices come from development dependencies, and are not in the repository.
    alias: {
      '@index-sample': installed('vega-datasets/data'),
      '@stock-sample': installed('@observablehq/sample-datasets'),
    },
  },
  worker: { format: 'es' },
  // The solver is a 4.7 MB chunk of its own, loaded only for a portfolio.
  build: { chunkSizeWarningLimit: 5000 },
});
