import { fileURLToPath } from 'node:url';

/** Daily S&P 500 prices from 2000 to 2020, from the vega-datasets package. */
export const SAMPLE = fileURLToPath(
  new URL('../node_modules/vega-datasets/data/sp500-2000.csv', import.meta.url),
);

/** The built command. */
export const COMMAND = fileURLToPath(new URL('../dist/cli/dist/bin.js', import.meta.url));
