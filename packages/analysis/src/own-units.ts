// A yield, a spread or a P&L is analysed by its changes, which are not returns and have no price behind them.
import { RiskError } from '@tailrisk/core-stats';
import { checkAbove, checkChoice, quote, refusal } from '@tailrisk/core-stats/checks';
import type { ChangeInput, Series } from '@tailrisk/series';
import { isChangeInput } from '@tailrisk/series/internal';

export interface OwnUnits {
  /** Present if the figures are in a series' own units and not in percent; `toReturns` gives it. */
  input?: ChangeInput;
}

export interface StatedUnits extends OwnUnits {
  /** Of returns and risks. `own` is for levels and changes. */
  units: 'percent' | 'own';
}

export const stateUnits = (input: ChangeInput | undefined): StatedUnits =>
  input ? { units: 'own', input } : { units: 'percent' };

export const checkInput = (input: ChangeInput | undefined): ChangeInput | undefined =>
  input === undefined ? undefined : checkChoice(input, 'input', ['levels', 'changes'] as const);

/** For levels, the money that a move of 1 is worth. */
export function checkPositionValue(value: number, input: string | undefined): number {
  if (input === 'changes')
    throw refusal(
      'INVALID_ARGUMENT',
      'value',
      "cannot be given with changes, which are already the position's own gains and losses.",
    );
  return checkAbove(value, 'value');
}

/** Weights, holdings and scenarios are shares of a value, which levels and changes lack. */
export function requireReturns(series: readonly Series[]): void {
  const own = series.find((each: Partial<Series> | undefined) => isChangeInput(each?.input));
  if (!own) return;
  throw new RiskError(
    'WRONG_INPUT_KIND',
    `${quote(own.name)} holds ${own.input}, and portfolios, holdings and stress tests need prices or returns.`,
    series.length > 1 ? { remedy: { advice: 'Analyse one series at a time.' } } : {},
  );
}

const WORDS: Record<string, string> = { return: 'change', price: 'value', Price: 'Value' };
const PROSE = ['warnings', 'reason'];

/**
 * The models take any sample, and speak of returns and prices. With an `input`, this copies a result of theirs
 * with "changes" and "values" in its warnings and reasons.
 */
export function inOwnWords<Data>(data: Data, input: ChangeInput | undefined): Data {
  const mend = (value: unknown, isProse: boolean): unknown => {
    if (typeof value === 'string' && isProse)
      return value.replace(/\b(return|[Pp]rice)(?=s?\b)/g, (word) => WORDS[word]);
    if (Array.isArray(value)) return value.map((each) => mend(each, isProse));
    if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
      return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, mend(each, PROSE.includes(key))]),
    );
  };
  return checkInput(input) ? (mend(data, false) as Data) : data;
}
