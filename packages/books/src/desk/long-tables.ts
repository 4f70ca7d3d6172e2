// Interprets a long table, which arrives split into one table per desk, model, level or measure.
import { RiskError } from '@tailrisk/core-stats';
import { labelled, notice, quote } from '@tailrisk/core-stats/checks';
import type { NumberTable } from '@tailrisk/series';
import { groups, max, min } from 'd3-array';
import { type Account, inPercent } from './account.js';
import { parseHeading } from './header/heading.js';
import { COMMON_LEVELS } from './header/level.js';
import { interpretTable } from './interpret.js';
import type { LayoutOptions } from './options.js';
import type { DeskRecord } from './record.js';

type KeyedRecord = DeskRecord & { keys: string[] };

const isVar = (name: string): boolean => parseHeading(name).kind === 'var';

/** Pivots rows such as "date, VaR 99%, 1.2" into one column per measure, on the union of their dates. */
function widenMeasures(tables: readonly NumberTable[]): readonly NumberTable[] {
  const [{ columns, times: firstTimes, keys: firstKeys = [] }] = tables;
  const measure = firstKeys.findIndex((_, k) => tables.some(({ keys = [] }) => isVar(keys[k])));
  const value = columns.length === 1 ? 0 : columns.findIndex(({ name }) => /^(value|amount)/i.test(name));
  if (measure < 0 || value < 0 || !firstTimes || columns.some(({ name }) => isVar(name))) return tables;
  const otherKeys = ({ keys = [] }: NumberTable): string[] => keys.toSpliced(measure, 1);
  return groups(tables, (table) => otherKeys(table).join()).map(([, group]) => {
    const lineAt = new Map(
      group.flatMap(({ times, lines }) => Array.from(times ?? [], (time, t) => [time, lines[t]] as const)),
    );
    const times = Float64Array.from(lineAt.keys()).sort();
    const spread = (table: NumberTable, i: number): NumberTable['columns'][number] => {
      const column = table.columns[i];
      const known = new Map(Array.from(table.times ?? [], (time, t) => [time, column.values[t]]));
      const values = times.map((time) => known.get(time) ?? NaN);
      if (i !== value) return { ...column, values };
      const name = table.keys?.[measure] ?? '';
      return { ...column, values, name, labels: [name] };
    };
    const risk = group.find(({ keys = [] }) => isVar(keys[measure])) ?? group[0];
    return {
      ...risk,
      keys: otherKeys(risk),
      times,
      lines: Int32Array.from(times, (time) => lineAt.get(time) ?? 0),
      columns: [
        ...columns.flatMap((_, i) => (i === value ? [] : spread(risk, i))),
        ...group.map((table) => spread(table, value)),
      ],
    };
  });
}

/**
 * Adds levels and horizons found in the keys, such as "HS 99" and "HS 95" or "1D" and "10D", to the headers.
 * Every table's key must name one, so that a single desk called 99 is not read as a level.
 */
function labelWithKeys(tables: readonly NumberTable[]): NumberTable[] {
  const headings = tables.map(({ keys = [] }) => keys.map((key) => parseHeading(key)));
  const isLevel = (k: number): boolean =>
    headings.every((each) => COMMON_LEVELS.includes(each[k].named?.isSure ? each[k].named.level : 0));
  const isHorizon = (k: number): boolean => headings.every((each) => each[k].horizon);
  return tables.map((table, i) => {
    const added = headings[i].flatMap(({ named, horizon }, k) => [
      ...(named && isLevel(k) ? [inPercent(named.level)] : []),
      ...(isHorizon(k) ? [`${horizon}d`] : []),
    ]);
    const columns = table.columns.map((column) =>
      ['var', 'es'].includes(parseHeading(column.name).kind)
        ? { ...column, labels: [...(column.labels ?? [column.name]), ...added] }
        : column,
    );
    return { ...table, columns };
  });
}

const areEqual = (a: Float64Array | null, b: Float64Array | null): boolean =>
  a?.length === b?.length && (a ?? []).every((value, t) => Object.is(value, b?.[t]));

/** Merges records with the same P&L into one record: they are rival models, or one model at several levels. */
function mergeRivals(records: KeyedRecord[]): DeskRecord[] {
  const firstOf = (record: KeyedRecord): KeyedRecord | undefined =>
    records.find(
      ({ name, times, returns }) =>
        name === record.name && areEqual(times, record.times) && areEqual(returns, record.returns),
    );
  return groups(records, firstOf).map(([, group]) => {
    const [{ keys: firstKeys, ...first }] = group;
    const isShared = (_: string, k: number): boolean => group.every(({ keys }) => keys[k] === firstKeys[k]);
    const forecasts = group.flatMap(({ keys, forecasts: own }) =>
      own.map((each) => {
        const model = keys.flatMap((key, k) => {
          const { named, qualifier } = parseHeading(key);
          return isShared(key, k) ? [] : (named?.level === each.level ? qualifier : key) || [];
        });
        return {
          ...each,
          method: [...model, ...(each.method === 'forecast' ? [] : [each.method])].join(' ') || each.method,
        };
      }),
    );
    return { ...first, name: [...firstKeys.filter(isShared), first.name].join(' '), forecasts };
  });
}

/**
 * A table that cannot be interpreted is skipped with a warning, unless every table fails.
 * An error on a specific line is always thrown, so that the user corrects the line.
 */
export function interpretTables(
  all: readonly NumberTable[],
  options: LayoutOptions,
  account: Account,
): DeskRecord[] {
  const tables = widenMeasures(all);
  if (tables.length === 1) return interpretTable(tables[0], options, account);
  const errors: RiskError[] = [];
  const skip = (name: string, reason: string): void => {
    account.notices.push(notice('NOT_TESTED', `${quote(name)} is not tested: ${reason}`, [name]));
  };
  const records = labelWithKeys(tables).flatMap(({ keys = [], ...table }) => {
    const own: Account = { notes: [], notices: [] };
    const name = keys.join(' ');
    try {
      const found = interpretTable(table, options, own);
      account.notes.push(...own.notes);
      account.notices.push(...labelled(own.notices, name, quote(name)));
      return found.map((record) => ({ ...record, keys }));
    } catch (error) {
      if (!(error instanceof RiskError) || error.line !== undefined) throw error;
      errors.push(error);
      skip(name, `${error.option ? `its ${error.option} ` : ''}${error.problem}`);
      return [];
    }
  });
  if (records.length === 0) throw errors.find(({ code }) => code !== 'NO_DATA') ?? errors[0];
  const shortest = min(records, ({ horizon }) => horizon);
  for (const { keys, horizon } of records)
    if (horizon !== shortest) skip(keys.join(' '), 'it is for another horizon.');
  // The first record is the main one, so very short records, such as rows under a mistyped name, go last.
  const longest = max(records, ({ lines }) => lines.length) ?? 0;
  const isScrap = ({ lines }: DeskRecord): number => Number(lines.length < longest / 10);
  return mergeRivals(records.filter(({ horizon }) => horizon === shortest)).sort(
    (a, b) => isScrap(a) - isScrap(b),
  );
}
