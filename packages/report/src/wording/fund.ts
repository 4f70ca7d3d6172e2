// The answers to questions about a book, in plain words for both the terminal and the page.
import type { AsHeld, BookMorning, FundReview, LimitUse, RiskChange, Valuation } from '@tailrisk/analysis';
import { inPeriod } from '@tailrisk/analysis/internal';
import { checkResult } from '@tailrisk/core-stats/checks';
import { greatest } from 'd3-array';
import { formatCell, formatLevel } from '../tables/table.js';
import { describeGaps, ofBook } from './book.js';
import { count, inMoney, percent } from './figures.js';
import { describeTrust } from './trust.js';

type Base = Valuation['base'] | undefined;

export const LIMIT_NAMES = { var: 'VaR', es: 'ES', ratio: "VaR over the benchmark's" };

/** Such as "at 99% over 20 days". */
export const describeTerms = ({ level, horizon }: Pick<FundReview, 'level' | 'horizon'>): string =>
  `at ${formatLevel(level)} over ${horizon === 1 ? 'one day' : `${horizon} days`}`;

/**
 * States a figure against its limit. Percentages and ratios get up to six decimals, so that a figure near its limit
 * does not look equal to it.
 */
function describeUse({ name, limit, unit, figure }: LimitUse, base: Base): string {
  const decimals = [2, 3, 4, 6].find((each) => figure.toFixed(each) !== limit.toFixed(each)) ?? 2;
  const [own, allowed] =
    unit === 'money'
      ? [figure, limit].map((each) => inMoney(each, base))
      : [formatCell(figure, decimals), String(limit)];
  return unit === 'percent'
    ? `the ${LIMIT_NAMES[name]} is ${own}% of net value, against a limit of ${allowed}%`
    : `the ${LIMIT_NAMES[name]} is ${own}, against a limit of ${allowed}`;
}

export function describeLimits(limits: LimitUse[], base: Base, subject = 'The book is'): string {
  const exceeded = limits.filter((each) => each.exceeded);
  if (exceeded.length > 0)
    return `${subject} OVER ${exceeded.length === 1 ? 'a limit' : `${exceeded.length} limits`}: ${exceeded.map((each) => describeUse(each, base)).join('; ')}.`;
  const nearest = greatest(limits, ({ used }) => used);
  if (!nearest) return '';
  return `${subject} within its ${limits.length === 1 ? 'limit:' : 'limits. Closest to a limit:'} ${describeUse(nearest, base)}.`;
}

const fromTo = (before: number, after: number, base: Base): string =>
  `from ${inMoney(before)} to ${inMoney(after, base)}`;

