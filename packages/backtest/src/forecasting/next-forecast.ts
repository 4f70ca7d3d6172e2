import { normalQuantile, type Notice, type Risk, type Side, type Warned } from '@tailrisk/core-stats';
import { labelled, listSome, notice, quote, warn } from '@tailrisk/core-stats/checks';
import {
  findImplausible,
  gatherEvidence,
  nameLikelyCause,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import { groups } from 'd3-array';
import type { Figures } from './forecaster.js';
import type { ForecastInterval } from './interval.js';

export interface NextForecast extends Risk, Warned {
  method: string;
  level: number;
  side: Side;
  horizon: number;
  /** Null unless `position` was given. */
  money: Risk | null;
  /** Null if `interval` was not asked for, or if none could be found. In the second case a warning says why. */
  interval: ForecastInterval | null;
  /** False if VaR or ES is far outside what the window's own losses support. A warning names the likely cause. */
  plausible: boolean;
}

export interface NextTerms extends Pick<NextForecast, 'method' | 'side' | 'horizon'> {
  levels: readonly number[];
  /** The returns behind the forecast. */
  window: Float64Array;
  /** `money` and `intervals` each have one entry per level. */
  money?: readonly Risk[];
  intervals?: readonly ForecastInterval[];
  aboutData?: readonly Notice[];
}

/**
 * Builds a method's forecast at each level, checks it for plausibility against the window, and
 * words the warnings as sentences.
 */
export function toNextForecasts(
  { risks, firstDay, doubts, isOnBound }: Figures,
  terms: NextTerms,
): NextForecast[] {
  const { method, levels, side, horizon, window, money, intervals, aboutData = [] } = terms;
  const evidence = gatherEvidence(window, side);
  const clauses = [
    ...doubts,
    ...(isOnBound ? [notice('ON_BOUND', 'a fitted parameter is on its bound')] : []),
  ];
  const sentences = clauses.map((doubt) => ({
    ...doubt,
    message: `${doubt.message}${doubt.about.length > 0 ? ` (${listSome(doubt.about.map(quote))})` : ''}.`,
  }));
  const shared = [...warnAboutReturns(window), ...aboutData, ...labelled(sentences, method)];
  return levels.map((level, i) => {
    const { valueAtRisk, expectedShortfall } = risks[i];
    const fault =
      findImplausible((firstDay ?? risks)[i], evidence, level) ??
      findImplausible(risks[i], evidence, level, horizon);
    const notices = [...shared];
    const say = (code: Notice['code'], text: string): number =>
      notices.push(notice(code, `${method} ${text}`, [method]));
    if (fault) say('IMPLAUSIBLE', `is implausible: ${fault}. ${nameLikelyCause(window)}`);
    if (expectedShortfall === Infinity)
      say('INFINITE_SHORTFALL', 'has an infinite ES: the fitted tail has no mean.');
    return {
      method,
      level,
      side,
      horizon,
      valueAtRisk,
      expectedShortfall,
      money: money?.[i] ?? null,
      interval: intervals?.[i] ?? null,
      plausible: !fault,
      ...warn(notices),
    };
  });
}

/**
 * A copy of `forecast` with the interval of `lender`, scaled by the ratio of their figures.
 * `error` is a further standard error of the figure's logarithm, which widens the interval.
 */
export function borrowInterval(
  forecast: NextForecast,
  lender: NextForecast | undefined,
  error: number,
): NextForecast {
  // When ES equals VaR, the loss is at its limit, such as an option's whole premium.
  // Such a loss does not scale with the market's moves, so it borrows no interval.
  const isAtLimit = Math.abs(forecast.expectedShortfall / forecast.valueAtRisk - 1) < 1e-9;
  if (!lender?.interval || isAtLimit) return { ...forecast };
  const { interval } = lender;
  const reach = error * normalQuantile((1 + interval.coverage) / 2);
  const around = (measure: keyof Risk): { lower: number; upper: number } => {
    const [own, theirs] = [forecast[measure], lender[measure]];
    const move = (limit: number, sign: number): number =>
      Math.min(own, theirs, limit) > 0
        ? own * Math.exp(sign * Math.hypot(Math.log(limit / theirs), reach))
        : limit + own - theirs;
    return { lower: move(interval[measure].lower, -1), upper: move(interval[measure].upper, 1) };
  };
  return {
    ...forecast,
    interval: {
      ...interval,
      valueAtRisk: around('valueAtRisk'),
      expectedShortfall: around('expectedShortfall'),
    },
  };
}

/** Merges warnings with the same message into one, which names all the methods or factors concerned. */
export function mergeNotices(notices: Notice[]): Notice[] {
  return groups(notices, ({ message }) => message).map(([, same]) => {
    const labels = [...new Set(same.flatMap(({ label }) => label ?? []))];
    const about = [...new Set(same.flatMap((each) => each.about))];
    return { ...same[0], about, ...(labels.length > 0 && { label: labels.join(', ') }) };
  });
}
