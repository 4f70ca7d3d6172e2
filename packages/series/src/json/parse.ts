import { RiskError } from '@tailrisk/core-stats';
import { checkLimit, LIMITS } from '../limits.js';

function count(text: string, character: string): number {
  let total = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) total++;
  return total;
}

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

function refuse(problem: string, line?: number): never {
  throw new RiskError('MALFORMED_ROW', problem, {
    line,
    remedy: { advice: 'Correct it, or download it again.' },
  });
}

/** One JSON value, or a list of them if each line holds its own. */
export function parseJson(text: string): unknown {
  // The parser builds everything at once, so what it would build is counted first.
  if (text.length > LIMITS.rows) {
    checkLimit(count(text, '{') + count(text, '['), 'rows', 'The number of rows');
    checkLimit(count(text, ','), 'cells', 'The number of values');
  }
  const whole = tryParse(text);
  if ('value' in whole) return whole.value;
  if ('value' in tryParse(text.trimStart().split('\n', 1)[0])) {
    return text.split('\n').flatMap((line, i) => {
      if (line.trim() === '') return [];
      const parsed = tryParse(line);
      return 'value' in parsed ? [parsed.value] : refuse(`Line ${i + 1} is not valid JSON.`, i + 1);
    });
  }
  if (count(text, '{') + count(text, '[') > count(text, '}') + count(text, ']'))
    refuse('This JSON ends before its brackets close, so it may be cut short.');
  // Engines word their complaints differently, and not all give a place.
  const position = /position (\d+)/.exec(String(whole.error))?.[1] ?? /,\s*[\]}]/.exec(text)?.index;
  if (position === undefined) refuse('This JSON is not valid.');
  const line = count(text.slice(0, Number(position)), '\n') + 1;
  return refuse(`This JSON is not valid at line ${line}.`, line);
}
