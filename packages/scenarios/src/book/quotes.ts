// The market data that a book is valued on. Each history becomes a factor when something first needs it.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { invalidArgument, isObject, notice, quote, refusal } from '@tailrisk/core-stats/checks';
import { createCurve, type Curve, type CurveTerms, parseCurrency } from '@tailrisk/instruments';
import type { Factor, NamedSeries } from '@tailrisk/market';
import {
  createFinder,
  type CurveHistory,
  cutAt,
  describeNearest,
  estimateVolatility,
  lastTime,
  levelAt,
  namesOf,
  rowAt,
  toCurveHistory,
  toSpreadFactor,
  toVolatilityFactor,
} from '@tailrisk/market/internal';
import type { Series } from '@tailrisk/series';
import { formatTime } from '@tailrisk/series/internal';
import { recall } from '../recall.js';
import { pairOf } from './lots.js';
import type { MatchedBook } from './match.js';
import type { FactorStore } from './store.js';
import type { BookOptions, Valuation } from './types.js';

function entriesOf<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  option: string,
): [string, Value][] {
  if (record === undefined) return [];
  if (!isObject(record) || record instanceof Array)
    throw invalidArgument(option, 'an object of histories, by name', record);
  return Object.entries(record);
}

interface GivenCurve {
  kind: CurveTerms['kind'];
  columns: readonly Series[];
}

/** The given par and zero curves, by currency code. */
export function listCurves({ curves, zeroCurves }: BookOptions): Map<string, GivenCurve> {
  const all = new Map<string, GivenCurve>();
  for (const [option, kind, given] of [
    ['curves', 'par', curves],
    ['zeroCurves', 'zero', zeroCurves],
  ] as const)
    for (const [name, columns] of entriesOf(given, option)) {
      const code = parseCurrency(name)?.code;
      if (code === undefined)
        throw refusal('INVALID_ARGUMENT', option, `names ${quote(name)}, which is not a currency.`);
      if (all.has(code)) throw refusal('INVALID_ARGUMENT', option, `gives ${code} a second curve.`);
      if (!(columns instanceof Array) || !columns.every(isObject))
        throw invalidArgument(`${option}.${code}`, 'a list of series, as readYields gives', columns);
      all.set(code, { kind, columns });
    }
  return all;
}

/** A key for a currency pair that ignores its direction, since a pair has the same volatility either way round. */
export const keyOfPair = (pair: readonly string[]): string => pair.toSorted().join('');

/** The given histories of implied volatility, keyed by the underlying's series or by `keyOfPair`. */
function listVolatilities(
  { volatilities }: BookOptions,
  all: readonly NamedSeries[],
): Map<NamedSeries | string, { name: string; history: Series }> {
  const find = createFinder(all);
  return new Map(
    entriesOf(volatilities, 'volatilities').map(([name, history]) => {
      const pair = pairOf(name);
      const underlying = pair ? keyOfPair(pair) : find(name);
      if (underlying) return [underlying, { name, history }];
      const nearest = describeNearest(name, all.flatMap(namesOf));
      throw refusal(
        'COLUMN_NOT_FOUND',
        'volatilities',
        `names ${quote(name)}, which is neither a series nor a currency pair.${nearest}`,
      );
    }),
  );
}

export class Quotes {
  /** The factors in use, each with the given series that it comes from. */
  readonly factors = new Map<Factor, NamedSeries[]>();
  /** Today's level of each factor, by its id. */
  readonly levels: Record<string, number> = {};
  readonly notices: Notice[] = [];
  readonly date: string;
  readonly #curves = new Map<string, CurveHistory & { today: Curve }>();
  readonly #volatilities: ReturnType<typeof listVolatilities>;
  readonly #volatilitiesInUse = new Map<NamedSeries | string, Factor>();

  /** `prices` are the factors of the book's own series, and `rates` those of its currencies. */
  constructor(
    private readonly matched: MatchedBook,
    options: BookOptions,
    private readonly store: FactorStore,
    readonly time: number,
    readonly prices: Map<NamedSeries, Factor>,
    readonly rates: Map<string, Factor>,
  ) {
    this.date = formatTime(time).slice(0, 10);
    for (const [series, factor] of prices) {
      this.#add(factor, [series]);
      if (series.input === 'prices') this.levels[factor.id] = this.closeOf(series);
    }
    for (const [code, factor] of rates) this.#add(factor, matched.rates.seriesFor(code));
    this.#volatilities = listVolatilities(options, matched.all);
    for (const [code, { kind, columns }] of listCurves(options)) {
      const history = recall(store.curves, code, () => toCurveHistory(code, kind, columns, this.#today));
      const yields = history.factors.map((factor) => levelAt(factor, time));
      this.#curves.set(code, {
        ...history,
        today: createCurve({ kind, tenors: history.terms.tenors, yields }),
      });
    }
  }

