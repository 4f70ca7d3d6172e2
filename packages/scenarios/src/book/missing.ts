// All that a book lacks, in one error.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import type { ExchangeRates, NamedSeries } from '@tailrisk/market';
import { describeNearest, namesOf } from '@tailrisk/market/internal';
import { groups } from 'd3-array';
import { type Lot, TYPES } from './lots.js';

/** So many holdings get a sentence each, and the rest only their names. */
const MOST_DESCRIBED = 10;
const MOST_NAMED = 2000;

function describeAll(lots: Lot[], describe: (lot: Lot) => string): string[] {
  const firsts = groups(lots, ({ name }) => name).map(([, [lot]]) => lot);
  const rest = firsts.slice(MOST_DESCRIBED, MOST_NAMED).map(({ name }) => quote(name));
  if (firsts.length > MOST_NAMED) rest.push(`${firsts.length - MOST_NAMED} more`);
  return [
    ...firsts.slice(0, MOST_DESCRIBED).map(describe),
    ...(rest.length > 0 ? [`The same goes for ${rest.join(', ')}.`] : []),
  ];
}

/** `currencies` are those without a rate, each with a holding that needs it. */
export function refuseMissing(
  lots: Lot[],
  currencies: Map<string, Lot>,
  all: readonly NamedSeries[],
  rates: ExchangeRates,
): void {
  const unpriced = describeAll(
    lots.filter(({ fault }) => fault === 'type'),
    ({ label, tag }) => `The holding ${label} has the type ${quote(tag)}, which cannot be priced.`,
  );
  const unknown = describeAll(
    lots.filter(({ fault }) => typeof fault === 'object'),
    ({ label, fault }) =>
      typeof fault === 'object'
        ? `The holding ${label} has no ${fault.lacks}.${describeNearest(fault.name, all.flatMap(namesOf))}`
        : '',
  );
  const ofRates = [...currencies].flatMap(([code, { name }]) => {
    try {
      rates.seriesFor(code, quote(name));
      return [];
    } catch (error) {
      if (error instanceof RiskError) return error;
      throw error;
    }
  });
  const problems = [...unpriced, ...unknown, ...ofRates.map(({ problem }) => problem)];
  if (problems.length === 0) return;
  const advice = [
    unpriced.length > 0 && `The types are ${TYPES.join(', ')}: enter what it amounts to in those.`,
    unknown.length > 0 &&
      "A holding's name must be a column, a ticker or a file's name without its extension.",
    ...ofRates.map(({ remedy }) => remedy?.advice),
    unknown.length > 0
      ? 'Name its series, or go on without what is missing, with'
      : 'Or go on without it, with',
  ];
  throw new RiskError(
    unpriced.length > 0 ? 'UNSUPPORTED_INSTRUMENT' : 'COLUMN_NOT_FOUND',
    problems.join(' '),
    {
      remedy: {
        advice: advice.filter(Boolean).join(' '),
        settings: [...(unknown.length > 0 ? [{ option: 'map' }] : []), { option: 'skipMissing' }],
      },
    },
  );
}
