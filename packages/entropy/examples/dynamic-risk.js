// Dynamic risk by four measures on a moving window, on your own prices: node dynamic-risk.js prices.csv
import { readFileSync } from 'node:fs';
import { dynamicRiskProfile } from '@tailrisk/entropy';
import { readSeries, toReturns } from '@tailrisk/series';

const { returns } = toReturns(await readSeries(readFileSync(process.argv[2])));
const profile = dynamicRiskProfile(returns, { window: 120, m: 1, r: 0.15 });

console.log(`${profile.ends.length} windows of 120 days`);
console.table(
  ['variance', 'variationalMean', 'entropy', 'approximateEntropy'].map((measure) => {
    const { values, mean, instability } = profile[measure];
    return { measure, mean, latest: values.at(-1), instability };
  }),
);
