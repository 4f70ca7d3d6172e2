// Which sign is a loss, in the P&L and in the VaR.
import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/checks';
import { ambiguity, lineError } from '@tailrisk/series/internal';
import { count, sum } from 'd3-array';
import type { Column } from './columns.js';
import { spaceOut, word } from './header/words.js';
import type { LayoutOptions } from './options.js';
import { isMostlyNegative, typicalSize } from './values.js';

export function refuseReturnSign(problem: string): never {
  throw ambiguity(problem, 'Say what a positive P&L is with', 'returnSign', 'gain', 'loss');
}

/**
 * What a header says that a positive value is. The word "loss" alone only suggests that losses are positive,
 * since some desks write losses with a minus.
 */
function signInHeader(title: string): 'gain' | 'loss' | 'suggests loss' | 'unclear' {
  const text = spaceOut(title).toLowerCase();
  const says = (what: string, sign: string): boolean =>
    new RegExp(
      `(${what})[ (]*(?:(?:is|are|shown|as|=|:) ?)*(${sign})|(${sign})(ve)? ?(is|for|=|:)? ?(a )?(${what})`,
    ).test(text);
  const [loss, gain] = [
    'loss(es)?|verlust|pertes?|p[eé]rdidas?|strata',
    'gains?|profits?|gewinn|zysk|ganancias?',
  ];
  const [lossAt, gainAt] = [text.search(word(loss)), text.search(word(gain))];
  if (
    says(loss, 'negative|[=(] ?-') ||
    /-ve ?=? ?loss/.test(text) ||
    says(gain, 'positive') ||
    /\(loss(es)?\)/.test(text)
  )
    return 'gain';
  if (says(loss, 'positive|\\+(?! ?(gain|profit))') && !/(gain|profit) ?\+ ?loss/.test(text)) return 'loss';
  if (says(gain, 'negative') || (/\((gain|profit)s?\)/.test(text) && lossAt >= 0)) return 'loss';
  if (lossAt < 0)
    return /^- ?\p{L}/u.test(text) || word('neg|negat(ive|ed)|minus').test(text) ? 'unclear' : 'gain';
  if (gainAt < 0) return word('p ?[&n/] ?l|returns?').test(text) ? 'unclear' : 'suggests loss';
  return gainAt < lossAt && !/positive|negative|[+-]ve/.test(text) ? 'gain' : 'unclear';
}

export function holdsLosses(
  { title, values, remark }: Column,
  risks: Column[],
  options: LayoutOptions,
): boolean {
  if (options.returnSign) return options.returnSign === 'loss';
  const sign = signInHeader(title);
  if (sign === 'unclear')
    refuseReturnSign(`${quote(title)} does not say whether a gain or a loss is positive.`);
  if (sign === 'gain' && remark !== undefined && signInHeader(remark) === 'loss')
    refuseReturnSign(`The line ${quote(remark)} suggests that ${quote(title)} has losses positive.`);
  if (sign !== 'suggests loss') return sign === 'loss';
  if (risks.every((risk) => isMostlyNegative(risk.values)) || !values.some((value) => value > 0))
    refuseReturnSign(`${quote(title)} is called a loss, but the table seems to write losses with a minus.`);
  if (!values.some((value) => value < 0) && count(values) < 0.75 * values.length)
    throw new RiskError(
      'INVALID_NUMBER',
      `${quote(title)} is empty on days without a loss, and the tests need every day.`,
      {
        remedy: { advice: 'Write those days’ gains, or 0.' },
      },
    );
  return true;
}

/** -1 if a VaR column writes losses as negative. A VaR that forecasts a gain keeps its sign. */
export function signOfVar(
  risk: Column,
  losses: Float64Array,
  lines: Int32Array,
  { varSign }: LayoutOptions,
): 1 | -1 {
  if (varSign) return varSign === 'negative' ? -1 : 1;
  const { title, values } = risk;
  const usual = isMostlyNegative(values) ? -1 : 1;
  const onlyGains = sum(losses, (loss) => Number(loss > 0)) < 0.1 * count(losses);
  const holdsAsWritten = sum(losses, (loss, t) => Number(loss > values[t])) < 0.25 * count(losses);
  if (onlyGains && holdsAsWritten) return 1;
  const size = typicalSize(values.filter((value) => usual * value > 0));
  const line = lines.find((_, t) => -usual * values[t] > size / 2);
  if (line === undefined) return usual;
  const advice = 'Write every loss with one sign. Only if such rows forecast a gain, keep them with';
  const remedy = bySetting(advice, 'varSign', usual < 0 ? 'negative' : 'positive');
  throw lineError('INVALID_NUMBER', line, `${quote(title)} has the opposite sign to its other rows.`, remedy);
}
