// The level and horizon that a table gives outside its VaR's header: in a column of their own, or in a title.
import { type Heading, parseHeading } from './header/heading.js';
import { COMMON_LEVELS, parseLevel } from './header/level.js';
import { spaceOut, word } from './header/words.js';

type Setting = Heading & { name: string; values: Float64Array };

/** The value of a column that repeats one setting on every row, if the column's header matches `names`. */
function settingIn({ name, values }: Setting, names: string): number | undefined {
  const pattern = new RegExp(`^((var|es) )?(${names})( ?\\(?(%|in days|days)\\)?)?$`, 'i');
  const known = new Set(values.filter(Number.isFinite));
  return known.size === 1 && pattern.test(spaceOut(name)) ? [...known][0] : undefined;
}

function levelIn(column: Setting): Heading['named'] {
  const value = settingIn(
    column,
    '(conf(idence)?\\.?|significance)( ?(level|interval))?|level|c[il]|alpha|quantile|percentile|(tail )?prob(ability)?|[pq]',
  );
  const named = parseLevel(String(value), column.unit.size === 0.01 && Number(value) >= 1);
  return named?.isSure && COMMON_LEVELS.includes(named.level) ? named : undefined;
}

const horizonIn = (column: Setting): number | undefined =>
  settingIn(column, '(time )?horizon|holding period|holding days');

/** The value on which all the defined entries agree. Undefined if they differ or there are none. */
function agreed<Value>(values: (Value | undefined)[], key: (value: Value) => number): Value | undefined {
  const named = values.filter((value) => value !== undefined);
  return new Set(named.map(key)).size === 1 ? named[0] : undefined;
}

function readTitles(titles: string[]): Pick<Heading, 'named' | 'horizon'> {
  const lines = titles.filter((title) =>
    word('var|value.at.risk|confidence|horizon|holding').test(spaceOut(title)),
  );
  // The patterns are strict, so that "monthly report" is not read as a horizon, nor a date or a
  // desk's number as a level.
  const levels = lines
    .flatMap((line) => line.match(/(?<![\d.])(9[\d.,]+ ?%|0\.9\d*)/g) ?? [])
    .map((text) => parseHeading(text));
  const horizons = lines.flatMap(
    (line) =>
      line.match(/(?<![\d.])\d\d?[ -]?d(ays?)?\b( window| look)?|(horizon|holding period)\W+\d+/gi) ?? [],
  );
  return {
    named: agreed(
      levels.map(({ kind, named }) => (kind === 'bare' ? named : undefined)),
      ({ level }) => level,
    ),
    horizon: agreed(
      horizons.map((text) => parseHeading(text).horizon),
      (days) => days,
    ),
  };
}

/** Gives the table's level and horizon to the forecasts whose headers name none. */
export function addContext<Each extends Setting>(columns: Each[], titles: string[]): Each[] {
  const settings = columns.filter((column) => levelIn(column) ?? horizonIn(column));
  const risks = columns.filter(({ kind }) => kind === 'var');
  const inTitles = readTitles(titles);
  // If any VaR header names a level or a horizon, a title may just repeat that header, so the title's is ignored.
  const [named, horizon] = [
    risks.some((risk) => risk.named) ? undefined : inTitles.named,
    risks.some((risk) => risk.horizon) ? undefined : inTitles.horizon,
  ];
  return columns.map((column) => {
    if (settings.includes(column)) return { ...column, kind: 'other' };
    if (column.kind === 'pnl') return column;
    const own = settings.filter(({ kind }) => kind === (column.kind === 'es' ? 'es' : 'var'));
    const applying = [...own, ...settings.filter(({ kind }) => kind !== 'es' && kind !== 'var')];
    return {
      ...column,
      named:
        column.named ?? applying.map(levelIn).find(Boolean) ?? (column.kind === 'es' ? undefined : named),
      horizon: column.horizon ?? applying.map(horizonIn).find(Boolean) ?? horizon,
    };
  });
}
