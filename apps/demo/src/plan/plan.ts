// From the workspace and its files to the arguments of one analysis, or to the reasons why there can be none.
import type { AnalysisOptions, Book } from '@tailrisk/analysis';
import type { PresetName } from '@tailrisk/backtest';
import type { Side } from '@tailrisk/core-stats';
import type { View } from '@tailrisk/report/page';
import type { Job } from '../worker/protocol.js';
import type { FileEntry, Workspace } from '../workspace/workspace.js';
import { listAssets, listHeld, readWeights } from './assets.js';
import { applyEdits, countStrayEdits, editsOf } from './book-lines.js';
import { CHOICES } from './labels.js';
import { type Message, Messages } from './messages.js';
import { aboutFile, LACKS } from './problems.js';
import { listFundQuestions, listScenarios } from './questions.js';
import { checkSources, findBook, gatherMarket, seriesOf, type Source } from './sources.js';

export interface Plan extends Job {
  view: View;
  /** Faults that stop the report. */
  blockers: Message[];
  /** Faults in questions. The report goes on without those questions. */
  unasked: Message[];
  /** The versions of an edited book, oldest first, by their labels. */
  versions: [label: string, book: Book][];
}

type Holding = Pick<Plan, 'series' | 'options' | 'questions' | 'versions'> & { value: number };

/** One series is analysed at every offered level that its tail reaches, so that switching needs no refit. */
function levelsAround(
  chosen: number,
  { window = 1000, tailSize = window / 10 }: AnalysisOptions,
  methods: string[],
): number[] {
  const hasTail = methods.some((name) => name.includes('evt'));
  return CHOICES.level
    .map(([level]) => Number(level))
    .filter((level) => level === chosen || !hasTail || (1 - level) * window <= tailSize + 1e-9);
}

function planPortfolio(workspace: Workspace, sources: Source[], blockers: Messages): Holding {
  const { settings } = workspace;
  const assets = listAssets(workspace, sources);
  const held = listHeld(assets);
  for (const { entry, problem } of held) if (problem) blockers.all.push(aboutFile(entry, problem));
  if (assets.length === 0 && blockers.all.length === 0) blockers.add('files', 'Add a file of prices.');
  if (assets.length > 0 && held.length === 0) blockers.add('weights', 'Tick at least one asset.');
  const series = held.flatMap((asset) => asset.series ?? []);
  const input = series.at(0)?.input;
  const field = input === 'levels' ? 'unitWorth' : 'value';
  return {
    series,
    options: {
      side: settings.side as Side,
      weights: held.length > 1 ? readWeights(held, blockers) : undefined,
    },
    value: input === 'changes' ? 1 : (blockers.positive(field, settings[field]) ?? NaN),
    questions: [],
    versions: [],
  };
}

function listVersions(workspace: Workspace, entry: FileEntry, original: Book, now: Book): Plan['versions'] {
  if (now === original) return [];
  const faults = new Messages();
  const before = applyEdits(original, editsOf(workspace, entry.id).before, faults);
  const isOwnStep =
    before !== original && faults.all.length === 0 && JSON.stringify(before) !== JSON.stringify(now);
  return [
    ['As in the file', { positions: original.positions }],
    ...(isOwnStep ? [['Before the last change', before] as [string, Book]] : []),
    ['Now', now],
  ];
}

function planBook(
  workspace: Workspace,
  sources: Source[],
  { entry, book: original }: { entry: FileEntry; book: Book },
  [blockers, unasked]: Messages[],
): Holding {
  const { base, skipMissing } = workspace.settings;
  const book = original.alternatives
    ? original
    : applyEdits(original, editsOf(workspace, entry.id).now, blockers);
  const stray = countStrayEdits(original, editsOf(workspace, entry.id).now);
  if (stray > 0)
    unasked.add(
      'book',
      `The edits of ${stray === 1 ? 'one line are' : `${stray} lines are`} left out, because the book as it is now read does not have ${stray === 1 ? 'it' : 'them'}.`,
    );
  const [series, market] = [seriesOf(sources), gatherMarket(sources, blockers)];
  const names = book.positions.flatMap(({ name, otherNames = [], underlying }) => [
    name,
    ...otherNames,
    underlying ?? name,
  ]);
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  // A series that cannot be read stops the report only if the book may need it.
  for (const source of skipMissing ? [] : sources)
    for (const { name, problem } of source.failures)
      if (wanted.has(name.toLowerCase())) blockers.all.push(aboutFile(source.entry, problem));
  if (series.length === 0 && !(market.curves ?? market.zeroCurves) && blockers.all.length === 0) {
    const priced = book.positions.flatMap(({ type, name, underlying }) =>
      type === 'cash' ? [] : (underlying ?? name),
    );
    blockers.add(LACKS, `Add the files of prices for ${[...new Set(priced)].join(', ') || 'its positions'}.`);
  }
  return {
    series,
    options: { book, base: base || undefined, skipMissing, ...market },
    value: 1,
    questions: listFundQuestions(workspace, findBook(sources, 'benchmark')?.book, unasked),
    versions: listVersions(workspace, entry, original, book),
  };
}

export function planAnalysis(workspace: Workspace, sources: Source[]): Plan {
  const { settings, methods } = workspace;
  const [blockers, unasked] = [new Messages(), new Messages()];
  blockers.all.push(...checkSources(sources));
  const held = findBook(sources, 'holdings');
  const { series, options, value, questions, versions } = held
    ? planBook(workspace, sources, held, [blockers, unasked])
    : planPortfolio(workspace, sources, blockers);
  if (methods.length === 0) blockers.add('methods', 'Tick at least one method.');
  const model = {
    horizon: blockers.number('horizon', settings.horizon, 'amount'),
    window: blockers.number('window', settings.window, 'amount'),
    tailSize: blockers.number('tailSize', settings.tailSize, 'amount'),
  };
  const level = Number(settings.level);
  return {
    series,
    options: {
      ...options,
      ...model,
      // `auto` goes last, so that the tables have the same order as the command's.
      methods: methods.toSorted((a, b) => Number(a === 'auto') - Number(b === 'auto')) as PresetName[],
      levels: held || series.length > 1 ? [level] : levelsAround(level, model, methods),
      ...(settings.areOthersStill && { others: 'still' }),
    },
    questions: [...listScenarios(workspace, value, unasked), ...questions],
    view: { level, value },
    blockers: blockers.all,
    unasked: unasked.all,
    versions,
  };
}
