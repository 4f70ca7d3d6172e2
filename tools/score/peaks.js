// `node tools/score/peaks.js [FOLDER]`: how often a GARCH fit misses the best peak of its likelihood.
// The best is the highest that any search found: rolling or cold, by this build or by the one in BASELINE_DIR.
import { importBaseline, printHeader, printRow } from '../bench/harness.js';
import { readMarkets } from './markets.js';

/** Misses come in runs of days, so a sample of whole histories tells more than every window of a few years. */
const STRIDE = 20;
const MISSES = [0.001, 0.05];

const builds = [['Today', await import('@tailrisk/backtest'), await import('@tailrisk/garch')]];
const baseline = [await importBaseline('backtest'), await importBaseline('garch')];
if (baseline[0]) builds.push(['Baseline', ...baseline]);
else console.log('BASELINE_DIR is not set, so the baseline is left out.');

const searches = builds.flatMap(([name, { rollingForecasts }, { fitGarch }]) => [
  [
    `${name}, rolling`,
    (x, window, dist) =>
      [...rollingForecasts(x, { window, methods: [`garch-${dist}`] })[0].logLikelihood].filter(
        (_, i) => i % STRIDE === 0,
      ),
  ],
  [
    `${name}, cold`,
    (x, window, dist) =>
      Array.from(
        { length: Math.ceil((x.length - window) / STRIDE) },
        (_, i) => fitGarch(x.subarray(STRIDE * i, STRIDE * i + window), { ar: 1, dist }).logLikelihood,
      ),
  ],
]);

// On EUR/CHF, 0.1.0's rolling fits pass the bound on the persistence, and so seem better than any peak.
const markets = (await readMarkets(process.argv[2])).filter(({ name }) => name !== 'fx-eurchf');
printHeader('Fits below the best peak', 'Window', 'Search', ...MISSES.map((miss) => `By over ${miss}`));
for (const window of [250, 1000]) {
  const found = searches.map(([, search]) =>
    markets.flatMap(({ returns }) =>
      ['normal', 't', 'skew-t'].flatMap((dist) => search(returns, window, dist)),
    ),
  );
  const best = found[0].map((_, i) => Math.max(...found.map((values) => values[i])));
  searches.forEach(([name], k) => {
    const shareOver = (miss) => found[k].filter((value, i) => best[i] - value > miss).length / best.length;
    printRow(window, name, ...MISSES.map((miss) => `${(100 * shareOver(miss)).toFixed(3)}%`));
  });
}
