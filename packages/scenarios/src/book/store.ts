// Caches the factors that are made from the given series.
// Books that share a store use the same name for each factor, so their positions can be added up.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { type Factor, type NamedSeries, toFactor } from '@tailrisk/market';
import { type CurveHistory, cutAt } from '@tailrisk/market/internal';
import { recall } from '../recall.js';
import { isPlain, type Line } from './lines.js';
import { type Lot, ownCurrency } from './lots.js';
import { distinguish } from './weights.js';

export class FactorStore {
  /** The time of the last close of the first book that was valued. Later books' histories are cut off at this time. */
  today: number | undefined;
  /** The exchange rates, by currency code. */
  readonly rates = new Map<string, Factor>();
  readonly curves = new Map<string, CurveHistory>();
  /** Keyed by the underlying's series, or by `keyOfPair` for a currency pair. */
  readonly volatilities = new Map<NamedSeries | string, Factor>();
  readonly spreads = new Map<NamedSeries, { factor: Factor; notices: Notice[] }>();
  readonly #prices = new Map<NamedSeries, Factor>();
  readonly #firstUses = new Map<NamedSeries, { name: string; lot: Lot }>();

  /**
   * The price factors of these positions. A factor is named after the position that holds its series directly, or
   * else after the underlying of the first contract on it.
   */
  pricesOf(lines: Line[], base: string | null): Map<NamedSeries, Factor> {
    const used = new Set<NamedSeries>();
    const currencyOf = (lot: Lot): string => JSON.stringify(ownCurrency(lot, base));
    for (const { name, lots } of lines.toSorted(
      (a, b) => Number(isPlain(b.lots[0])) - Number(isPlain(a.lots[0])),
    ))
      for (const lot of lots) {
        if (!lot.series) continue;
        used.add(lot.series);
        const first = recall(this.#firstUses, lot.series, () => ({
          name: isPlain(lot) && lot.tag === undefined ? name : (lot.underlying ?? lot.name),
          lot,
        }));
        if (first.lot.currency !== lot.currency && currencyOf(first.lot) !== currencyOf(lot))
          throw new RiskError(
            'MALFORMED_ROW',
            `The lots of ${quote(first.name)} are in different currencies, and its prices can be in only one.`,
            {
              line: lot.line,
              remedy: {
                advice: `Give every line on it the currency of its prices, which line ${first.lot.line ?? 1} writes as ${first.lot.currency ?? base ?? 'nothing'}. A contract that pays in another currency cannot be priced.`,
              },
            },
          );
      }
    const all = [...this.#firstUses];
    const names = distinguish(all.map(([, { name }]) => name));
    const make = (series: NamedSeries, name: string): Factor => {
      const factor = toFactor(series, { name });
      return this.today === undefined ? factor : cutAt(factor, this.today);
    };
    return new Map(
      all.flatMap(([series], i) =>
        used.has(series) ? [[series, recall(this.#prices, series, () => make(series, names[i]))]] : [],
      ),
    );
  }
}
