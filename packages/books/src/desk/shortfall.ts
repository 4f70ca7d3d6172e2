// Pairs each ES with the VaR of the same model and level, because the tests of an ES need that VaR.
import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote, refusal } from '@tailrisk/core-stats/checks';
import { type Account, inPercent, leaveOut, warnOfLeftOut } from './account.js';
import { type Column, findColumn, type RiskColumn } from './columns.js';
import type { LayoutOptions } from './options.js';
import { findShortfallScale } from './units.js';
import { isMostlyNegative, multiply, typicalSize } from './values.js';

/**
 * Under a normal distribution, the 99% ES is 1.15 times the 99% VaR and the 97.5% ES is 1.005 times that VaR.
 * An ES below this ratio to a 99% VaR is probably at 97.5%.
 */
const LOWEST_RATIO_AT_99 = 1.06;

/**
 * The largest share of days on which an ES may be missing.
 * Such days are lost to the VaR's tests too, so an ES with more gaps is left out.
 */
const MOST_GAPS = 0.02;

function findOwners(shortfall: Column, risks: RiskColumn[], all: Column[], isChosen: boolean): RiskColumn[] {
  const { named, horizon, words, qualifier, unit } = shortfall;
  const isOwn = (risk: Column): boolean => risk.words.join() === words.join();
  const levels = new Set(
    all.filter((each) => each.kind === 'var' && isOwn(each)).map((each) => each.named?.level),
  );
  if (!named && levels.size > 1 && !isChosen) return [];
  const possible = risks.filter(
    (risk) =>
      (named?.level ?? risk.level) === risk.level && (horizon ?? risk.horizon ?? 1) === (risk.horizon ?? 1),
  );
  const tests: ((risk: RiskColumn) => boolean)[] = [
    (risk) => isOwn(risk) && risk.unit.size === unit.size && risk.unit.currency === unit.currency,
    isOwn,
    (risk) => risk.qualifier === qualifier,
    () =>
      isChosen ||
      (qualifier === '' && all.filter(({ kind }) => kind === 'es').every((each) => each.qualifier === '')),
  ];
  return tests.map((test) => possible.filter(test)).find(({ length }) => length > 0) ?? [];
}

export function pairShortfalls(
  columns: Column[],
  risks: RiskColumn[],
  { esColumn, varColumn }: LayoutOptions,
  { notes }: Account,
): Map<RiskColumn, Column> {
  const isChosen = esColumn !== undefined;
  const shortfalls = isChosen
    ? [findColumn(columns, esColumn)]
    : columns.filter(({ kind, title }) => kind === 'es' && risks.every((risk) => risk.title !== title));
  const pairs = new Map<RiskColumn, Column>();
  for (const shortfall of shortfalls) {
    const owners = findOwners(shortfall, risks, columns, isChosen).filter((risk) => !pairs.has(risk));
    if (owners.length > 1 && isChosen)
      throw refusal(
        'INVALID_ARGUMENT',
        'esColumn',
        'could belong to any of several VaR columns.',
        bySetting('Name one with', 'varColumn'),
      );
    const { named } = shortfall;
    if (owners.length === 1) pairs.set(owners[0], shortfall);
    else if (named && risks.every(({ level }) => level !== named.level))
      leaveOut(
        [shortfall],
        `an ES is tested with the VaR at its own level, here ${inPercent(named.level)}`,
        notes,
      );
    else if (isChosen || varColumn === undefined)
      leaveOut([shortfall], 'unclear which VaR it belongs to', notes);
  }
  return pairs;
}

/**
 * Converts the ES to the sign and units of the VaR, which is `risk` times `factor`.
 * Undefined if the ES cannot belong to that VaR.
 */
export function alignShortfall(
  shortfall: Column,
  risk: RiskColumn,
  factor: number,
  lines: Int32Array,
  { esColumn }: LayoutOptions,
  { notices }: Account,
): Float64Array | undefined {
  const scale = findShortfallScale(shortfall, risk, Math.abs(factor));
  const valueAtRisk = multiply(risk.values, factor);
  // An ES can forecast a gain only if its VaR does. Otherwise a mostly negative ES writes losses as negative.
  const sign = isMostlyNegative(valueAtRisk)
    ? Math.sign(factor)
    : isMostlyNegative(shortfall.values)
      ? -1
      : 1;
  const values = multiply(shortfall.values, sign * (scale ?? NaN));
  const line = lines.find((_, t) => values[t] < valueAtRisk[t]);
  const isOfLowerLevel =
    esColumn === undefined &&
    !shortfall.named &&
    risk.level === 0.99 &&
    typicalSize(values) < LOWEST_RATIO_AT_99 * typicalSize(valueAtRisk);
  const gaps = lines.filter((_, t) => Number.isNaN(values[t]) && !Number.isNaN(valueAtRisk[t])).length;
  let doubt: string;
  if (scale === undefined) doubt = `not in the units of ${quote(risk.title)}`;
  else if (line !== undefined)
    doubt = `below ${quote(risk.title)} on line ${line}, which an ES at the same level cannot be`;
  else if (isOfLowerLevel)
    doubt = `it names no level, and is as close to ${quote(risk.title)} as a 97.5% ES would be`;
  else if (esColumn === undefined && gaps > Math.max(1, MOST_GAPS * lines.length))
    doubt = `missing on ${gaps} days that have a VaR`;
  else return values;
  if (esColumn !== undefined)
    throw new RiskError('INVALID_NUMBER', `${quote(shortfall.title)} is ${doubt}.`, { line });
  notices.push(...warnOfLeftOut([shortfall], doubt));
  return undefined;
}