export function describeWhatIf({ whatIf }: FundReview, base: Base): string {
  if (!whatIf) return '';
  const { trades, before, after, cash, limits } = whatIf;
  return [
    `The ${trades.length === 1 ? 'trade' : `${trades.length} trades`} would take the VaR ${fromTo(before.valueAtRisk, after.valueAtRisk, base)}, and the ES ${fromTo(before.expectedShortfall, after.expectedShortfall, base)}.`,
    cash.after < Math.min(0, cash.before) &&
      `That needs ${inMoney(Math.min(0, cash.before) - cash.after, base)} more than the book has in cash.`,
    limits && describeLimits(limits, base, 'The book would then be'),
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeHedge({ hedge, whatIf }: FundReview, base: Base): string {
  if (!hedge) return '';
  const { name, quantity, notional, before, after } = hedge;
  if (quantity === 0) return `No trade in ${name} lowers the ES.`;
  return (
    `${whatIf ? 'After the trades, the' : 'The'} least ES comes from ${quantity < 0 ? 'selling' : 'buying'} ${formatCell(Math.abs(quantity), 'amount')} of ${name}, ` +
    `a notional of ${inMoney(Math.abs(notional), base)}. That would take the ES ${fromTo(before.expectedShortfall, after.expectedShortfall, base)}.`
  );
}

export function describeRelative({ relative, level }: FundReview, base: Base): string {
  if (!relative) return '';
  const { benchmark, ratio, benchmarkValueAtRisk, valueAtRisk, trackingError, positions } = relative;
  const cause = greatest(positions, ({ contribution }) => contribution);
  return (
    `The VaR is ${formatCell(ratio, 2)} times that of the same value held in ${benchmark ?? 'the benchmark'}, which is ${inMoney(benchmarkValueAtRisk, base)}. ` +
    `The book has a ${formatLevel(1 - level)} chance of falling behind it by more than ${inMoney(valueAtRisk, base)}. ` +
    `The tracking error is ${percent(trackingError)} a year${cause && trackingError > 0 ? `, most of all from ${cause.name}` : ''}.`
  );
}

export function describeChange(change: RiskChange | undefined, base: Base): string {
  if (!change) return '';
  const { from, to, before, after, trades, prices, risk } = change;
  const signed = (amount: number): string =>
    (amount > 0 ? '+' : '') + formatCell(amount, after < 1000 ? 2 : 0);
  return (
    `From ${from} to ${to} the VaR went ${fromTo(before, after, base)}: ` +
    `${signed(trades)} from trades, ${signed(prices)} from prices, and ${signed(risk)} from the market's risk.`
  );
}

export function describeAsHeld(asHeld: AsHeld | undefined): string {
  if (!asHeld) return '';
  const { record, days, breaches } = asHeld;
  if (days.length === 0) return 'The book as it really was has no day to test yet.';
  const last = breaches.at(-1);
  const [from, to] = [days[0].date, days[days.length - 1].date];
  return [
    `The book as it really was is tested on each day's own VaR, ${from === to ? `on ${to} alone` : `from ${from} to ${to}`}.`,
    record
      ? describeTrust(record)[0]
      : `It had ${breaches.length === 1 ? 'one breach' : `${count(breaches.length)} breaches`}, on too few days to judge.`,
    last &&
      `The last breach was on ${last.date}${last.causes?.length ? `, mostly from ${last.causes[0].name}` : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeStressed({ stressed }: FundReview, base: Base): string {
  if (!stressed) return '';
  const { from, to, valueAtRisk, expectedShortfall } = stressed;
  return `In their worst past year, ${from} to ${to}, today's positions have a stressed VaR of ${inMoney(valueAtRisk, base)} and a stressed ES of ${inMoney(expectedShortfall, base)}.`;
}

/** A paragraph for each answer, the limits first. */
export function describeFund(review: FundReview, base?: string | null): string[] {
  const { limits = [], change, asHeld } = checkResult(review, 'review', 'reviewBook', 'warnings');
  return [
    describeLimits(limits, base),
    describeRelative(review, base),
    describeWhatIf(review, base),
    describeHedge(review, base),
    describeChange(change, base),
    describeAsHeld(asHeld),
    describeStressed(review, base),
  ].flatMap((paragraph) => inPeriod(paragraph, review.period) || []);
}

/** Describes the result of `monitorBook`: the VaR and ES, the last day, and then the paragraphs of `describeFund`. */
export function describeBookMorning(morning: BookMorning): string[] {
  const { book, to, loss, limit, breached, zone, exceedances, observations } = checkResult(
    morning,
    'morning',
    'monitorBook',
    'book',
    'warnings',
  );
  const { base, value, date } = book;
  const outcome = breached === null ? 'is not judged against' : breached ? 'BREACHED' : 'stayed within';
  const own = [
    `The book is worth ${inMoney(value, base)} on ${date}. Its VaR ${describeTerms(morning)} is ${ofBook(morning.valueAtRisk, book)}, and its ES ${ofBook(morning.expectedShortfall, book)}. ${describeGaps(book)}`.trim(),
    loss === null || limit === null
      ? `There was no forecast for ${to}.`
      : `On ${to} it ${loss < 0 ? 'gained' : 'lost'} ${inMoney(Math.abs(loss), base)}, and ${outcome} its one-day VaR of ${inMoney(limit, base)}. ` +
        `That VaR was breached on ${count(exceedances)} of the last ${count(observations)} days${zone ? `, which is the ${zone} zone` : ''}.`,
  ];
  return [...own.map((paragraph) => inPeriod(paragraph, morning.period)), ...describeFund(morning, base)];
}
