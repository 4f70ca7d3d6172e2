// Quantile risk in both tails under skewed laws, on each series of your own file: node asymmetry.js prices.csv
import { readFileSync } from 'node:fs';
import { bowleySkewness, medcouple, skewness } from '@tailrisk/core-stats';
import { expectedShortfall, medianShortfall, valueAtRisk } from '@tailrisk/risk-measures';
import { readAllSeries, toReturns } from '@tailrisk/series';
import { fitDistribution } from '@tailrisk/skewed-dists';

for (const series of await readAllSeries(readFileSync(process.argv[2]))) {
  if ('error' in series) throw series.error;
  const { name, returns } = toReturns(series);
  console.log(name);
  console.table({
    moment: skewness(returns),
    Bowley: bowleySkewness(returns),
    medcouple: medcouple(returns),
  });

  const sources = { empirical: returns };
  for (const dist of ['skew-normal', 'skew-t']) {
    const { distribution, params, aic } = fitDistribution(returns, { dist });
    console.log(dist, params, `AIC ${aic.toFixed(1)}`);
    sources[dist] = distribution;
  }

  const tails = ['long', 'short'].flatMap((side) => [0.95, 0.99].map((level) => ({ side, level })));
  console.table(
    tails.flatMap((tail) =>
      Object.entries(sources).map(([law, source]) => ({
        ...tail,
        law,
        VaR: valueAtRisk(source, tail).toFixed(3),
        ES: expectedShortfall(source, tail).toFixed(3),
        'median shortfall': medianShortfall(source, tail).toFixed(3),
      })),
    ),
  );
}
