// Reports everything that a book lacks in one error.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import type { ExchangeRates, NamedSeries } from '@tailrisk/market';
import { describeNearest, namesOf } from '@tailrisk/market/internal';
import { groups } from 'd3-array';
import { type Lot, TYPES } from './lots.js';

/** The error gives this many positions a sentence each, and only lists the names of the rest. */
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

/** Joins several errors into one, and gives each distinct remedy once. */
function joinErrors(errors: RiskError[]): RiskError {
  const [{ code, line }] = errors;
  const remedies = groups(
    errors.flatMap(({ remedy }) => remedy ?? []),
    ({ advice }) => advice,
  ).map(([, [first]]) => first);
  const settings = remedies.flatMap((remedy) => remedy.settings ?? []);
  const advice = [
    ...remedies.flatMap((remedy) => (remedy.settings ? [] : remedy.advice)),
    ...(settings.length > 0 ? ['Give what is missing with'] : []),
  ].join(' ');
  const problems = errors.slice(0, MOST_DESCRIBED).map(({ problem }) => problem);
  if (errors.length > MOST_DESCRIBED)
    problems.push(`The same goes for ${errors.length - MOST_DESCRIBED} more.`);
  return new RiskError(code, problems.join(' '), {
    line,
    problems,
    remedy: remedies.length < 2 ? remedies.at(0) : { advice, ...(settings.length > 0 && { settings }) },
  });
}

/** Maps the items, but goes on after an item that fails, so that one error can name every failure. */
export function mapOrRefuseAll<Item, Result>(items: Item[], value: (item: Item) => Result): Result[] {
  const errors: RiskError[] = [];
  const results = items.flatMap((item) => {
    try {
      return [value(item)];
    } catch (error) {
      if (!(error instanceof RiskError)) throw error;
      errors.push(error);
      return [];
    }
  });
  if (errors.length > 0) throw errors.length > 1 ? joinErrors(errors) : errors[0];
  return results;
}

/**
 * Throws if any lot or exchange rate cannot be found.
 * `currencies` are those that the book needs, each with a lot that needs it.
 */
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
    unpriced.length > 0 &&
      `The types are ${TYPES.join(', ')}: enter the holding as an equivalent position of those types.`,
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
      problems,
      remedy: {
        advice: advice.filter(Boolean).join(' '),
        settings: [...(unknown.length > 0 ? [{ option: 'map' }] : []), { option: 'skipMissing' }],
      },
    },
  );
}
