import { type Remedy, type RemedySetting, RiskError, type RiskErrorCode } from '@tailrisk/kernel';

/** A value as it should appear in an error message. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Matches a path such as `levels[2]` or `params.alpha`, and captures a trailing index separately. */
const PATH = /^([a-z][\w.[\]]*?)(?:\[(\d+)\])?$/i;

/** Builds an error about `name`: either a path into the arguments, or a label such as an asset's name. */
export function refusal(
  code: RiskErrorCode,
  name: string,
  problem: string,
  remedy?: Remedy | string,
): RiskError {
  const [, option, index] = (PATH.exec(name) ?? []) as (string | undefined)[];
  return new RiskError(code, option ? problem : `${name} ${problem}`, {
    ...(option && { option }),
    ...(index && { index: Number(index) }),
    ...(remedy && { remedy: typeof remedy === 'string' ? { advice: remedy } : remedy }),
  });
}

export function invalidArgument(name: string, expected: string, value: unknown): RiskError {
  return refusal('INVALID_ARGUMENT', name, `must be ${expected}; got ${quote(value)}.`);
}

/** A remedy that sets one option to any of `values`. Without `values`, the user chooses the value. */
export function bySetting(advice: string, option: string, ...values: RemedySetting['value'][]): Remedy {
  return { advice, settings: values.length > 0 ? values.map((value) => ({ option, value })) : [{ option }] };
}

/** The first few of a list, and a count of the rest. */
export const listSome = (items: string[], most = 6): string =>
  items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
