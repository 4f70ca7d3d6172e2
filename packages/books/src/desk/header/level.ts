// Finds the level that a header names, written either as a confidence (99%) or as a tail probability (1%).

export interface NamedLevel {
  level: number;
  /** False for a header such as VaR1, where the number may be a horizon or a model's number. */
  isSure: boolean;
  /** Whether it was written as 1% rather than as 99%. */
  isTail: boolean;
}

export const COMMON_LEVELS = [0.9, 0.95, 0.975, 0.98, 0.99, 0.995, 0.999, 0.9995, 0.9997, 0.9999];

/** Tail probabilities written without their decimal point or percent sign, as in VaR01. */
const SURE_TAILS: Partial<Record<string, number>> = {
  '01': 0.01,
  '05': 0.05,
  '025': 0.025,
  '0025': 0.025,
  '2.5': 0.025,
};
const UNSURE_TAILS: Partial<Record<string, number>> = {
  '1': 0.01,
  '5': 0.05,
  '10': 0.1,
  '001': 0.01,
  '005': 0.05,
  '0.5': 0.005,
};

const fromProbability = (p: number, isSure = true): NamedLevel => ({
  level: Number(Math.max(p, 1 - p).toFixed(10)),
  isSure,
  isTail: p < 0.5,
});

export function parseLevel(digits: string, isPercent: boolean): NamedLevel | undefined {
  const value = Number(digits);
  if (!(value > 0)) return undefined;
  if (value > 0.5 && value < 1) return fromProbability(value);
  if (isPercent) return value < 100 ? fromProbability(value / 100) : undefined;
  if (value < 0.5) return fromProbability(value);
  const tail = SURE_TAILS[digits] ?? UNSURE_TAILS[digits];
  if (tail) return fromProbability(tail, digits in SURE_TAILS);
  return /^0?(75|[89]\d)/.test(digits)
    ? fromProbability(Number(`0.${digits.replace(/^0|\./g, '')}`))
    : undefined;
}

/**
 * The likeliest level among a header's numbers, and the header without it. The other numbers are windows, decay
 * factors and so on. A "|" in `text` marks where the measure (VaR or ES) was named.
 */
export function takeLevel(text: string, isQuantile: boolean): [NamedLevel | undefined, string] {
  const numbers = text.matchAll(/(\d+(?:\.\d+)?)(?:st|th)?( ?(?:%|pct|pc|per ?cent)(?![a-z]))?/gi);
  const found = [...numbers].flatMap(({ 0: whole, 1: digits, 2: percent, index }) => {
    const named = parseLevel(digits, Boolean(percent) || (isQuantile && /^(1|5|10)$/.test(digits)));
    if (!named) return [];
    const followsMeasure = /\|[^\p{L}\d]*$/u.test(text.slice(0, index));
    const isCommon = named.isSure && COMMON_LEVELS.includes(named.level);
    const merit = percent ? 4 : isCommon ? 3 : followsMeasure ? 1 + Number(named.isSure) : 0;
    return merit > 0
      ? { named, merit, rest: `${text.slice(0, index)} ${text.slice(index + whole.length)}` }
      : [];
  });
  const [best, ...rivals] = found.filter(({ merit }) => found.every((other) => other.merit <= merit));
  if (found.length === 0) return [undefined, text];
  const isSure = best.named.isSure && rivals.every(({ named }) => named.level === best.named.level);
  return [{ ...best.named, isSure }, best.rest];
}
