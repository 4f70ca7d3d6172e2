// Trzpiot's risk measures on each series of your own file, each with the axioms it breaks: node coherent-measures.js prices.csv
import { readFileSync } from 'node:fs';
import * as risk from '@tailrisk/risk-measures';
import { readAllSeries, toReturns } from '@tailrisk/series';

const level = 0.95;
const distorted = (distortion) => (x) => risk.distortionRisk(x, distortion);
const measures = {
  VaR: (x) => risk.valueAtRisk(x, { level }),
  ES: (x) => risk.expectedShortfall(x, { level }),
  'Worst conditional expectation': (x) => risk.worstConditionalExpectation(x, { level }),
  Wang: distorted(risk.wangDistortion(level)),
  'Beta (0.5, 2)': distorted(risk.betaDistortion(0.5, 2)),
  'Proportional hazard (0.5)': distorted(risk.proportionalHazardDistortion(0.5)),
  'Dual power (2)': distorted(risk.dualPowerDistortion(2)),
  'Gini (0.5)': distorted(risk.giniDistortion(0.5)),
  'Fischer (order 2)': (x) => risk.fischerRisk(x, { terms: [{ order: 2, weight: 1 }] }),
};

for (const series of await readAllSeries(readFileSync(process.argv[2]))) {
  if ('error' in series) throw series.error;
  const { name, returns } = toReturns(series);
  console.log(name);
  console.table(
    Object.entries(measures).map(([label, measure]) => ({
      measure: label,
      'risk (%)': measure(returns).toFixed(4),
      breaks: Object.keys(risk.checkCoherence(measure).counterexamples).join(', ') || 'none found',
    })),
  );
}
