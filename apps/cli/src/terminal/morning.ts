import type { MonitorRow } from '@tailrisk/analysis';
import { type Column, formatLevel } from '@tailrisk/report';
import type { Alert } from '../scenario-flags.js';
import { printTables } from './table.js';
import { printLines, printParagraphs, releaseNotes, wrap } from './text.js';

type Figures = 'loss' | 'limit' | 'breached' | 'zone' | 'valueAtRisk' | 'expectedShortfall' | 'stale';

/** A series that failed has an `error`, and null for its figures. */
export type MorningRow = Pick<MonitorRow, 'name' | 'to' | 'warnings' | 'input'> & {
  [Key in Figures]: MonitorRow[Key] | null;
} & { plausible?: boolean; error?: string };

export const RAISES: Record<Alert, (row: MorningRow) => boolean> = {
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
  ['IMPLAUSIBLE', 'with an implausible forecast', ({ plausible }) => plausible === false],
];

export function printMorning(rows: MorningRow[], level: number): void {
  const counts = REMARKS.flatMap(([, words, holds]) =>
    rows.some(holds) ? `${rows.filter(holds).length} ${words}` : [],
  );
  printParagraphs([
    `${rows.length} series at ${formatLevel(level)}: ${counts.join(', ') || 'no breach, none red and none stale'}.`,
  ]);
  const isOwn = rows.some(({ input }) => input);
  const figure = (label: string): Column => ({ label, format: isOwn ? 'amount' : 2 });
  printTables([
    {
      title: `The last day, and the next by auto${isOwn ? ", in each file's own units" : ''}`,
      columns: [
        { label: 'Series' },
        { label: 'Last day' },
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
