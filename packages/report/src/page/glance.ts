// The short summary beside a book's VaR and ES: its largest risk, its worst scenario and its limits.
import type { Analysis, AnalysisDraft } from '@tailrisk/analysis';
import { scaleScenario, summarizeContributions } from '@tailrisk/analysis/internal';
import { greatest } from 'd3-array';
import { atLevel, formatCell } from '../tables/table.js';
import { inMoney } from '../wording/figures.js';
import { describeLimits } from '../wording/fund.js';
import type { Build, Child } from './dom.js';
import type { View } from './types.js';

const PENDING = 'Still being worked out.';
const ABSENT = 'Not available.';

function describeLargestRisk(analysis: Analysis, { level, value }: View): string {
  const assets = atLevel(summarizeContributions(analysis, value), level).at(0)?.assets ?? [];
  const largest = greatest(assets, ({ share }) => share);
  if (!largest) return ABSENT;
  const amount = inMoney(largest.money ?? NaN, analysis.subject.holdings?.book?.base);
  return `${largest.name} makes ${formatCell(100 * largest.share, 0)}% of the ES, or ${amount}.`;
}

function describeWorstScenario({ stress }: Analysis, { value }: View): string {
  // A reverse stress test is skipped, because its loss is the amount that the user chose.
  const worst = greatest(
    stress?.data?.scenarios.filter(({ kind }) => kind !== 'reverse') ?? [],
    ({ loss }) => loss,
  );
  if (!stress?.data || !worst) return ABSENT;
  const { book } = stress.data;
  const { name, kind, from, to, loss } = scaleScenario(worst, book ? 1 : value);
  const when = kind === 'crisis' || kind === 'worst' ? ` (${from} to ${to})` : '';
  return loss > 0 ? `${name}${when} would lose ${inMoney(loss, book?.base)}.` : 'None of them loses.';
}

/** Returns null for a single series. */
export function renderGlance(h: Build, analysis: Analysis | AnalysisDraft, view: View): Child {
  const { subject, fund } = analysis;
  if (!subject.holdings) return null;
  const when = (describe: (whole: Analysis, view: View) => string): string =>
    'awaits' in analysis ? PENDING : describe(analysis, view);
  const item = (title: string, id: string, text: string, tone = ''): HTMLElement =>
    h('div', { class: tone }, h('dt', {}, h('a', { href: `#${id}` }, title)), h('dd', {}, text));
  const limits = fund?.limits ?? [];
  return h(
    'dl',
    { class: 'glance' },
    item('Largest risk', 'contributions', when(describeLargestRisk)),
    subject.times && item('Worst scenario', 'stress', when(describeWorstScenario)),
    limits.length > 0 &&
      item(
        'Limits',
        'limits',
        describeLimits(limits, subject.holdings.book?.base),
        limits.some(({ exceeded }) => exceeded) ? 'bad' : '',
      ),
  );
}
