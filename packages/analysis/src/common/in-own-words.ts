import type { ChangeInput } from '@tailrisk/series';
import { checkInput } from './own-units.js';

const WORDS: Record<string, string> = { return: 'change', price: 'value', Price: 'Value' };
const PROSE = ['warnings', 'reason'];

/**
 * If `input` is set (levels or changes), returns a copy of a result whose warnings and reasons say "changes"
 * and "values" instead of "returns" and "prices". Tailrisk's own warnings already suit any units, so they do
 * not need this function.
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