  get #today(): number {
    return this.store.today ?? this.time;
  }

  closeOf(series: NamedSeries): number {
    const row = rowAt(this.prices.get(series)?.times ?? new Float64Array(), this.time);
    if (row < 0)
      throw new RiskError('NO_DATA', `${quote(series.name)} has no price on or before ${this.date}.`);
    return series.values[row];
  }

  #add(factor: Factor, sources: NamedSeries[] = []): Factor {
    this.factors.set(factor, sources);
    // An option carries its own volatility, and follows a volatility index only by its ratio to today.
    // That starts at 1.
    this.levels[factor.id] = factor.kind === 'volatility' ? 1 : levelAt(factor, this.time);
    return factor;
  }

  #warnIfStill(factors: Factor[], owner: string): void {
    if (factors.every(({ path }) => path.every((level) => level === path[0])))
      this.notices.push(
        notice('CONSTANT_SERIES', `${owner} never moves in its history, so its risk is not counted.`),
      );
  }

  /**
   * A currency's curve, which is then counted as in use.
   * If the book names no currency and one curve is given, that curve is used.
   */
  curve(code: string): { terms: CurveTerms; today: Curve } | undefined {
    const curve =
      code === '' && this.#curves.size === 1 ? [...this.#curves.values()][0] : this.#curves.get(code);
    if (curve && !this.factors.has(curve.factors[0])) {
      for (const factor of curve.factors) this.#add(factor);
      this.notices.push(...curve.notices);
      this.#warnIfStill(curve.factors, `The ${curve.terms.name} curve`);
    }
    return curve;
  }

  /** Adds a spread's factor, and returns the name that a bond gives in `follows`. */
  spread(series: NamedSeries, name: string): string {
    const { factor, notices } = recall(this.store.spreads, series, () => {
      const made = toSpreadFactor(series, name);
      return { ...made, factor: cutAt(made.factor, this.#today) };
    });
    if (!this.factors.has(factor)) this.notices.push(...notices);
    return this.#add(factor, [series]).name;
  }

  /** The price of one currency in another. */
  #pairFactor([first, second]: readonly string[]): Factor {
    if (second === this.matched.base) return this.matched.rates.factorFor(first);
    return this.matched.ratesInto(second).factorFor(first);
  }

  /**
   * The factor of an underlying's implied volatility: from its own history if one was given, and otherwise estimated.
   */
  volatility(underlying: NamedSeries | readonly string[]): Factor {
    const isPair = underlying instanceof Array;
    const key = isPair ? keyOfPair(underlying) : underlying;
    const known = this.#volatilitiesInUse.get(key);
    if (known) return known;
    const factor = recall(this.store.volatilities, key, () => {
      const price = isPair ? this.#pairFactor(underlying) : this.prices.get(underlying);
      if (!price) throw new RiskError('COLUMN_NOT_FOUND', 'An option has no underlying.');
      const [name, history] = [
        isPair ? underlying.join('') : price.name,
        this.#volatilities.get(key)?.history,
      ];
      const whole = history ? toVolatilityFactor(history, name) : estimateVolatility(price, name);
      this.#warnIfStill([whole], `The implied volatility of ${quote(name)}`);
      return cutAt(whole, this.#today);
    });
    this.#volatilitiesInUse.set(key, this.#add(factor));
    return factor;
  }

  /** The given curves and volatilities that no position depends on. A shock may still name them. */
  get spares(): Factor[] {
    const volatilities = [...this.#volatilities].filter(([key]) => !this.#volatilitiesInUse.has(key));
    return [
      ...[...this.#curves.values()].flatMap(({ factors }) => (this.factors.has(factors[0]) ? [] : factors)),
      ...volatilities.map(([key, { name, history }]) =>
        cutAt(
          toVolatilityFactor(history, (typeof key !== 'string' && this.prices.get(key)?.name) || name),
          this.time,
        ),
      ),
    ];
  }

  get curvesInUse(): NonNullable<Valuation['curves']> {
    return [...this.#curves.values()]
      .filter(({ factors }) => this.factors.has(factors[0]))
      .map(({ terms, factors }) => ({
        currency: terms.name,
        kind: terms.kind,
        date: formatTime(lastTime(factors[0])),
        tenors: [...terms.tenors],
        yields: factors.map(({ id }) => Number((100 * this.levels[id]).toPrecision(12))),
      }));
  }
}
