// Minimises a weighted geometric mean of quantile losses over a few parameters, by Fisher scoring.
import { quantileLoss } from './markets.js';

const ROUNDS = 4;
/** Wide, because a forecast jumps a little where a window's ranges are first set aside. */
const NUDGE = 0.2;
/** The density of losses at a VaR is about this many times the tail's probability over the VaR. */
const DENSITY = 2.8;

/** A penalty on each parameter's squared distance from its start, which settles those that the loss hardly sees. */
const RIDGE = 3e-5;

/** Gauss-Jordan elimination, for a positive definite matrix. */
function solve(matrix, vector) {
  const rows = matrix.map((row, i) => [...row, vector[i]]);
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      pivot.forEach((value, j) => (row[j] -= factor * value));
    }
  });
  return rows.map((row, i) => row.at(-1) / row[i]);
}

const totalLoss = ({ losses, level }, forecasts) =>
  losses.reduce((total, loss, t) => total + quantileLoss(loss, forecasts[t], level), 0);

/** The objective's gradient and expected Hessian, from each VaR's slope in each parameter. */
function expand(records, forecasts, slopes, point) {
  const gradient = point.map((value) => 2 * RIDGE * value);
  const hessian = point.map((_, i) => point.map((_value, j) => (i === j ? 2 * RIDGE : 0)));
  const slope = new Float64Array(point.length);
  records.forEach((record, k) => {
    const { losses, level } = record;
    const weight = record.weight / totalLoss(record, forecasts[k]);
    forecasts[k].forEach((valueAtRisk, t) => {
      const breach = Number(losses[t] > valueAtRisk);
      const bend = (weight * DENSITY * (1 - level)) / valueAtRisk;
      for (let i = 0; i < slope.length; i++) {
        slope[i] = slopes[i][k][t];
        gradient[i] += weight * (1 - level - breach) * slope[i];
        for (let j = 0, row = hessian[i]; j <= i; j++) row[j] += bend * slope[i] * slope[j];
      }
    });
  });
  return {
    gradient,
    hessian: hessian.map((row, i) => row.map((value, j) => (j > i ? hessian[j][i] : value))),
  };
}

/** `forecastAt(point)` gives the VaRs of each record { losses, level, weight }. The search starts from zeros. */
export function minimizeQuantileLoss(forecastAt, given, size) {
  const weights = given.reduce((total, { weight }) => total + weight, 0);
  const records = given.map((record) => ({ ...record, weight: record.weight / weights }));
  const visit = (point) => {
    const forecasts = forecastAt(point);
    const logLoss = records.reduce(
      (total, record, k) => total + record.weight * Math.log(totalLoss(record, forecasts[k])),
      0,
    );
    return { point, forecasts, value: logLoss + RIDGE * Math.hypot(...point) ** 2 };
  };
  let best = visit(new Array(size).fill(0));
  const first = best.value;
  for (let round = 1; round <= ROUNDS; round++) {
    const { point, forecasts } = best;
    const slopes = point.map((value, i) =>
      forecastAt(point.with(i, value + NUDGE)).map(
        (row, k) => new Float32Array(row.map((nudged, t) => (nudged - forecasts[k][t]) / NUDGE)),
      ),
    );
    const { gradient, hessian } = expand(records, forecasts, slopes, point);
    // The best of a few of Levenberg's dampings and step lengths.
    for (const damping of [1e-5, 1e-4, 1e-3]) {
      const step = solve(
        hessian.map((row, i) => row.with(i, row[i] + damping)),
        gradient,
      );
      for (const length of [0.5, 1.5]) {
        const trial = visit(point.map((value, i) => value - length * step[i]));
        if (trial.value < best.value) best = trial;
      }
    }
    console.log(`Round ${round}: the loss is ${Math.exp(best.value - first).toFixed(5)} of the start's.`);
    if (best.point === point) break;
  }
  return best.point;
}
