// Estimates `auto`'s constants and writes them into @tailrisk/backtest: `node tools/score/estimate.js [FOLDER]`.
// It minimises the quantile loss of the method's own rolling forecasts, on the markets and years that are not held out.
import { writeFileSync } from 'node:fs';
import { createPooledFilter } from '../../packages/backtest/dist/forecasting/pooled/filter.js';
import { createPooledTail } from '../../packages/backtest/dist/forecasting/pooled/tail.js';
import { sliceWindow, toHistory } from '../../packages/backtest/dist/forecasting/window.js';
import { CELLS, daysFor, FIRST_DAY, readMarkets } from './markets.js';
import { minimizeQuantileLoss } from './quantile-fit.js';
import { breachRate } from './records.js';

const TARGET = new URL('../../packages/backtest/src/forecasting/pooled/constants.ts', import.meta.url);
/** The outer levels are not scored. They are here to shape the tail, and so the ES. */
const LEVELS = [0.92, 0.95, 0.975, 0.99, 0.995, 0.999];
const SIDES = ['long', 'short'];
const SIDE_WEIGHTS = [1, 0.5];
const LEVEL_WEIGHTS = [0.5, 1, 1, 1, 0.5, 0.25];
/** The share of breaches at 99% that the tails are scaled to. Days outside the sample breach a little more often. */
const BREACH_RATE = 0.0094;
/** Refitting less often than the method does changes its score by about 0.0003, and saves much time. */
const REFIT_EVERY = 40;

// Each constant's start, and a step by which it could plausibly differ. `positive` ones move on a log scale.
const positive = (start, step = 0.3) => ({ start, step, isPositive: true });
const dynamics = {
  slowWeight: positive(0.35),
  levelWeight: positive(0.2),
  fastGain: positive(0.15),
  slowGain: positive(0.03),
  fastGainWithRange: positive(0.3),
  slowGainWithRange: positive(0.06),
  trendGain: positive(0.15),
  optimism: 10,
  leverage: positive(0.25, 0.4),
  ar: { start: 0, step: 0.03 },
  leverageSpread: positive(0.1, 0.5),
  surgeSpread: positive(0.1, 0.5),
  calmSpread: positive(0.1, 0.5),
  arSpread: positive(0.05, 0.5),
};
const GROUPS = {
  ABSOLUTE_DYNAMICS: { power: 1, knee: positive(4), ...dynamics },
  SQUARED_DYNAMICS: { power: 2, knee: Infinity, ...dynamics },
  POOLED_LAW: {
    days: 1500,
    fallScale: positive(0.85, 0.1),
    fallNu: 7,
    riseScale: positive(0.85, 0.1),
    riseNu: positive(7),
  },
};
/** The loss is nearly flat in this weight. A quarter keeps the blend quick to react to a crash. */
const SQUARED_WEIGHT = 0.25;

const free = Object.entries(GROUPS).flatMap(([group, fields]) =>
  Object.entries(fields).flatMap(([name, field]) =>
    typeof field === 'number' ? [] : { group, name, ...field },
  ),
);

/** The constants at a point, whose coordinates count steps from the starts. */
function constantsAt(point) {
  const constants = structuredClone(GROUPS);
  free.forEach(({ group, name, start, step, isPositive }, i) => {
    constants[group][name] = isPositive ? start * Math.exp(step * point[i]) : start + step * point[i];
  });
  return constants;
}

const markets = (await readMarkets(process.argv[2])).filter(
  ({ isHeldOut, earlyDays }) => !isHeldOut && earlyDays >= FIRST_DAY + 250,
);
const runs = markets.flatMap((market) =>
  CELLS.map((cell) => {
    const { returns, ranges } = daysFor(market, cell, market.earlyDays);
    return {
      history: toHistory(returns, ranges),
      window: cell.window,
      outcomes: returns.subarray(cell.window),
    };
  }),
);
const records = runs.flatMap(({ outcomes }) =>
  SIDES.flatMap((side, s) => {
    const losses = side === 'long' ? outcomes.map((value) => -value) : outcomes;
    return LEVELS.map((level, i) => ({ losses, level, side, weight: SIDE_WEIGHTS[s] * LEVEL_WEIGHTS[i] }));
  }),
);

