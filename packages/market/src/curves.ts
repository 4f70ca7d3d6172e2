// Turns histories of yields and spreads into factors. The histories are in percent, and the factors hold fractions.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import {
  invalidArgument,
  isObject,
  listSome,
  notice,
  noticesIf,
  quote,
  toSample,
} from '@tailrisk/core-stats/checks';
import type { CurveTerms } from '@tailrisk/instruments';
import { nameTenor, yieldsOf } from '@tailrisk/instruments/internal';
import type { Series } from '@tailrisk/series';
import { DAY, formatTime, startOfDay } from '@tailrisk/series/internal';
import { least, max, sort } from 'd3-array';
import { sampleOn } from './calendar.js';
import { cutAt, type Factor, lastTime, mergeTimes } from './factor.js';
import { parseTenor } from './tenors.js';

export interface CurveHistory {
  terms: CurveTerms;
  /** One factor for each tenor, all on the same days. */
  factors: Factor[];
  notices: Notice[];
}

/** A tenor that has had no quote for longer than this is taken to be no longer issued. */
const LONGEST_PAUSE = 7 * DAY;
/** When a curve has more than `MAX_TENORS` tenors (the ECB's has 358), only the nearest to each of these is kept. */
const USUAL_TENORS = [1 / 12, 0.25, 0.5, 1, 2, 3, 4, 5, 7, 10, 12, 15, 20, 25, 30, 40, 50];
const MAX_TENORS = 20;
/** A history that never exceeds this value, in percent, may have been written in fractions by mistake. */
const SMALL = 0.2;

/** Converts a dated series in percent to fractions. `owner` names the series in error messages. */
function toLevels(series: Series, owner: string): Pick<Factor, 'times' | 'path'> {
  const values = toSample(series.values, owner);
  if (series.times?.length !== values.length || !['levels', 'prices'].includes(series.input))
    throw new RiskError('WRONG_INPUT_KIND', `${owner} must be levels with dates.`);
  const wild = values.find((value) => value > 100 || value < -10);
  if (wild !== undefined)
    throw new RiskError('INVALID_NUMBER', `${owner} reaches ${wild}, and must be in percent.`, {
      remedy: { advice: 'Divide basis points by 100.' },
    });
  return { times: Float64Array.from(series.times, startOfDay), path: values.map((value) => value / 100) };
}

function warnIfSmall(factors: Factor[], owner: string): Notice[] {
  const largest = 100 * (max(factors, ({ path }) => max(path, Math.abs)) ?? 0);
  return noticesIf([
    largest > 0 && largest < SMALL,
    'DOUBTFUL_UNITS',
    `${owner} never passes ${SMALL}, and is taken in percent. If it holds fractions, multiply them by 100.`,
  ]);
}

export function toSpreadFactor(series: Series, name: string): { factor: Factor; notices: Notice[] } {
  const owner = `The spread ${quote(name)}`;
  const terms = {
    id: `spread:${name}`,
    name,
    kind: 'spread',
    movesBy: 'difference',
    isInverted: true,
  } as const;
  const factor = { ...terms, ...toLevels(series, owner) };
  return { factor, notices: warnIfSmall([factor], owner) };
}

/**
 * Estimates a tenor's move from day t - 1 to day t from the nearest tenors that are quoted on both days.
 * The move is interpolated linearly between those tenors, and extrapolated flat beyond them.
 */
function moveOfNeighbours(tenors: number[], table: Float64Array[], own: number, t: number): number {
  const moveOf = (i: number): number => table[i][t] - table[i][t - 1];
  const below = tenors.findLastIndex((_, i) => i < own && !Number.isNaN(moveOf(i)));
  const above = tenors.findIndex((_, i) => i > own && !Number.isNaN(moveOf(i)));
  if (below < 0 || above < 0) return below === above ? 0 : moveOf(Math.max(below, above));
  const share = (tenors[own] - tenors[below]) / (tenors[above] - tenors[below]);
  return moveOf(below) + share * (moveOf(above) - moveOf(below));
}

/**
 * Fills the days on which a tenor was not issued with the moves of its neighbours.
 * Each filled gap is adjusted to meet the tenor's own quotes at both ends.
 */
