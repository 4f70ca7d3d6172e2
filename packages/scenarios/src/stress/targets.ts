// Works out which factors the name of a shock refers to.
import { invalidArgument, isObject, quote, refusal } from '@tailrisk/core-stats/checks';
import { factorsOf } from '@tailrisk/instruments';
import { nameTenor } from '@tailrisk/instruments/internal';
import {
  type Factor,
  type FactorTerms,
  findExchangeRates,
  type NamedSeries,
  toFactor,
} from '@tailrisk/market';
import { createFinder, describeNearest, namesOf, parseTenor } from '@tailrisk/market/internal';
import { pairOf } from '../book/lots.js';
import { keyOfPair } from '../book/quotes.js';
import { isLinear, type PricedBook } from '../book/types.js';

/**
 * A factor's index and its weight. The indices count the market's factors first, and then the guests (see `Targets`).
 */
export type Term = [factor: number, weight: number];

export type ShockUnit = '%' | 'bp' | 'pt';

/** A shock fixes a weighted sum of factors' moves at `size`. */
export interface Shock {
  name: string;
  size: number;
  unit: ShockUnit;
  /** The terms of the sum. With `others: 'still'`, only the first term's factor moves, or every tenor for a curve. */
  terms: Term[];
  /**
   * Whether this repeats the previous shock, for an exchange rate that is also held as an asset.
   * An echo is skipped if the earlier shocks already settle its move.
   */
  isEcho: boolean;
}

/** The name that a shock uses for this factor. */
export const shockNameOf = ({ id, kind, name }: FactorTerms): string =>
  kind === 'price' || kind === 'currency' ? name : id.replace(/^yield:/, 'rates:');

const refuse = (name: string, problem: string, remedy?: string): never => {
  throw refusal('INVALID_ARGUMENT', 'shocks', `names ${quote(name)}, ${problem}`, remedy);
};

class Targets {
  /** The factors that shocks name and the book's market lacks. */
  readonly guests: Factor[] = [];
  readonly #ids: string[];
  readonly #find: ReturnType<typeof createFinder>;
  readonly #rates: ReturnType<typeof findExchangeRates> | null;

