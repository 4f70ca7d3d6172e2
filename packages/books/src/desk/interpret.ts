// Turns one desk's table into records by settling its columns, periods, units and signs, in that order.
import { RiskError } from '@tailrisk/core-stats';
import { invalidArgument } from '@tailrisk/core-stats/checks';
import type { NumberTable } from '@tailrisk/series';
import { groups } from 'd3-array';
import type { Account } from './account.js';
import { checkBreachFlag } from './breach-flags.js';
import { choosePnl } from './choose-pnl.js';
import { chooseTail, chooseVar } from './choose-var.js';
import { checkValues, type Column, readColumns, type RiskColumn } from './columns.js';
import type { LayoutOptions } from './options.js';
import { pairUp } from './pairs.js';
import { choosePeriods } from './periods.js';
import { type DeskRecord, withFailures } from './record.js';
import { readSavedForecasts, savedSettings } from './saved-forecasts.js';
import { alignShortfall, pairShortfalls } from './shortfall.js';
import { holdsLosses, signOfVar } from './signs.js';
import { summarizeReadings } from './summary.js';
import { warnAboutOrder, warnAboutValues } from './suspicions.js';
import { checkTiming } from './timing.js';
import { delay, multiply } from './values.js';

/** The model's name as the header has it, or the whole header if two would share a name. */
function methodOf(risk: RiskColumn, all: RiskColumn[]): string {
  const nameOf = ({ title, qualifier }: Column): string =>
    /^([^%]*[^\d%])[ _.-](?:var|value[ _]?at[ _]?risk)[ _.-]?[\d.]* ?%?$/i.exec(title)?.[1] ??
    (qualifier || 'forecast');
  const twins = all.filter((other) => other.level === risk.level && nameOf(other) === nameOf(risk));
  if (twins.length === 1) return nameOf(risk);
  const repeats = twins.slice(0, twins.indexOf(risk)).filter(({ title }) => title === risk.title).length;
  return repeats > 0 ? `${risk.title} (${repeats + 1})` : risk.title;
}

function chooseColumns(table: NumberTable, options: LayoutOptions, account: Account) {
  const { lag = 0 } = options;
  const columns = readColumns(table);
  const pnls = choosePnl(columns, options, account);
  const allRisks = chooseVar(columns, options, account);
  for (const column of [...pnls, ...allRisks]) checkValues(column, table.lines);
  const losesAbove = options.side === 'short' || holdsLosses(pnls[0], allRisks, options);
  const periods = choosePeriods(
    table,
    pnls,
    chooseTail(allRisks, losesAbove, options, account),
    options,
    account,
  );
  const { step } = periods;
  if (lag > 0)
    account.notes.push(`Each VaR is tested against the P&L ${lag === 1 ? 'one row' : `${lag} rows`} later.`);
  const isTested = (_: number, t: number): boolean =>
    t >= lag && (t - lag) % step === 0 && t + step <= table.lines.length;
  const asOutcome = (column: Column): Column => ({ ...column, values: column.values.filter(isTested) });
  const asForecast = <Each extends Column>(column: Each): Each => ({
    ...column,
    values: delay(column.values, lag).filter(isTested),
  });
  return {
    horizon: periods.horizon,
    times: table.times && table.times.filter(isTested),
    lines: table.lines.filter(isTested),
    pnls: periods.pnls.map(asOutcome),
    risks: periods.risks.map(asForecast),
    flags: step > 1 ? [] : columns.filter(({ kind, error }) => kind === 'breach' && !error).map(asOutcome),
    others: columns.map(asForecast),
  };
}

function interpretColumns(table: NumberTable, options: LayoutOptions, account: Account): DeskRecord[] {
  const { side = 'long', varColumn } = options;
  const { horizon, times, lines, pnls, risks, flags, others } = chooseColumns(table, options, account);
  if (lines.length === 0)
    throw new RiskError('NO_DATA', 'The table has too few rows for one forecast and its outcome.');
  const pairs = pairUp(pnls, risks, others, options, account);
  const shortfalls = pairShortfalls(others, [...new Set(pairs.map(({ risk }) => risk))], options, account);
  const readings = pairs.map((pair) => {
    const { pnl, risk, scale } = pair;
    // A column of losses already gives the position's own losses, whether the position is long or short.
    const losesAbove = side === 'short' || holdsLosses(pnl, risks, options);
    const losses = multiply(pnl.values, losesAbove ? 1 : -1);
    const sign = signOfVar({ ...risk, values: multiply(risk.values, scale) }, losses, lines, options);
    if (options.lag === undefined) checkTiming(pnl, risk, account);
    const shortfall = shortfalls.get(risk);
    if (shortfall) checkValues(shortfall, lines, true);
    const expectedShortfall =
      shortfall && alignShortfall(shortfall, risk, sign * scale, lines, options, account);
    const valueAtRisk = multiply(risk.values, sign * scale);
    return {
      ...pair,
      losesAbove,
      sign,
      losses,
      valueAtRisk,
      expectedShortfall,
      shortfall: expectedShortfall && shortfall,
    };
  });
  for (const flag of flags) checkBreachFlag(flag, readings, lines, options, account);
  account.notes.unshift(summarizeReadings(readings));
  account.notices.push(
    ...readings.flatMap((reading) => warnAboutValues(reading, lines)),
    ...warnAboutOrder(readings),
  );

  const valuesOf = (wanted: string): Float64Array | undefined =>
    others.find(({ name, error }) => !error && name.toLowerCase() === wanted.toLowerCase())?.values;
  return groups(readings, ({ pnl }) => pnl).map(([pnl, own]) => {
    const returns = multiply(own[0].losses, side === 'short' ? 1 : -1);
    const forecasts = own.map(({ risk, valueAtRisk, expectedShortfall }) => {
      const method =
        varColumn ??
        methodOf(
          risk,
          own.map((each) => each.risk),
        );
      const volatility =
        valuesOf(`${method} volatility`) ?? (risks.length === 1 ? valuesOf('volatility') : undefined);
      return withFailures(returns, {
        method,
        level: risk.level,
        side,
        valueAtRisk,
        expectedShortfall,
        volatility,
      });
    });
    return { name: pnl.title, horizon, times, lines, returns, forecasts };
  });
}

export function interpretTable(table: NumberTable, options: LayoutOptions, account: Account): DeskRecord[] {
  if (table.lines.length === 0) throw new RiskError('NO_DATA', 'The table has no rows on those dates.');
  const saved = savedSettings(table);
  if (!saved) return interpretColumns(table, options, account);
  const { side = saved.side, horizon = saved.horizon, ...others } = options;
  if (horizon !== saved.horizon)
    throw invalidArgument('horizon', `${saved.horizon}, as these forecasts say`, horizon);
  const record = readSavedForecasts(table, { side, horizon }, others, account);
  return record
    ? [record]
    : interpretColumns(table, { ...others, side }, account).map((each) => ({ ...each, horizon }));
}
