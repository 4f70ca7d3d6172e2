// The page for forecasts that were made elsewhere.
import type { TableEvaluation, TableRecord } from '@tailrisk/analysis';
import { checkOptions, checkResult } from '@tailrisk/core-stats/checks';
import { formatTimes } from '@tailrisk/series';
import { formatLevel } from '../tables/table.js';
import { count, spanOf } from '../wording/figures.js';
import { describeTrust, leadingResult } from '../wording/trust.js';
import { renderBlock } from './blocks.js';
import { type Build, builderFor, bullets } from './dom.js';
import { recordBlocks } from './record-blocks.js';
import { savePage } from './save.js';
import type { RenderContext } from './types.js';
import { renderVerdict, renderWarnings } from './verdict.js';

/** The number of tables that start open: the verdicts, and how far off each method was. */
const OPEN_TABLES = 2;

/** One P&L column at one level. */
interface Case {
  record: TableRecord;
  level: number;
  title: string;
}

function listCases({ records }: TableEvaluation): Case[] {
  return records.flatMap((record) =>
    record.comparison.recommendations
      .map(({ level }) => ({ record, level, title: `${record.name} at ${formatLevel(level)}` }))
      .sort((a, b) => b.level - a.level),
  );
}

function renderLead(h: Build, evaluation: TableEvaluation, name: string): HTMLElement {
  const { horizon, records, notes, warnings } = evaluation;
  const [{ times, returns, comparison }] = records;
  const dates = times ? `, from ${formatTimes([times[0], times[times.length - 1]]).join(' to ')}` : '';
  const span = `${count(returns.length)} ${spanOf(horizon)}`;
  const verdicts = listCases(evaluation).map(({ record, level, title }) => {
    const result = leadingResult(record.comparison, level);
    return renderVerdict(h, title, result.method, result, describeTrust(result));
  });
  return h(
    'section',
    { id: 'answer' },
    h('p', { class: 'eyebrow' }, 'Have these forecasts earned trust?'),
    h('h1', {}, name),
    h('p', { class: 'lede' }, `${span} of a ${comparison.results[0].side} position${dates}.`),
    h('div', { class: 'verdicts' }, ...verdicts),
    renderWarnings(h, warnings),
    h('h2', {}, 'How the file was understood'),
    bullets(h, notes, { class: 'notes' }),
  );
}

function renderCase(h: Build, { record, level, title }: Case, context: RenderContext): HTMLElement {
  const { times, returns, forecasts, comparison } = record;
  const { method, horizon } = leadingResult(comparison, level);
  const [lead] = forecasts.filter((each) => each.method === method && each.level === level);
  const outcomes = { times, returns, horizon, quantity: 'P&L', units: "the file's units" };
  const { charts, tables } = recordBlocks(outcomes, comparison, lead, OPEN_TABLES);
  const cards = [...charts, ...tables].map((block) => renderBlock(h, block, context));
  return h('section', {}, h('h2', {}, title), h('div', { class: 'cards' }, ...cards));
}

/** The result of `evaluateTable` as one HTML page with no script and no outside resource. `name` is its title. */
export async function renderEvaluation(
  evaluation: TableEvaluation,
  options: { name?: string } = {},
): Promise<string> {
  checkResult(evaluation, 'evaluation', 'evaluateTable', 'results');
  const { name = 'Forecasts' } = checkOptions(options, ['name']);
  return savePage(`${name}: backtest`, (context) => {
    const h = builderFor(context.document, [name, ...evaluation.records.map((record) => record.name)]);
    return [
      renderLead(h, evaluation, name),
      ...listCases(evaluation).map((each) => renderCase(h, each, context)),
    ];
  });
}
