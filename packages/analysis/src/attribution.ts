// The headline's ES, split among the positions. docs/portfolio-methods.md has the method.
import { type Method, nextForecasts } from '@tailrisk/backtest';
import { RiskError } from '@tailrisk/core-stats';
import { isConstant, trackProgress } from '@tailrisk/core-stats/checks';
import { dot } from '@tailrisk/core-stats/internal';
import { historicalPortfolioRisk } from '@tailrisk/portfolio';
import { combine } from '@tailrisk/portfolio/internal';
import { groups, sum } from 'd3-array';
import type { ForecastAnalysis } from './forecast-analysis.js';
import { type ForecastSettings, nameOf } from './forecasts.js';
import { chooseHeadline, type Headline } from './headline.js';
import type { Holdings } from './holdings.js';
import { attemptAnything, type Part } from './part.js';
import { returnsOver } from './subject.js';

/** Every figure is a share of the headline's ES. */
export interface Attribution {
  level: number;
  assets: {
    name: string;
    /** They add up to 1; a hedge's is negative. */
    share: number;
    /** What is left if this position alone is sold for cash. Null if the method then has no forecast. */
    afterSale: number | null;
  }[];
  /** By the currency that the positions are in. Empty without a book that names any. */
  currencies: { currency: string; share: number; ofExchangeRate: number }[];
}

/** A tail of ten days is too few to split by. */
const LEVEL_OF_SPLIT = 0.95;
const MIN_DAYS = 1000;
const DECAY = 0.94;
/** The part of a variance that stays at the window's own. */
const STEADY_SHARE = 0.3;
/** The sale and the whole book walk the same paths, so few are enough for their ratio. */
const PATHS = 10_000;

/** Today's volatility over that of each past day. */
function toToday(returns: Float64Array): Float64Array {
  const usual = dot(returns, returns) / returns.length;
  let recent = usual;
  const volatility = (): number => Math.sqrt(STEADY_SHARE * usual + (1 - STEADY_SHARE) * recent);
  const past = returns.map((value) => {
    const before = volatility();
    recent = DECAY * recent + (1 - DECAY) * value ** 2;
    return before;
  });
  return past.map((before) => volatility() / before || 0);
}

/** Euler's split of the worst days, with each position at today's volatility: its share, and its currency's part of that. */
function splitTail(
  holdings: Holdings,
  columns: Float64Array[],
  weights: number[],
  level: number,
  days: number,
) {
  const scales = columns.map((column) => toToday(column.subarray(-days)));
  const rescale = (column: Float64Array, j: number): Float64Array =>
    column.subarray(-days).map((value, t) => value * scales[j][t]);
  const foreign = (holdings.currencyReturns ?? []).flatMap((column, j) =>
    column ? { j, column: rescale(column, j) } : [],
  );
  const own = columns.map(rescale);
  for (const { j, column } of foreign) own[j] = own[j].map((value, t) => value - column[t]);
  const [{ contributions, expectedShortfall }] = historicalPortfolioRisk(
    [...own, ...foreign.map(({ column }) => column)],
    {
      weights: [...weights, ...foreign.map(({ j }) => weights[j])],
      levels: [Math.min(level, LEVEL_OF_SPLIT)],
    },
  );
  if (!(expectedShortfall > 0))
    throw new RiskError('FIT_FAILED', 'Even the worst days are gains, so there is no loss to split.');
  const ofRate = new Map(foreign.map(({ j }, i) => [j, contributions[own.length + i] / expectedShortfall]));
  return own.map((_, j) => ({
    share: contributions[j] / expectedShortfall + (ofRate.get(j) ?? 0),
    ofExchangeRate: ofRate.get(j) ?? 0,
  }));
}

/** For each position, the method's ES without it over that with it, one per level. */
function measureSales(
  holdings: Holdings,
  columns: Float64Array[],
  method: Method,
  { window, levels, side, horizon }: ForecastAnalysis,
  { expanding, tailSize, seed, signal }: ForecastSettings,
): (number[] | null)[] {
  const { weights, book } = holdings;
  const total = combine(columns, weights);
  const request = {
    methods: [method],
    window,
    levels,
    side,
    horizon,
    expanding,
    tailSize,
    seed,
    paths: PATHS,
  };
  const shortfallsOf = (returns: Float64Array, size: number): number[] | null =>
    attemptAnything(() =>
      nextForecasts(
        returns.subarray(expanding ? 0 : -window).map((value) => 100 * Math.log1p(value / size / 100)),
        { ...request, position: { value: size, units: 'percent-log-returns' } },
      ).map(({ money, plausible }) => (plausible ? (money?.expectedShortfall ?? NaN) : NaN)),
    ).data;
  const whole = shortfallsOf(total, 1);
  const moving = [...columns.keys()].filter((j) => weights[j] !== 0 && !isConstant(columns[j]));
  const report = trackProgress({ signal });
  return columns.map((column, j) => {
    report(j, columns.length);
    if (!moving.includes(j)) return levels.map(() => 1);
    if (moving.length === 1) return levels.map(() => 0);
    // What is left of a book is measured as a report on it alone would be.
    const rest = shortfallsOf(
      total.map((value, t) => value - weights[j] * column[t]),
      book ? 1 - Math.abs(weights[j]) : 1,
    );
    return rest && whole && rest.map((value, i) => value / whole[i]);
  });
}

/** One for each level that has a headline. */
export function attribute(
  holdings: Holdings,
  forecasts: ForecastAnalysis,
  settings: ForecastSettings,
): Part<Attribution[]> {
  const { levels, side, horizon, window } = forecasts;
  const columns = returnsOver(holdings, horizon);
  const weights = holdings.weights.map((weight) => (side === 'short' ? -weight : weight));
  const sales = new Map<string, ReturnType<typeof measureSales>>();
  const atLevel = ({ forecast: { level, method } }: Headline): Attribution => {
    const chosen = settings.methods?.find((each) => nameOf(each) === method) ?? (method as Method);
    const after = sales.get(method) ?? measureSales(holdings, columns, chosen, forecasts, settings);
    sales.set(method, after);
    const parts = splitTail(holdings, columns, weights, level, Math.max(window, MIN_DAYS));
    const byCurrency = groups(parts.keys(), (j) => holdings.book?.positions[j].currency);
    return {
      level,
      assets: parts.map(({ share }, j) => {
        const left = after[j]?.[levels.indexOf(level)] ?? NaN;
        return { name: holdings.names[j], share, afterSale: Number.isFinite(left) ? left : null };
      }),
      currencies: byCurrency.flatMap(([currency, own]) =>
        currency
          ? {
              currency,
              share: sum(own, (j) => parts[j].share),
              ofExchangeRate: sum(own, (j) => parts[j].ofExchangeRate),
            }
          : [],
      ),
    };
  };
  return attemptAnything(() =>
    levels.flatMap((level) => chooseHeadline(forecasts, level) ?? []).map(atLevel),
  );
}
