// `npm run intervals [-- RUNS]`: how often a forecast's interval holds the true figure, by simulation.
import { nextForecasts } from '@tailrisk/backtest';
import { median, printHeader, printRow } from './bench/harness.js';
import { simulateReturns } from './testing/markets.js';
import { LAWS } from './testing/true-forecasts.js';

const RUNS = Number(process.argv[2] ?? 400);
const PROCESS = { omega: 0.02, alpha: 0.08, beta: 0.9 };
const MEAN = 0.03;
const methods = ['garch-t', 'garch-evt-t', 'auto'];
const percent = (share) => `${(100 * share).toFixed(0)}%`;

/** The true next day of `simulateReturns`, at 99%. */
function truthAfter(returns) {
  const { omega, alpha, beta } = PROCESS;
  const sigma = Math.sqrt(
    returns.reduce((last, value) => omega + alpha * (value - MEAN) ** 2 + beta * last, 1),
  );
  return {
    valueAtRisk: sigma * LAWS.t6.upperQuantile(0.01) - MEAN,
    expectedShortfall: sigma * LAWS.t6.upperTailMean(0.01) - MEAN,
  };
}

const labels = ['VaR', 'ES'].flatMap((name) => [`Holds ${name}`, 'Truth above', 'Width']);
printHeader(`90% intervals at 99%, in ${RUNS} runs`, 'Window', 'Method', ...labels);
for (const window of [1000, 250]) {
  const runs = Array.from({ length: RUNS }, (_, i) => {
    const seed = window * RUNS + i;
    const returns = simulateReturns(window + 300, seed, PROCESS);
    const forecasts = nextForecasts(returns, { methods, window, interval: 0.9, replications: 199, seed });
    return { truth: truthAfter(returns), forecasts };
  });
  methods.forEach((method, m) => {
    const cells = ['valueAtRisk', 'expectedShortfall'].flatMap((measure) => {
      const cases = runs.flatMap(({ truth, forecasts: { [m]: forecast } }) =>
        forecast.interval
          ? { ...forecast.interval[measure], truth: truth[measure], estimate: forecast[measure] }
          : [],
      );
      const share = (holds) => percent(cases.filter(holds).length / cases.length);
      return [
        share(({ lower, truth, upper }) => lower <= truth && truth <= upper),
        share(({ truth, upper }) => truth > upper),
        percent(median(cases.map(({ lower, upper, estimate }) => (upper - lower) / estimate))),
      ];
    });
    printRow(window.toLocaleString('en-US'), `\`${method}\``, ...cells);
  });
}
