import { RiskError } from '@tailrisk/core-stats';
import { countIn } from '../cells/cell.js';
import { checkLimit, LIMITS } from '../limits.js';

/** Allows the NaN and Infinity that Python writes. */
function tryParse(text: string): { value: unknown } | { error: unknown } {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    if (!/NaN|Infinity/.test(text)) return { error };
    try {
      const mended = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g, (token) =>
        token.startsWith('"') ? token : token === 'NaN' ? 'null' : `"${token}"`,
      );
      return { value: JSON.parse(mended) };
    } catch (second) {
      return { error: second };
    }
  }
}

export function refuseMalformed(problem: string, line?: number): never {
  throw new RiskError('MALFORMED_ROW', problem, {
    line,
    remedy: { advice: 'Correct it, or download it again.' },
  });
}

/** One JSON value, or a list of them if each line holds its own. */
export function parseJson(text: string): unknown {
  // JSON.parse builds everything at once, so the size limits are checked first by counting brackets and commas.
  if (text.length > LIMITS.rows) {
    checkLimit(countIn(text, '{') + countIn(text, '['), 'rows', 'The number of rows');
    checkLimit(countIn(text, ','), 'cells', 'The number of values');
  }
  const whole = tryParse(text);
  if ('value' in whole) return whole.value;
  if ('value' in tryParse(text.trimStart().split('\n', 1)[0])) {
    return text.split('\n').flatMap((line, i) => {
      if (line.trim() === '') return [];
      const parsed = tryParse(line);
      return 'value' in parsed ? [parsed.value] : refuseMalformed(`Line ${i + 1} is not valid JSON.`, i + 1);
    });
  }
  if (countIn(text, '{') + countIn(text, '[') > countIn(text, '}') + countIn(text, ']'))
    refuseMalformed('This JSON ends before its brackets close, so it may be cut short.');
  // JavaScript engines word their JSON errors differently, and not all give a position.
  const position = /position (\d+)/.exec(String(whole.error))?.[1] ?? /,\s*[\]}]/.exec(text)?.index;
  if (position === undefined) refuseMalformed('This JSON is not valid.');
  const line = countIn(text.slice(0, Number(position)), '\n') + 1;
  return refuseMalformed(`This JSON is not valid at line ${line}.`, line);
}
