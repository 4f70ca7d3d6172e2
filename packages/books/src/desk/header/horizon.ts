import { word } from './words.js';

const DAYS_IN: Partial<Record<string, number>> = { w: 5, m: 21 };
const SPELLED: [number, RegExp][] = /* @__PURE__ */ (() => [
  [1, word('daily|one.?day|overnight|dtd')],
  [5, word('weekly|five.?days?|one.?week')],
  [10, word('ten.?days?|two.?weeks?')],
  [21, word('monthly|one.?month')],
  [250, word('annual(i[sz]ed)?|yearly')],
])();
const COUNTED =
  /(?<!\d|(?<![\d.])0\.)(\d\d?)[ .-]?(d|b?days?|bd|tage?|jours?|w|weeks?|months?|(?<=\b1)m)(?![a-z]| (?:window|look))|(?<![a-z])(?:h|horizon|holding period)[ .=:]*(\d\d?)(?![\d%])/gi;
/** A larger number of days in a header is the window that the VaR was estimated on, and not its horizon. */
const LONGEST = 30;

/** The days that a header names as its horizon, and the header without them. */
export function takeHorizon(text: string): [number | undefined, string] {
  for (const match of text.matchAll(COUNTED)) {
    const [whole, count, period = 'd', steps] = match as (string | undefined)[];
    const days = Number(count ?? steps) * (DAYS_IN[period[0].toLowerCase()] ?? 1);
    if (days >= 1 && days <= LONGEST) return [days, text.replace(whole ?? '', ' ')];
  }
  const [days, pattern] = SPELLED.find(([, each]) => each.test(text)) ?? [];
  return [days, pattern ? text.replace(pattern, ' ') : text];
}
