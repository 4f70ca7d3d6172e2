// Checks each exchange rate in use against its usual size, and against the other given rates.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { notice, quote } from '@tailrisk/core-stats/checks';
import { isUsualRate } from '@tailrisk/instruments/internal';
import { DAY } from '@tailrisk/series/internal';
import { sum } from 'd3-array';
import { rowAt } from './factor.js';
import type { Quote } from './rate-names.js';

export interface Leg {
  quote: Quote;
  sign: 1 | -1;
}

/** The largest mismatch allowed in a triangle of rates. Closes at different hours, or a few days apart, differ less. */
const TRIANGLE_GAP = 0.05;
const MOST_DAYS_APART = 7;

const round = (rate: number): number => Number(rate.toPrecision(4));

/** A quote's rate at `time`, or its last rate. NaN if the quote has no close in the week up to `time`. */
function rateAt({ series: { times, values }, per = 1 }: Quote, time?: number): number {
  if (time === undefined || !times) return values[values.length - 1] / per;
  const row = rowAt(times, time + DAY - 1);
  return time - times[row] <= MOST_DAYS_APART * DAY ? values[row] / per : NaN;
}

function refuseInverse(quotes: Quote[], reason: string): never {
  const names = quotes.map(({ series }) => quote(series.name)).join(' or ');
  const [{ of, in: inCode }] = quotes;
  throw new RiskError('INVALID_NUMBER', `The exchange rate ${names} looks upside down: ${reason}.`, {
    remedy: {
      advice: `${of}${inCode} is ${inCode} for one ${of}. If the series is ${of} for one ${inCode}, call it ${inCode}${of}.`,
    },
  });
}

function checkSize(each: Quote): Notice[] {
  const { series, of, in: inCode, isGuessed } = each;
  const rate = rateAt(each);
  const says = `one ${of} is ${round(rate)} ${inCode}`;
  if (isGuessed && isUsualRate(of, inCode, rate) !== false)
    return [
      notice(
        'DOUBTFUL_RATE',
        `The name ${quote(series.name)} is not plainly that of a rate, and its series is taken to say that ${says}. Call it ${of}${inCode} if that is right.`,
        [series.name],
      ),
    ];
  if (series.input !== 'prices' || isUsualRate(of, inCode, rate) !== false) return [];
  if (isUsualRate(of, inCode, 1 / rate)) refuseInverse([each], `by its name, ${says}`);
  return [
    notice(
      'DOUBTFUL_RATE',
      `By ${quote(series.name)}, ${says}, which is far from what it has been. Check its unit.`,
      [series.name],
    ),
  ];
}

/** Checks a chain of rates that leads from a currency back to itself. Their product should be 1. */
function checkCircle(circle: Leg[]): Notice[] {
  const time = Math.min(...circle.map((leg) => leg.quote.series.times?.at(-1) ?? Infinity));
  const logs = circle.map((leg) => leg.sign * Math.log(rateAt(leg.quote, time)));
  const gap = logs.some(Number.isNaN) ? 0 : sum(logs);
  if (Math.abs(gap) < TRIANGLE_GAP) return [];
  const names = circle.map((leg) => leg.quote.series.name);
  const problem = `${names.map(quote).join(', ')} disagree by ${round(100 * Math.expm1(Math.abs(gap)))}%`;
  const flipped = circle.filter((_, i) => Math.abs(gap - 2 * logs[i]) < TRIANGLE_GAP / 2);
  if (flipped.length > 0)
    refuseInverse(
      flipped.map((leg) => leg.quote),
      `${problem}, and agree with its inverse`,
    );
  return [notice('DOUBTFUL_RATE', `The exchange rates ${problem}.`, names)];
}

/**
 * `routes` lead from each currency to the base currency.
 * Only the quotes `inUse` can make a result wrong, so every check involves one of them.
 */
export function checkRates(quotes: Quote[], routes: Map<string, Leg[]>, inUse: Set<Quote>): Notice[] {
  const ofSizes = [...inUse].flatMap(checkSize);
  const ofCircles = quotes.flatMap((closing) => {
    const [from, to] = [routes.get(closing.of), routes.get(closing.in)];
    if (!from || !to || [...from, ...to].some((leg) => leg.quote === closing)) return [];
    const circle: Leg[] = [
      { quote: closing, sign: 1 },
      ...to.filter((leg) => !from.includes(leg)),
      ...from.filter((leg) => !to.includes(leg)).map((leg): Leg => ({ ...leg, sign: leg.sign > 0 ? -1 : 1 })),
    ];
    // A fund can have two currencies in its name without being a rate, so only a series of a usual size is compared.
    const isRate =
      closing.series.input === 'prices' && isUsualRate(closing.of, closing.in, rateAt(closing)) !== false;
    return isRate && !closing.isGuessed && circle.some((leg) => inUse.has(leg.quote))
      ? checkCircle(circle)
      : [];
  });
  return [...ofSizes, ...ofCircles];
}
