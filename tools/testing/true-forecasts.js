// Simulated records whose VaR and ES are known to be right, and ways to spoil them.
import { normal, studentT } from '@tailrisk/skewed-dists';

export const LAWS = {
  normal: normal(),
  t6: studentT({ nu: 6 }),
  t5: studentT({ nu: 5 }),
  t4: studentT({ nu: 4 }),
};

/** A GARCH(1,1) path with its true forecasts. */
export function trueRecord({ days, level, law = LAWS.t6, seed }) {
  let variance = 1;
  const volatility = new Float64Array(days);
  const returns = law.sample(days, { seed }).map((z, t) => {
    const value = (volatility[t] = Math.sqrt(variance)) * z;
    variance = 0.03 + 0.17 * value * value + 0.8 * variance;
    return value;
  });
  const [limit, shortfall] = [law.upperQuantile(1 - level), law.upperTailMean(1 - level)];
  return {
    returns,
    volatility,
    valueAtRisk: volatility.map((sigma) => limit * sigma),
    expectedShortfall: volatility.map((sigma) => shortfall * sigma),
    level,
  };
}

export const rescale = (record, ofVar, ofShortfall = ofVar) => ({
  ...record,
  valueAtRisk: record.valueAtRisk.map((value) => ofVar * value),
  expectedShortfall: record.expectedShortfall.map((value) => ofShortfall * value),
});

/** One VaR for all days, with the right number of breaches. */
export function flatten({ returns, level }) {
  const constant = -returns.toSorted()[Math.round((1 - level) * returns.length)];
  return { returns, valueAtRisk: returns.map(() => constant), level };
}
