// What a column's header says that it holds.
import { takeHorizon } from './horizon.js';
import { COMMON_LEVELS, type NamedLevel, takeLevel } from './level.js';
import { takeUnit, type Unit } from './unit.js';
import { spaceOut, word } from './words.js';

/** `quantile` is a header such as alpha(1%) or q01. `bare` is a level with no measure, as in 1% or Normal95. */
export type Kind = 'pnl' | 'var' | 'quantile' | 'bare' | 'es' | 'breach' | 'other' | 'unknown';

export interface Heading {
  kind: Kind;
  /** What is left without the measure, level, horizon and unit: a model's or a desk's name. */
  qualifier: string;
  named?: NamedLevel;
  horizon?: number;
  unit: Unit;
  /** Whether the figure is said to come from the day before, or to be for the day after. */
  timing?: 'previous' | 'next';
}

const PATTERNS = /* @__PURE__ */ (() => ({
  es: word(
    'es|[cta]var|etl|cte|(expected.?)?shortfall|expected.?tail.?loss|(conditional|tail|average(?=.value)).?(var|value.?at.?risk)',
  ),
  var: word('(?:h|hs|hist|mc|[pdms]|param|garch|ewma|normal)?var|value.?at.?risk'),
  quantile: word('alpha|quantiles?|percentile|pctl|[qp](?=[ .(]*\\d)'),
  pnl: word(
    'p ?(?:[&n+/.]|and)? ?l|[ha]pl|rtpl|[ha]pnl|profits?|gains?|loss(es)?|(log)?ret(urn)?s?|' +
      'guv|ergebnis|rendite|verlust|rendements?|r[eé]sultat|pertes?|rendimientos?|retornos?|p[eé]rdidas?|wynik|zwrotu?|strata',
  ),
  pnlByKind: /^(actuals?|reali[sz]ed|hypo(thetical)?|clean|dirty|theoretical)$/i,
  breach: word(
    'breach(es|ed)?|exceptions?|exceed(s|ed|[ae]nces?)?|excess(?!.ret)|violations?|hits?|flag|overshoot(ing)?s?|outliers?|failures?|breaks?',
  ),
  derived: word(
    'limits?|lim|util\\p{L}*|usage|used|headroom|ratio|multipl\\p{L}*|diff\\p{L}*|date|id|count|rank|capital|budget|' +
      'warning|trigger|cap|appetite|amber|buffer|add.?on|' +
      'variance|vs|cum\\p{L}*|[ymqwil]td|running|scenario|p.?value',
  ),
  notRisk: /^(change|chg|delta|threshold|cond|max|min|window)$|\b(change|chg)\b/i,
  notPnl: word(
    'expected|exp|mean|avg|average|forecast|predicted|fitted|abs|squared?|sq|vol|volatility|sigma|sd|std|stdev|' +
      'standardi[sz]ed|stop|max|maximum|min|worst|unexplained|stress(ed)?|target|function|lopez|fz|tick|pinball|quantile',
  ),
  previous: word('t ?- ?1(?![\\d.%])|(prev(ious)?|prior)(.day)?|lag(ged)?( ?1(?![\\d.%]))?|yesterday'),
  next: word('t ?\\+ ?1(?!\\d)|next.day|tomorrow'),
  filler: new RegExp(
    word('at|in|of|alpha|conf(idence)?|c[il]|level|quantile|percentile|[qx]|p(?!\\W*(and )?l)|as|forecasts?')
      .source,
    'giu',
  ),
}))();

const tidy = (text: string): string =>
  text
    .replace(PATTERNS.filler, ' ')
    .replace(/[|[\]{}@=:;\s]+|\(\W*\)/g, ' ')
    .replace(/^[^\p{L}\d]+|[^\p{L}\d)]+$/gu, '')
    .replace(/^([^(]*)\)/, '$1')
    .replace(/ +/g, ' ')
    .trim();

function kindOf(text: string, measure: Kind | undefined, qualifier: string, named?: NamedLevel): Kind {
  if (PATTERNS.derived.test(text)) return 'other';
  if (PATTERNS.breach.test(text) || /[<>]/.test(text.replace(/^<|>$/g, ''))) return 'breach';
  if (measure === 'var' || measure === 'es') {
    const isRatio = PATTERNS.pnl.test(qualifier) && /\/ ?var|var ?\//i.test(text);
    return isRatio || PATTERNS.notRisk.test(qualifier) ? 'other' : measure;
  }
  if (measure === 'quantile' && named) return measure;
  if (PATTERNS.pnl.test(text) || PATTERNS.pnlByKind.test(qualifier))
    return PATTERNS.notPnl.test(text) ? 'other' : 'pnl';
  return named?.isSure && COMMON_LEVELS.includes(named.level) ? 'bare' : 'unknown';
}

export function parseHeading(name: string): Heading {
  const text = spaceOut(name);
  const timing = (['previous', 'next'] as const).find((each) => PATTERNS[each].test(text));
  const [days, undated] = takeHorizon(timing ? text.replace(PATTERNS[timing], ' ') : text);
  const measure = (['es', 'var', 'quantile'] as const).find((each) => PATTERNS[each].test(undated));
  // The measure is replaced by "|". A prefix joined to "var", such as the S of SVaR, stays in the model's name.
  const marked = measure
    ? undated.replace(
        PATTERNS[measure],
        (found) => `${(measure === 'var' && /^(\w+)var$/i.exec(found)?.[1]) || ''} |`,
      )
    : undated;
  const [named, unlevelled] = takeLevel(marked, PATTERNS.quantile.test(undated));
  const [unit, rest] = takeUnit(unlevelled);
  const qualifier = tidy(rest);
  // In a header such as VaR_99_10, the number left after the level is the horizon in days.
  const bareDays =
    measure && named?.isSure && /^(1|5|10|20)$/.test(qualifier) ? Number(qualifier) : undefined;
  const kind = kindOf(text, measure, qualifier, named);
  return {
    kind,
    qualifier:
      kind === 'pnl'
        ? tidy(qualifier.replace(new RegExp(`${PATTERNS.pnl.source}|\\band\\b`, 'giu'), ' '))
        : bareDays
          ? ''
          : qualifier,
    named,
    horizon: days ?? bareDays,
    unit,
    timing,
  };
}
