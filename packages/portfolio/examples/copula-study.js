// Copula choice and portfolio VaR for the first two assets of a file: node copula-study.js indices.csv
import { readFileSync } from 'node:fs';
import { rankCopulas } from '@tailrisk/copulas';
import { fitMargins, valueAtRiskProfile } from '@tailrisk/portfolio';
import { alignReturns, readAllSeries } from '@tailrisk/series';

const pair = (await readAllSeries(readFileSync(process.argv[2]))).slice(0, 2);
if (pair.length < 2) throw new Error('The file must hold at least two assets.');
for (const series of pair) if ('error' in series) throw series.error;
const { names, returns } = alignReturns(pair, { units: 'percent-returns' });

const copulas = rankCopulas(returns, { margins: 'kernel', criterion: 'integratedAndersonDarling' });
const { margins } = fitMargins(returns, { margins: 'kernel' });
const profile = valueAtRiskProfile(returns, { copulas, margins, seed: 1 });

console.log(`${names.join(' and ')}, equally weighted`);
console.table(
  copulas.map(({ family, params, andersonDarling, integratedAndersonDarling, entropy }, i) => ({
    family,
    parameter: (params.theta ?? params.rho).toFixed(4),
    AD: andersonDarling.toFixed(3),
    IAD: integratedAndersonDarling.toFixed(1),
    entropy: entropy.toFixed(4),
    'VaR less historical (%)': profile.copulas[i].meanDeviation.toFixed(3),
  })),
);
