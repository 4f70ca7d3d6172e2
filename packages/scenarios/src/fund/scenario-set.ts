// One set of scenarios, under which any positions can be measured in the same way as the book itself.
import type { Notice, Risk } from '@tailrisk/core-stats';
import { factorsOf } from '@tailrisk/instruments';
import type { Market } from '@tailrisk/market';
import type { PricedPosition } from '../book/types.js';
import { createAssessor, type Revalued, toSentence } from '../forecast.js';
import { splitShortfall } from '../measure.js';
import { lookAhead, overHorizon } from '../methods.js';
import { Pricer } from '../pricer.js';
import type { Outlook, Paths } from '../sources/source.js';

export interface Assessed extends Pick<Revalued, 'blocks' | 'figures'> {
  risk: Risk;
  pricer: Pricer;
}

interface Terms {
  method: 'auto' | 'historical';
  level: number;
}

export const canMove = ({ instrument, quantity }: PricedPosition): boolean =>
  quantity !== 0 && factorsOf(instrument).length > 0;

export class ScenarioSet {
  /** Positions are valued at the market's levels, on `date`. */
  constructor(
    readonly market: Market,
    private readonly date: string,
    private readonly terms: Terms,
    private readonly outlook: Outlook,
    private readonly paths: Paths,
  ) {}

  /** Fits scenarios for the days after the market's last. They are drawn once, however many books are measured. */
  static fit(
    market: Market,
    date: string,
    settings: Terms & { window: number } & Partial<Paths>,
  ): ScenarioSet {
    const window = Math.min(settings.window, market.factors[0].moves.length);
    const { outlook, paths } = lookAhead(market, { ...settings, window });
    const [nextDay, whole, probe] = [outlook.nextDay(), overHorizon(outlook, paths), outlook.probe?.()];
    const drawn = {
      nextDay: () => nextDay,
      overDays: () => whole,
      probe: probe && (() => probe),
      doubts: outlook.doubts,
    };
    return new ScenarioSet(market, date, settings, drawn, paths);
  }

  /** The same moves, applied to the levels and the date of another day. */
  from(market: Market, date: string): ScenarioSet {
    return new ScenarioSet(market, date, this.terms, this.outlook, this.paths);
  }

  /** The warnings of the fits behind the scenarios. */
  get doubts(): Notice[] {
    return (this.outlook.doubts ?? []).map(toSentence);
  }

  pricerOf(positions: PricedPosition[]): Pricer {
    return new Pricer({ market: this.market, positions, valuation: { date: this.date } });
  }

  /** Measures the risk of some positions. The pricer in the result holds only the positions that can move. */
  assess(positions: readonly PricedPosition[]): Assessed {
    const pricer = this.pricerOf(positions.filter(canMove));
    const how = { levels: [this.terms.level], isSmooth: this.terms.method === 'auto' };
    const { blocks, figures } = createAssessor(pricer, how)(this.outlook, this.paths);
    const { valueAtRisk, expectedShortfall } = figures.risks[0];
    return {
      risk: { valueAtRisk: valueAtRisk + 0, expectedShortfall: expectedShortfall + 0 },
      pricer,
      blocks,
      figures,
    };
  }

  /** Splits an assessed ES into the contributions of these rows of P&L. */
  split({ risk }: Assessed, rows: Float64Array[], weights = rows.map(() => 1)): number[] {
    return risk.expectedShortfall === 0
      ? rows.map(() => 0)
      : splitShortfall(rows, weights, [this.terms.level], [risk])[0];
  }

  /** The contribution to the ES of each position that can move, by name. */
  contributions(assessed: Assessed): Map<string, number> {
    const { pricer, blocks } = assessed;
    const { positions } = pricer.book;
    const parts = this.split(
      assessed,
      pricer.table(blocks.horizon),
      positions.map(({ quantity }) => quantity),
    );
    return new Map(positions.map(({ name }, j) => [name, parts[j]]));
  }
}