function fillTenor(tenors: number[], table: Float64Array[], own: number): Float64Array {
  const path = table[own].slice();
  for (let start = 0; start < path.length; start++) {
    if (!Number.isNaN(path[start])) continue;
    let end = start;
    while (Number.isNaN(path[end])) end++;
    let level = start > 0 ? path[start - 1] : 0;
    const step = (t: number): number => (level += t > 0 ? moveOfNeighbours(tenors, table, own, t) : 0);
    for (let t = start; t < end; t++) path[t] = step(t);
    const miss = end < path.length ? path[end] - step(end) : 0;
    for (let t = start; t < end; t++)
      path[t] += start > 0 ? (miss * (t - start + 1)) / (end - start + 1) : miss;
  }
  return path;
}

function findTenors(columns: readonly Series[], owner: string): { years: number; series: Series }[] {
  if (
    !(columns instanceof Array) ||
    columns.length === 0 ||
    !columns.every((each: Series) => isObject(each) && typeof each.name === 'string')
  )
    throw invalidArgument(owner, 'a list of series, one for each tenor', columns);
  const all = sort(
    columns.map((series) => ({ years: parseTenor(series.name) ?? NaN, series })),
    ({ years }) => years,
  );
  const unknown = all.filter(({ years }) => Number.isNaN(years)).map(({ series }) => quote(series.name));
  if (unknown.length > 0)
    throw new RiskError(
      'COLUMN_NOT_FOUND',
      `${owner} has columns that name no tenor: ${listSome(unknown)}.`,
      {
        remedy: { advice: 'Head each column with one, such as 3m or 10y.' },
      },
    );
  const twice = all.findIndex(({ years }, i) => i > 0 && nameTenor(years) === nameTenor(all[i - 1].years));
  if (twice < 0) return all;
  throw new RiskError(
    'AMBIGUOUS_COLUMN',
    `${owner} has the tenor ${nameTenor(all[twice].years)} twice: in ${quote(all[twice - 1].series.name)} and ${quote(all[twice].series.name)}.`,
  );
}

/** A currency's curve as of `time`, made of the tenors that are still quoted at that time. */
export function toCurveHistory(
  name: string,
  kind: CurveTerms['kind'],
  columns: readonly Series[],
  time: number,
): CurveHistory {
  const owner = `The ${name} curve`;
  const terms = { id: '', name: `${name} curve`, kind: 'yield', movesBy: 'difference' } as const;
  const given = findTenors(columns, owner).map(({ years, series }) => ({
    years,
    ...terms,
    ...toLevels(series, owner),
  }));
  const earliest = least(given, ({ times }) => times[0]) ?? given[0];
  const quoted = given
    .filter((each) => each === earliest || each.times[0] <= time)
    .map((each) => ({ ...cutAt(each, time), years: each.years }));
  const times = mergeTimes(quoted);
  const [tenors, table] = [quoted.map(({ years }) => years), quoted.map((each) => sampleOn(times, each))];
  const issued = quoted.filter((each) => lastTime(each) >= lastTime({ times }) - LONGEST_PAUSE);
  const usable = issued.filter(({ years }) => kind === 'zero' || years < 1 || Number.isInteger(2 * years));
  const nearest = new Set(
    USUAL_TENORS.map((wanted) => least(usable, ({ years }) => Math.abs(years - wanted))),
  );
  const kept = usable.length > MAX_TENORS ? usable.filter((each) => nearest.has(each)) : usable;
  if (kept.length === 0)
    throw new RiskError(
      'NO_DATA',
      `${owner} has no tenor of whole half years on ${formatTime(lastTime({ times }))}.`,
    );
  const curve = { name, kind, tenors: kept.map(({ years }) => years) };
  const factors = yieldsOf(curve).map((id, i) => ({
    ...terms,
    id,
    name: `${name} ${nameTenor(kept[i].years)}`,
    times,
    path: fillTenor(tenors, table, quoted.indexOf(kept[i])),
  }));
  const thinned = `${owner} is built on ${kept.length} of its ${issued.length} tenors: ${curve.tenors.map(nameTenor).join(', ')}.`;
  return {
    terms: curve,
    factors,
    notices: [
      ...warnIfSmall(factors, owner),
      ...(kept.length < issued.length ? [notice('APPROXIMATION', thinned)] : []),
    ],
  };
}
