// How much can be lost, in plain words, for the terminal and the page alike.
import {
  chooseHeadline,
  type Doubt,
  type ForecastAnalysis,
  type Headline,
  type OwnUnits,
  type Valuation,
} from '@tailrisk/analysis';
import { explainAbsence, inPeriod, nameSuspects } from '@tailrisk/analysis/internal';
import type { NextForecast } from '@tailrisk/backtest';
import type { Risk } from '@tailrisk/core-stats';
import { checkResult } from '@tailrisk/core-stats/checks';
import { nameSplit } from '@tailrisk/series/internal';
import { formatLevel } from '../tables/table.js';
import { describeGaps, ofBook } from './book.js';
import { count, inMoney, unitOf } from './figures.js';
import { describeTrust, describeVerdict } from './trust.js';
import { unitsOf } from './units.js';

/** Such as "about 1 day in 100". */
export function describeOdds(level: number, horizon: number): string {
  const every = 1 / (1 - level);
  return every < 4
    ? `${formatLevel(1 - level)} of ${unitOf(horizon)}s`
    : `about 1 ${unitOf(horizon)} in ${count(every)}`;
}

/** What is at risk: a position's value, or a book. A book's figures are stated in money. */
type Stake = number | Valuation | undefined;

/** A forecast with its units. */
export type Worded = NextForecast & OwnUnits & Pick<ForecastAnalysis, 'period'>;

/**
 * The VaR or ES to display. When money is shown too, the percentage is that money's share of the
 * position, not a log return.
 */
export const figureOf = (
  forecast: Pick<Worded, keyof Risk | 'money' | 'input'>,
  measure: keyof Risk,
  hasMoney: boolean,
): number =>
  hasMoney && forecast.money && !forecast.input ? 100 * forecast.money[measure] : forecast[measure];

function describeAmount(forecast: Worded, measure: keyof Risk, stake: Stake): string {
  const share = unitsOf(forecast).write(figureOf(forecast, measure, Boolean(stake)));
  if (!stake || !forecast.money) return share;
  if (typeof stake === 'object') return ofBook(stake.exposure * forecast.money[measure], stake);
  const money = inMoney(stake * forecast.money[measure]);
  return money === share ? money : `${money} (${forecast.input ? 'a move of ' : ''}${share})`;
}

function describePosition({ side, input }: Worded, stake: Stake): string {
  if (typeof stake === 'object') return `this book, worth ${inMoney(stake.value, stake.base)},`;
  if (input === 'changes') return side === 'long' ? 'this position' : 'the opposite position';
  if (!stake) return `a ${side} position`;
  return input
    ? `a ${side} position, to which a move of 1 is worth ${inMoney(stake)},`
    : `a ${side} position of ${inMoney(stake)}`;
}

/** Says what counts as a loss when the input is levels or changes. Empty for prices and returns. */
export function describeDirection({ side, input }: Worded): string {
  if (!input) return '';
  const isLong = side === 'long';
  const loss =
    input === 'changes'
      ? `A loss is a ${isLong ? 'negative' : 'positive'} value in the file.`
      : `A loss is a ${isLong ? 'fall' : 'rise'} in the level${isLong ? '. A holder of bonds loses when their yield rises, and needs the short side' : ', as a rise in yield is to a holder of bonds'}.`;
  return `Figures are in the file's own units. ${loss}`;
}

/** States the forecast's VaR and ES in words. */
export function describeLoss(forecast: Worded, stake: Stake): string {
  const { level, horizon } = forecast;
  const position = describePosition(forecast, stake);
  const [limit, mean] = (['valueAtRisk', 'expectedShortfall'] as const).map((measure) =>
    describeAmount(forecast, measure, stake),
  );
  return (
    `${inPeriod(horizon === 1 ? 'On the next day' : `Over the next ${horizon} days`, forecast.period)}, ${position} has a ` +
    `${formatLevel(1 - level)} chance of losing more than ${limit}. That is the VaR at ${formatLevel(level)}. ` +
    `If it does, the average loss, or ES, is ${mean}.`
  );
}

/**
 * Writes an interval, such as "1.80% to 2.12%". A book's interval is scaled to money in proportion to its figure,
 * which is accurate enough for three significant figures.
 */
