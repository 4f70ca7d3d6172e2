// Trzpiot's risk measures on your own prices, each with the axioms it breaks: node coherent-measures.js prices.csv
import { readFileSync } from 'node:fs';
import * as risk from '@tailrisk/risk-measures';
import { readSeries, toReturns } from '@tailrisk/series';

const { returns } = toReturns(await readSeries(readFileSync(process.argv[2])));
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

console.table(
  Object.entries(measures).map(([name, measure]) => ({
    name,
    'risk (%)': measure(returns).toFixed(4),
    breaks: Object.keys(risk.checkCoherence(measure).counterexamples).join(', ') || 'none found',
  })),
);
