// Stressed VaR: today's positions, at today's values, under the moves of their worst past year.
import { type Notice, type Risk, RiskError } from '@tailrisk/core-stats';
import { listSome, noticesIf, quote } from '@tailrisk/core-stats/checks';
import { formatTime } from '@tailrisk/series/internal';
import { measure } from '../measure.js';
import { usualPaths } from '../methods.js';
import { Pricer } from '../pricer.js';
import { historical } from '../sources/historical.js';
import type { Fund } from './fund.js';
import { ScenarioSet } from './scenario-set.js';
import { rowsInYear } from './year.js';

/** In money, by historical simulation on the moves that ended from `from` to `to`. */
export interface StressedRisk extends Risk {
  from: string;
  to: string;
}

/**
 * The index at which the year with the highest VaR ends.
 * Many overlapping years share that VaR, so ties go to the highest ES, and then to the earliest year.
 */
function findWorstYear(gains: Float64Array, length: number, level: number): number {
  const riskUpTo = (end: number): Risk =>
    measure(gains.subarray(end - length, end), { levels: [level], isSmooth: false })[0];
  let [worst, risk] = [length, riskUpTo(length)];
  for (let end = length + 1; end <= gains.length; end++) {
    // A year can become the worst only if its newest day loses at least the highest VaR so far.
    if (-gains[end - 1] < risk.valueAtRisk) continue;
    const own = riskUpTo(end);
    if ((own.valueAtRisk - risk.valueAtRisk || own.expectedShortfall - risk.expectedShortfall) > 0)
      [worst, risk] = [end, own];
  }
  return worst;
}

export function findStressedRisk({ book, market, valuation, settings }: Fund): {
  stressed: StressedRisk;
  notices: Notice[];
} {
  const { level, horizon, paths = usualPaths(market), seed = 1 } = settings;
  const { times, factors, filled } = market;
  const length = rowsInYear(times, 250);
  if (times.length < length)
    throw new RiskError('TOO_FEW_OBSERVATIONS', `A year is ${length} moves, and there are ${times.length}.`);
  const to = findWorstYear(
    new Pricer(book).total({ moves: factors.map(({ moves }) => moves), days: 1 }),
    length,
    level,
  );
  const outlook = historical(market)({ from: to - length, to, until: to }, seed)(to);
  const set = new ScenarioSet(market, valuation.date, { method: 'historical', level }, outlook, {
    horizon,
    paths,
    seed,
  });
  const stressed = {
    from: formatTime(times[to - length]),
    to: formatTime(times[to - 1]),
    ...set.assess(book.positions).risk,
  };
  const estimated = filled
    .filter((own) => own.from > stressed.from || own.to < stressed.to)
    .map(({ name }) => name);
  const message = `The stressed VaR rests on estimated moves for ${listSome(estimated.map(quote))}, which lacked prices in some of that year.`;
  return { stressed, notices: noticesIf([estimated.length > 0, 'ESTIMATED_HISTORY', message, estimated]) };
}
