import type { FundAnswers, MonitorRow } from '@tailrisk/analysis';
import { type Column, formatLevel } from '@tailrisk/report';
import type { Alert } from '../scenario-flags.js';
import { printTables } from './table.js';
import { printLines, printParagraphs, releaseNotes, wrap } from './text.js';

type Figures = 'loss' | 'limit' | 'breached' | 'zone' | 'valueAtRisk' | 'expectedShortfall' | 'stale';

/** A series that failed has an `error`, and null for its figures. */
export type MorningRow = Pick<MonitorRow, 'name' | 'to' | 'warnings' | 'input' | 'period'> & {
  [Key in Figures]: MonitorRow[Key] | null;
} & { plausible?: boolean; inDoubt?: boolean; error?: string };

export const RAISES: Record<
  Alert,
  (row: Pick<MorningRow, 'breached' | 'stale' | 'zone'> & Pick<FundAnswers, 'limits'>) => boolean
> = {
  limit: ({ limits = [] }) => limits.some(({ exceeded }) => exceeded),
  breach: ({ breached }) => breached === true,
  stale: ({ stale }) => stale === true,
  yellow: ({ zone }) => zone === 'yellow' || zone === 'red',
  red: ({ zone }) => zone === 'red',
};

const REMARKS: [cell: string, counted: string, holds: (row: MorningRow) => boolean][] = [
  ['FAILED', 'failed', ({ error }) => error !== undefined],
  ['BREACH', 'breached the VaR on the last day', RAISES.breach],
  ['', 'in the red zone', RAISES.red],
  ['STALE', 'stale', RAISES.stale],
  ['GAP', 'not judged on the last day', ({ breached, limit }) => breached === null && limit !== null],
  ['IN DOUBT', 'in doubt', ({ inDoubt }) => inDoubt === true],
  ['IMPLAUSIBLE', 'with an implausible forecast', ({ plausible }) => plausible === false],
];

export function printMorning(rows: MorningRow[], level: number): void {
  const counts = REMARKS.flatMap(([, words, holds]) =>
    rows.some(holds) ? `${rows.filter(holds).length} ${words}` : [],
  );
  const periods = new Set(
    rows.flatMap(({ error, period }) => (error === undefined ? (period ?? 'day') : [])),
  );
  const period = periods.size > 1 ? 'period' : ([...periods].at(0) ?? 'day');
  const summary =
    counts.join(', ').replaceAll('last day', `last ${period}`) || 'no breach, none red and none stale';
  printParagraphs([`${rows.length} series at ${formatLevel(level)}: ${summary}.`]);
  const isOwn = rows.some(({ input }) => input);
  const figure = (label: string): Column => ({ label, format: isOwn ? 'amount' : 2 });
  printTables([
    {
      title: `The last ${period}, and the next by auto${isOwn ? ", in each file's own units" : ''}`,
      columns: [
        { label: 'Series' },
        { label: `Last ${period}` },
        figure(isOwn ? 'Loss' : 'Loss %'),
        figure('Its VaR'),
        { label: 'Zone' },
        figure('Next VaR'),
        figure('Next ES'),
        { label: 'Alert' },
      ],
      rows: rows.map((row) => [
        row.name,
        row.to,
        row.loss,
        row.limit,
        row.zone,
        row.valueAtRisk,
        row.expectedShortfall,
        REMARKS.flatMap(([cell, , holds]) => (cell && holds(row) ? cell : [])).join(' '),
      ]),
    },
  ]);
  const errors = rows.flatMap(({ name, error }) => (error === undefined ? [] : wrap(`${name}: ${error}`)));
  if (errors.length > 0) printLines(['', ...errors]);
  releaseNotes();
}
