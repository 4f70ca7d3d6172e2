// A `Fund` is a priced book that can value other positions on the same market: trades, a benchmark, a group of its
// lots, or the book of another day.
import type { Book } from '@tailrisk/books';
import { type Notice, type Risk, RiskError, type SeedOptions } from '@tailrisk/core-stats';
import { factorsOf } from '@tailrisk/instruments';
import type { Factor, Market, NamedSeries } from '@tailrisk/market';
import { type History, levelAt, withGuests } from '@tailrisk/market/internal';
import { loosely } from '../book/choose.js';
import type { Lot } from '../book/lots.js';
import { matchBook, type MatchedBook } from '../book/match.js';
import { readerNotices } from '../book/price.js';
import { FactorStore } from '../book/store.js';
import type { BookOptions, PricedBook, PricedPosition, Valuation } from '../book/types.js';
import { valueLines } from '../book/value.js';
import { usualPaths } from '../methods.js';
import { recall } from '../recall.js';
import { ScenarioSet } from './scenario-set.js';

export interface FundSettings extends SeedOptions {
  method: 'auto' | 'historical';
  level: number;
  horizon: number;
  window: number;
  paths?: number;
}

export interface Holding extends PricedPosition {
  /**
   * One unit of `quantity` is worth `unitValue` in the base currency, and equals `unitCount` of the
   * line's own units, such as contracts.
   */
  unitValue: number;
  unitCount: number;
}

export type DatedMarket = Market & { history: History; times: Float64Array };

export class Fund {
  readonly valuation: Valuation;
  readonly market: DatedMarket;
  readonly #store = new FactorStore();
  /** Every factor that a valuation has needed so far, by id, with the series that it comes from. */
  readonly #factors = new Map<string, { factor: Factor; sources: NamedSeries[] }>();
  readonly #sets = new Map<string, ScenarioSet>();
  #risk: Risk | undefined;
  #own: { matched: MatchedBook; holdings: Holding[] } | undefined;

  /** `book` is what `priceBook` gives for these series and options. */
  constructor(
    readonly book: PricedBook,
    readonly series: readonly NamedSeries[],
    private readonly options: BookOptions & { book: Book },
    readonly settings: FundSettings,
  ) {
    const { valuation, market } = book;
    const { history, times } = market;
    if (!valuation || !history || !times)
      throw new RiskError('INVALID_DATE', 'This needs a book whose prices have dates.');
    [this.valuation, this.market] = [valuation, { ...market, history, times }];
  }

  /**
   * The book's own positions.
   * They are valued before any others, so that the factors get the same names as in the book's market.
   */
  get own(): { matched: MatchedBook; holdings: Holding[] } {
    if (this.#own) return this.#own;
    const matched = matchBook(this.options.book, this.series, this.options);
    return (this.#own = { matched, holdings: this.value(matched).holdings });
  }

  /** The book as the caller gave it, before its names were mapped or matched. */
  get given(): Book {
    return this.options.book;
  }

  /** The book's own VaR and ES, in money. */
  get risk(): Risk {
    return (this.#risk ??= this.scenariosFor().assess(this.own.holdings).risk);
  }

  get mappedNames(): string[] {
    return Object.keys(this.options.map ?? {}).map(loosely);
  }

  get today(): number {
    return Date.parse(this.valuation.date.slice(0, 10));
  }

  /**
   * Matches other lines with the fund's series. `without` and `skipMissing` apply only to the book's own past,
   * because a trade or a benchmark must be valued in full.
   */
  match(book: Book, isPast = false): MatchedBook {
    const options = isPast ? this.options : { ...this.options, without: undefined, skipMissing: false };
    const matched = matchBook(book, this.series, options, this.own.matched);
    const fresh = [...matched.used].filter((series) => !this.own.matched.used.has(series));
    // The map was written for the main book, so do not warn of entries that these lines do not use.
    const notices = matched.notices.filter(({ code }) => code !== 'MAP_UNUSED');
    return { ...matched, notices: [...readerNotices(fresh), ...notices] };
  }

  /** Values matched lines at the last prices, or at those of an earlier `time`. */
  value(matched: MatchedBook, time?: number): { holdings: Holding[]; notices: Notice[] } {
    const { valued, quotes, notices } = valueLines(matched, this.options, this.#store, time);
    for (const [factor, sources] of quotes.factors) this.#factors.set(factor.id, { factor, sources });
    const holdings = valued.map(([{ value, ...held }, line]) => {
      const worth = (): number =>
        factorsOf(held.instrument).reduce((product, id) => product * this.levelOf(id, quotes.time), 1);
      const quantity = held.quantity ?? value / worth();
      return {
        ...held,
        quantity,
        unitValue: quantity && value / quantity,
        unitCount: quantity && (line.quantity ?? value) / quantity,
      };
    });
    return { holdings, notices };
  }

  /** Values some of the book's own lots, or copies of them. */
  valueLots(lots: Lot[]): Holding[] {
    return this.value({ ...this.own.matched, lots }).holdings;
  }

  levelOf(id: string, time: number): number {
    const known = this.#factors.get(id);
    return known ? levelAt(known.factor, time) : NaN;
  }

  /**
   * The book's market, with any further factors that these positions need.
   * The result's warnings are about the added factors only.
   */
  marketFor(positions: readonly PricedPosition[]): DatedMarket {
    const guests = this.#guestsFor(positions);
    const { times } = this.market;
    return guests.length > 0
      ? { ...withGuests(this.market, guests), times }
      : { ...this.market, warnings: [], notices: [] };
  }

  #guestsFor(positions: readonly PricedPosition[]): Factor[] {
    const lacking = new Set(positions.flatMap(({ instrument }) => factorsOf(instrument)));
    for (const { id } of this.market.factors) lacking.delete(id);
    return [...this.#factors].flatMap(([id, { factor }]) => (lacking.has(id) ? factor : []));
  }

  /** The scenarios for the coming horizon, covering the factors of both the book and these positions. */
  scenariosFor(positions: readonly PricedPosition[] = []): ScenarioSet {
    const key = JSON.stringify(this.#guestsFor(positions).map(({ id }) => id));
    return recall(this.#sets, key, () => this.scenariosOn(this.marketFor(positions), this.valuation.date));
  }

  /** Fits scenarios to a market. The number of paths is always the book's own, however many factors were added. */
  scenariosOn(market: Market, date: string): ScenarioSet {
    return ScenarioSet.fit(market, date, {
      ...this.settings,
      paths: this.settings.paths ?? usualPaths(this.market),
    });
  }

  /** Wraps other positions as a priced book, so that they can be stress tested. */
  asBook(positions: PricedPosition[], market: Market): PricedBook {
    const sources = market.factors.map(({ id }): [string, number[]] => [
      id,
      this.#factors.get(id)?.sources.map((each) => this.series.indexOf(each)) ?? [],
    ]);
    const spares = this.book.spares?.filter(({ id }) => market.factors.every((factor) => factor.id !== id));
    return { ...this.book, positions, market, sources: Object.fromEntries(sources), spares };
  }
}