/** One member's VaRs, in the order of `records`. */
function forecastMember(dynamicsConstants, law) {
  const [filter, tail] = [createPooledFilter(dynamicsConstants), createPooledTail(law)];
  return runs.flatMap(({ history, window, outcomes }) => {
    const rows = SIDES.flatMap(() => LEVELS.map(() => new Float64Array(outcomes.length)));
    let state, quantiles;
    for (let t = 0; t < outcomes.length; t++) {
      if (t % REFIT_EVERY === 0) {
        const filtered = filter(sliceWindow(history, t, t + window));
        quantiles = SIDES.flatMap((side) => tail.measure(filtered, { levels: LEVELS, side }).risks);
        ({ state } = filtered);
      }
      const { mean, volatility } = state.next;
      for (let k = 0; k < rows.length; k++)
        rows[k][t] = (k < LEVELS.length ? -mean : mean) + volatility * quantiles[k].valueAtRisk;
      state = state.advance(sliceWindow(history, 0, t + window + 1), t + window);
    }
    return rows;
  });
}

/** A step in one member's constants leaves the other's forecasts as they were. */
const recent = new Map();
function rememberMember(...constants) {
  const key = JSON.stringify(constants);
  const rows = recent.get(key) ?? forecastMember(...constants);
  recent.delete(key);
  recent.set(key, rows);
  if (recent.size > 4) recent.delete(recent.keys().next().value);
  return rows;
}

function forecastWith({ ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS, POOLED_LAW }) {
  const squared = rememberMember(SQUARED_DYNAMICS, POOLED_LAW);
  return rememberMember(ABSOLUTE_DYNAMICS, POOLED_LAW).map((row, k) =>
    row.map((value, t) => (1 - SQUARED_WEIGHT) * value + SQUARED_WEIGHT * squared[k][t]),
  );
}

const days = markets.reduce((total, { earlyDays }) => total + earlyDays - FIRST_DAY, 0);
console.log(`Estimating on ${days} days of ${markets.length} markets.`);
const constants = constantsAt(
  minimizeQuantileLoss((point) => forecastWith(constantsAt(point)), records, free.length),
);

// The loss is nearly flat in the tails' scales, so those are set by the count of breaches, which falls as scale^-3.
for (let round = 0; round < 5; round++) {
  const forecasts = forecastWith(constants);
  const [long, short] = SIDES.map((side) =>
    breachRate(
      records.flatMap((record, k) =>
        record.side === side && record.level === 0.99
          ? { ...record, valueAtRisk: forecasts[k], failures: [] }
          : [],
      ),
    ),
  );
  constants.POOLED_LAW.fallScale *= (long / BREACH_RATE) ** (1 / 3);
  constants.POOLED_LAW.riseScale *= (short / BREACH_RATE) ** (1 / 3);
}

const declare = (name, type) => {
  const fields = Object.entries(constants[name]).map(
    ([key, value]) => `  ${key}: ${Number(value.toPrecision(3))},\n`,
  );
  return `export const ${name}: ${type} = {\n${fields.join('')}};\n`;
};
writeFileSync(
  TARGET,
  [
    `// Written by tools/score/estimate.js, from ${days.toLocaleString('en-US')} days of ${markets.length} markets before 2018.
import type { Dynamics } from './filter.js';
import type { PooledLaw } from './tail.js';\n`,
    declare('ABSOLUTE_DYNAMICS', 'Dynamics'),
    declare('SQUARED_DYNAMICS', 'Dynamics'),
    declare('POOLED_LAW', 'PooledLaw'),
    `export const SQUARED_WEIGHT = ${SQUARED_WEIGHT};\n`,
  ].join('\n'),
);