  constructor(
    private readonly book: PricedBook,
    private readonly all: readonly NamedSeries[],
  ) {
    this.#ids = book.market.factors.map(({ id }) => id);
    this.#find = createFinder(all);
    const currencies = book.positions.flatMap(({ instrument }) => instrument.currency ?? []);
    this.#rates =
      book.valuation &&
      findExchangeRates(all, book.valuation.base ?? '', { currencies, held: this.#seriesOf('price').flat() });
  }

  /** For each of the market's factors, its series if the factor is of this kind, and otherwise an empty list. */
  #seriesOf(kind: Factor['kind']): NamedSeries[][] {
    const { market, sources } = this.book;
    return market.factors.map((factor) =>
      factor.kind === kind ? sources[factor.id].map((i) => this.all[i]) : [],
    );
  }

  #placeOf(id: string, make: () => Factor): number {
    if (!this.#ids.includes(id))
      this.guests[this.#ids.push(id) - 1 - this.book.market.factors.length] = make();
    return this.#ids.indexOf(id);
  }

  #rateOf(code: string, sign: number): Term[] {
    const rates = this.#rates;
    return rates && code !== this.book.valuation?.base
      ? [[this.#placeOf(`fx:${code}`, () => rates.factorFor(code)), sign]]
      : [];
  }

  /**
   * The terms of a shock in percent. The name is tried as a position, an exchange rate, any other given series, and a
   * currency against the base currency.
   */
  ofPrice(name: string): Term[][] {
    const [{ positions }, rates] = [this.book, this.#rates];
    const ofAssets = this.#seriesOf('price');
    const named = positions.find((each) => each.name === name);
    const isFuture = named?.instrument.kind === 'future' && typeof named.instrument.underlying === 'string';
    const held = named && (isLinear(named) || isFuture) ? named : undefined;
    const own =
      held &&
      factorsOf(held.instrument)
        .slice(0, 1)
        .map((id): Term => [this.#ids.indexOf(id), 1]);
    const series = own ? own.flatMap(([f]) => ofAssets[f]).at(0) : this.#find(name);
    const asset = ofAssets.findIndex(([each]) => series && each === series);
    const quoted = rates?.quotes.find((each) => each.series === series && rates.has(each.of));
    const written = (own ?? series) ? undefined : pairOf(name);
    const pair = quoted ? [quoted.of, quoted.in] : written?.every((code) => rates?.has(code)) && written;
    if (
      pair &&
      (asset < 0 ||
        this.#seriesOf('currency')
          .flat()
          .includes(quoted?.series as NamedSeries))
    ) {
      const legs = [...this.#rateOf(pair[0], 1), ...this.#rateOf(pair[1], -1)];
      // With `others: 'still'` only the first leg moves, so the dollar is put last.
      return [pair[0] === 'USD' ? legs.toReversed() : legs, ...(asset < 0 ? [] : [[[asset, 1] as Term]])];
    }
    if (own) return [own];
    if (series && this.#seriesOf('spread').flat().includes(series))
      refuse(name, 'which is a spread.', `Move it in basis points, by the name spread:${name}.`);
    if (series)
      return [
        [
          [
            asset < 0 ? this.#placeOf(`series:${this.all.indexOf(series)}`, () => toFactor(series)) : asset,
            1,
          ],
        ],
      ];
    if (rates?.has(name.toUpperCase())) return [this.#rateOf(name.toUpperCase(), 1)];
    if (named)
      refuse(name, 'whose price follows from others.', 'Move its underlying, its volatility or its curve.');
    const known = [...positions.map((each) => each.name), ...this.all.flatMap(namesOf)];
    return refuse(name, `which is not a holding, a currency or a series.${describeNearest(name, known)}`);
  }

  /** Whether two names mean one series or one pair. */
  #isSame(a: string, b: string): boolean {
    const [first, second] = [a, b].map((name) => {
      const pair = pairOf(name);
      return pair ? keyOfPair(pair) : (this.#find(name) ?? name.toLowerCase());
    });
    return first === second;
  }

  /** The terms of a shock to a curve, a tenor, a spread or a volatility. Each factor gets an equal weight. */
  ofQuotes(name: string, prefix: string, rest: string): Term[] {
    const { market, spares = [] } = this.book;
    const kind = prefix === 'rates' ? 'yield' : prefix === 'vol' ? 'volatility' : 'spread';
    const candidates = [...market.factors, ...spares].filter((factor) => factor.kind === kind);
    const [code, tenor] = rest.split(':') as [string, string?];
    const curve = `yield:${code.toUpperCase()}:`;
    const found = candidates.filter(({ id }) => {
      if (kind !== 'yield') return this.#isSame(id.slice(id.indexOf(':') + 1), rest);
      return tenor === undefined ? id.startsWith(curve) : id === curve + nameTenor(parseTenor(tenor) ?? NaN);
    });
    if (found.length > 0)
      return found.map((factor) => [this.#placeOf(factor.id, () => factor as Factor), 1 / found.length]);
    const known = candidates.map(shockNameOf);
    return refuse(
      name,
      `and there is no such ${kind === 'yield' ? 'curve or tenor' : kind}.`,
      known.length > 0 ? `There are ${known.join(', ')}.` : undefined,
    );
  }
}

export function resolveShocks(
  shocks: Readonly<Record<string, number>>,
  book: PricedBook,
  all: readonly NamedSeries[],
): { stated: Shock[]; guests: Factor[] } {
  if (!isObject(shocks) || shocks instanceof Array)
    throw invalidArgument('shocks', 'an object of moves in percent, by name', shocks);
  const targets = new Targets(book, all);
  const stated = Object.entries(shocks).flatMap(([name, size]): Shock[] => {
    const [, prefix, rest] = (/^(rates|spread|vol):(.+)$/.exec(name) ?? []) as (string | undefined)[];
    if (!Number.isFinite(size) || (!prefix && size < -100))
      throw refusal(
        'INVALID_ARGUMENT',
        'shocks',
        `moves ${quote(name)} by ${quote(size)}, which must be a ${prefix ? 'number' : 'percentage from -100 up'}.`,
      );
    if (prefix && rest)
      return [
        {
          name,
          size,
          unit: prefix === 'vol' ? 'pt' : 'bp',
          terms: targets.ofQuotes(name, prefix, rest),
          isEcho: false,
        },
      ];
    const found = targets.ofPrice(name);
    if (found[0].length === 0) refuse(name, 'which is the base currency and cannot move.');
    return found.map((terms, i) => ({ name, size, unit: '%', terms, isEcho: i > 0 }));
  });
  return { stated, guests: targets.guests };
}
