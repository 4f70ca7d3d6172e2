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
  /** Null unless `interval` was given, or if a warning says why there is none. */
  interval: ForecastInterval | null;
  /** False if VaR or ES is far outside what the window's own losses support. A warning names the likely cause. */
  plausible: boolean;
}

export interface NextTerms extends Pick<NextForecast, 'method' | 'side' | 'horizon'> {
  levels: readonly number[];
  /** The returns behind the forecast. */
  window: Float64Array;
  /** One of each per level. */
  money?: readonly Risk[];
  intervals?: readonly ForecastInterval[];
  aboutData?: readonly Notice[];
}

/** A method's figures at each level, held against their window, with their warnings in sentences. */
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

/** A copy of a forecast with the interval of another, in proportion to their figures. `error` widens it, as a standard error of the logarithm. */
export function borrowInterval(
  forecast: NextForecast,
  lender: NextForecast | undefined,
  error: number,
): NextForecast {
  // A loss at its limit, such as an option's whole premium, does not scale with the market's moves.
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

/** States once a warning that holds for several methods or factors. */
export function mergeNotices(notices: Notice[]): Notice[] {
  return groups(notices, ({ message }) => message).map(([, same]) => {
    const labels = [...new Set(same.flatMap(({ label }) => label ?? []))];
    const about = [...new Set(same.flatMap((each) => each.about))];
    return { ...same[0], about, ...(labels.length > 0 && { label: labels.join(', ') }) };
  });
}
