// Dynamic risk by four measures on a moving window, on each series of your own file: node dynamic-risk.js prices.csv
import { readFileSync } from 'node:fs';
import { dynamicRiskProfile } from '@tailrisk/entropy';
import { readAllSeries, toReturns } from '@tailrisk/series';

for (const series of await readAllSeries(readFileSync(process.argv[2]))) {
  if ('error' in series) throw series.error;
  const { name, returns } = toReturns(series);
  const profile = dynamicRiskProfile(returns, { window: 120, m: 1, r: 0.15 });

  console.log(`${name}: ${profile.ends.length} windows of 120 days`);
  console.table(
    ['variance', 'variationalMean', 'entropy', 'approximateEntropy'].map((measure) => {
      const { values, mean, instability } = profile[measure];
      return { measure, mean, latest: values.at(-1), instability };
    }),
  );
}