export function describeRange(forecast: Worded, measure: keyof Risk, stake: Stake): string {
  const { lower = NaN, upper = NaN } = forecast.interval?.[measure] ?? {};
  const factor =
    typeof stake === 'object'
      ? (stake.exposure * (forecast.money?.[measure] ?? NaN)) / forecast[measure]
      : NaN;
  // A share of the position is not proportional to the log return, so each end of the interval
  // is converted with expm1.
  const sign = forecast.side === 'long' ? -1 : 1;
  const toShare = (limit: number): number => Math.expm1((sign * limit) / 100);
  const shown = figureOf(forecast, measure, Boolean(stake));
  const write = (limit: number): string =>
    Number.isFinite(factor)
      ? inMoney(Number((factor * limit).toPrecision(3)))
      : unitsOf(forecast).write(
          shown === forecast[measure] ? limit : (shown * toShare(limit)) / toShare(forecast[measure]),
        );
  return `${write(lower)} to ${write(upper)}`;
}

/** States the intervals of the VaR and ES. Empty if the forecast has no interval. */
function describeInterval(forecast: Worded, stake: Stake): string {
  if (!forecast.interval) return '';
  return (
    `Estimation error alone allows a VaR of ${describeRange(forecast, 'valueAtRisk', stake)} and an ES of ` +
    `${describeRange(forecast, 'expectedShortfall', stake)} (${formatLevel(forecast.interval.coverage)} intervals).`
  );
}

function adviseOn(suspects: Doubt['suspects']): string {
  const stated = suspects.filter(
    ({ kind, isCertain, date }) => kind === 'split' && !isCertain && date !== null,
  );
  const flags = [
    ...(suspects.some(({ isCertain }) => isCertain) ? ['--repair'] : []),
    ...stated
      .slice(0, 3)
      .map(
        ({ name, date, factor }) =>
          `--split ${name === undefined ? '' : `${name}:`}${date}=${nameSplit(factor)}`,
      ),
  ];
  return flags.length > 0
    ? `If that is right, use ${flags.join(' ')}.`
    : 'If that is right, correct the file.';
}

/** States the VaR and ES that the mended prices would give, and how to mend the prices. */
export function describeDoubt(forecast: Worded, doubt: Doubt, stake: Stake): string {
  const [limit, mean] = (['valueAtRisk', 'expectedShortfall'] as const).map((measure) =>
    describeAmount({ ...forecast, ...doubt }, measure, stake),
  );
  return `This figure is in doubt: the prices seem to have ${nameSuspects(doubt.suspects)}. With that mended, the VaR is ${limit} and the ES ${mean}. ${adviseOn(doubt.suspects)}`;
}

/** Describes the record of the headline's method. */
export function describeStanding({ result, explanation, doubt, standsInFor }: Headline): string[] {
  if (doubt) return ['Its record cannot vouch for a figure from faulty prices.'];
  // The explanation is shown only if there is no record or the method is a stand-in. Otherwise it repeats the verdict.
  const isTelling = !result || standsInFor !== undefined;
  return [...(isTelling ? [explanation] : []), ...(result ? describeTrust(result) : [])];
}

/**
 * Describes the forecasts in paragraphs of plain words: the highest level in full, then one paragraph for each other
 * level. Given a position's value or a book, figures are in money.
 */
export function describeForecasts(analysis: ForecastAnalysis, value?: number | Valuation): string[] {
  checkResult(analysis, 'analysis', 'analyzeForecasts', 'next');
  if (!analysis.next.data) return [`No forecast is possible. ${analysis.next.reason}`];
  return analysis.levels
    .toSorted((a, b) => b - a)
    .flatMap((level, i) => {
      const headline = chooseHeadline(analysis, level);
      if (!headline) return `At ${formatLevel(level)}: ${explainAbsence(analysis)}`;
      const { result, doubt } = headline;
      const forecast = { ...headline.forecast, input: analysis.input, period: analysis.period };
      if (i === 0)
        return [
          `${describeLoss(forecast, value)} ${typeof value === 'object' ? describeGaps(value) : describeDirection(forecast)}`.trim(),
          ...(doubt ? [describeDoubt(forecast, doubt, value)] : []),
          [
            `The method is ${forecast.method}.`,
            ...describeStanding(headline),
            describeInterval(forecast, value),
          ]
            .join(' ')
            .trim(),
        ];
      return (
        `At ${formatLevel(level)}, ${forecast.method} gives a VaR of ${describeAmount(forecast, 'valueAtRisk', value)} ` +
        `and an ES of ${describeAmount(forecast, 'expectedShortfall', value)}. ` +
        `${doubt ? `It is in doubt: mended, the VaR is ${describeAmount({ ...forecast, ...doubt }, 'valueAtRisk', value)}` : result ? describeVerdict(result) : 'It has no record'}.`
      );
    });
}
