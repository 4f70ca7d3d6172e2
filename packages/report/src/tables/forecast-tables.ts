import { chooseHeadline, type ForecastAnalysis } from '@tailrisk/analysis';
import { explainAbsence, FORECASTS_FORMAT, LEADING_METHOD } from '@tailrisk/analysis/internal';
import type { Comparison, MethodResult, RollingForecast } from '@tailrisk/backtest';
import { formatTimes, type Returns } from '@tailrisk/series';
import { formatLevel, type Table, tabulate } from './table.js';

const atLevel = <Row extends { level: number }>(rows: Row[], level: number): Row[] =>
  rows.filter((row) => row.level === level);

/** Each method's count, main tests and verdict at one level. */
export function recordTable({ results, recommendations }: Comparison, level: number): Table {
  const rows = atLevel(results, level);
  const [{ rankedBy, reason }] = atLevel(recommendations, level);
  return tabulate(
    `Backtest at ${formatLevel(level)}`,
    rows,
    [
      ['Method', undefined, (row) => row.method],
      ['Breaches', 0, (row) => row.exceedances],
      ['Expected', 1, (row) => row.expectedExceedances],
      ['Kupiec p', 'p', (row) => row.kupiec.pValue],
      ['Lopez', 5, (row) => row.lopez],
      rankedBy === 'quantile'
        ? ['Quantile loss', 4, (row) => row.quantileLoss]
        : ['FZ loss', 4, (row) => row.fisslerZiegelLoss],
      ['Rank', 0, (row) => row.rank],
      ['Verdict', undefined, (row) => row.findings.join('; ')],
    ],
    reason,
  );
}

/** The p-value of every test at one level. */
export function testsTable({ results }: Comparison, level: number): Table {
  const p = (
    label: string,
    test: keyof MethodResult,
  ): [string, 'p', (row: MethodResult) => number | null] => [
    label,
    'p',
    (row) => (row[test] as { pValue: number | null }).pValue,
  ];
  return tabulate(
    `p-values at ${formatLevel(level)}`,
    atLevel(results, level),
    [
      ['Method', undefined, (row) => row.method],
      p('Binomial', 'binomial'),
      p('Indep.', 'independence'),
      p('Cond. cov.', 'conditionalCoverage'),
      p('Duration', 'duration'),
      p('DQ', 'dynamicQuantile'),
      p('McNeil-Frey', 'mcNeilFrey'),
      p('Z1', 'z1'),
      p('Z2', 'z2'),
      p('DM', 'versusBest'),
      ['Basel', undefined, (row) => row.trafficLight.zone],
    ],
    'A small p-value is evidence against a method; n/a is a test that could not run. DQ: dynamic quantile. ' +
      'DM: Diebold-Mariano against rank 1. Basel: the traffic light on the last 250 days.',
  );
}

/** Each method's next forecast beside its record, `auto` first. With a position's `value`, in money too. */
export function forecastTable(analysis: ForecastAnalysis, level: number, value?: number): Table {
  const { next, backtest, horizon, side } = analysis;
  const results = atLevel(backtest.data?.results ?? [], level);
  const rows = atLevel(next.data ?? [], level).map((row) => ({
    ...row,
    record: results.find(({ method }) => method === row.method),
  }));
  rows.sort((a, b) => Number(b.method === LEADING_METHOD) - Number(a.method === LEADING_METHOD));
  const money: Parameters<typeof tabulate<(typeof rows)[number]>>[2] = [
    ['VaR', 'money', (row) => row.money && row.money.valueAtRisk * (value ?? NaN)],
    ['ES', 'money', (row) => row.money && row.money.expectedShortfall * (value ?? NaN)],
  ];
  const reason = chooseHeadline(analysis, level)?.explanation ?? explainAbsence(analysis);
  return tabulate(
    `${horizon === 1 ? 'Next day' : `Next ${horizon} days`} at ${formatLevel(level)}, ${side}`,
    rows,
    [
      ['Method', undefined, (row) => row.method],
      ['VaR %', 3, (row) => row.valueAtRisk],
      ['ES %', 3, (row) => row.expectedShortfall],
      ...(value === undefined ? [] : money),
      ['Breaches', 0, (row) => row.record?.exceedances],
      ['Expected', 1, (row) => row.record?.expectedExceedances],
      [
        'Verdict',
        undefined,
        (row) => (row.plausible ? (row.record?.findings.join('; ') ?? 'not tested') : 'implausible figure'),
      ],
    ],
    horizon === 1 ? reason : `${reason} The record is of one-day forecasts.`,
  );
}

/** Every past forecast beside that day's return, one row a day. `position` is 1 for long and -1 for short. */
export function dailyForecastsTable({ name, times, returns }: Returns, rolling: RollingForecast[]): Table {
  const first = returns.length - rolling[0].valueAtRisk.length;
  const dates = times && formatTimes(times.subarray(first));
  const arrays = rolling.flatMap(
    ({ method, level, valueAtRisk, expectedShortfall, volatility }, i): [string, Float64Array][] => [
      ...(volatility && rolling[i - 1]?.method !== method
        ? [[`${method} volatility`, volatility] as [string, Float64Array]]
        : []),
      [`${method} var ${level}`, valueAtRisk],
      [`${method} es ${level}`, expectedShortfall],
    ],
  );
  return tabulate(
    'Daily forecasts',
    [...rolling[0].valueAtRisk.keys()],
    [
      ['date', undefined, (i) => dates?.[i]],
      ['ticker', undefined, () => name],
      ['return', 4, (i) => returns[first + i]],
      ...arrays.map(([label, values]): [string, number, (i: number) => number] => [
        label,
        4,
        (i) => values[i],
      ]),
      ['position', 0, () => (rolling[0].side === 'long' ? 1 : -1)],
      ['format', 0, () => FORECASTS_FORMAT],
    ],
  );
}
