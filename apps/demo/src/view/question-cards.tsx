// The questions. Each card shows its own answer.
import { type Book, summarize } from '@tailrisk/analysis';
import { describeStress } from '@tailrisk/report';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Choices, LABELS } from '../plan/labels.js';
import { unitOfShock } from '../plan/questions.js';
import { seriesOf, type Source } from '../plan/sources.js';
import type { Shown } from '../session.js';
import { useBench } from './context.js';
import { CheckField, Fold, SelectField, Suggestions, TextField, useSettings } from './fields.js';
import { Rows } from './rows.js';
import { Slot } from './slot.js';

/** The sections of the report that stand in a card here. */
export const ANSWERED_IN_CARDS = ['limits', 'benchmark', 'what-if', 'groups'];

const LIMITS: Choices = [
  ['var', 'VaR'],
  ['es', 'ES'],
  ['ratio', "VaR over the benchmark's"],
];

const unique = (names: (string | undefined)[]): string[] => [...new Set(names.flatMap((name) => name || []))];
const asChoices = (names: string[], word = (name: string) => name, prefix = ''): Choices =>
  names.map((name) => [prefix + name, word(name)]);

const namesOfPrices = (sources: Source[]): string[] =>
  unique(seriesOf(sources).map(({ name, input }) => (input === 'levels' ? undefined : name)));

function listShockable(sources: Source[], book: Book | undefined, base: string | null | undefined): Choices {
  const lines = book?.positions ?? [];
  const options = lines.filter(({ type }) => type === 'call' || type === 'put');
  const curves = sources.filter(
    ({ role, entry }) => book && entry.target && (role === 'curve' || role === 'zeroCurve'),
  );
  const codeOf = ({ entry }: Source): string => entry.target.toUpperCase();
  const prices = namesOfPrices(sources);
  const currencies = unique(lines.map(({ currency }) => currency)).filter(
    (code) => code !== base && !prices.includes(code),
  );
  return [
    ...asChoices(prices),
    ...asChoices(currencies, (code) => `The currency ${code}`),
    ...asChoices(
      unique(options.map(({ underlying }) => underlying)),
      (name) => `The volatility of ${name}`,
      'vol:',
    ),
    ...asChoices(unique(lines.map(({ spread }) => spread)), (name) => `The spread ${name}`, 'spread:'),
    ...asChoices(unique(curves.map(codeOf)), (code) => `All yields in ${code}`, 'rates:'),
    ...asChoices(
      unique(curves.flatMap((curve) => curve.series.map(({ name }) => `${codeOf(curve)}:${name}`))),
      (name) => `The yield ${name.replace(':', ' ')}`,
      'rates:',
    ),
  ];
}

function describeAsked({ analysis, view }: Shown): string {
  if ('awaits' in analysis || !analysis.stress?.data) return '';
  const { book, scenarios: all } = analysis.stress.data;
  if (all.every(({ kind }) => kind === 'crisis' || kind === 'worst')) return '';
  const { scenarios } = summarize(analysis, { value: book ? undefined : view.value });
  return describeStress({ value: book?.value ?? view.value, book, scenarios });
}

export function StressCard({ book }: { book: Book | undefined }): VNode {
  const { workspace, sources, shown, phase } = useBench();
  const setting = useSettings();
  const { shocks, replays, settings } = workspace;
  const answer = useMemo(() => shown && describeAsked(shown), [shown]);
  const isAsked = shocks.length + replays.length > 0 || settings.reverse !== '';
  const shockable = listShockable(sources, book, shown?.analysis.subject.holdings?.book?.base);
  return (
    <Fold
      id="ask-stress"
      class="card"
      title={<h2>Stress tests</h2>}
      isWanted={isAsked}
      hidden={!isAsked && shockable.length === 0}
    >
      <Rows
        list="shocks"
        legend={`${LABELS.shocks} that come together`}
        cells={[
          { key: 'name', label: 'What moves', choices: shockable },
          { key: 'size', label: 'By how much', unit: ({ name = '' }) => unitOfShock(name) },
        ]}
      />
      <div class="field ask">
        <CheckField
          {...setting('areOthersStill')}
          label={`${LABELS.others}, instead of moving them as they usually would`}
        />
      </div>
      <Rows
        list="replays"
        legend={`${LABELS.replays} of the moves between two days`}
        cells={[
          { key: 'from', label: 'From', placeholder: () => 'From YYYY-MM-DD' },
          { key: 'to', label: 'To', placeholder: () => 'To YYYY-MM-DD' },
        ]}
      />
      <div class="row ask">
        <TextField {...setting('reverse')} label={LABELS.reverse} placeholder="An amount" />
      </div>
      <div role="status">
        {answer && (phase === 'current' || phase === 'drawing') && (
          <p id="stress-answer" class="finding">
            {answer} <a href="#stress">See each position's part.</a>
          </p>
        )}
      </div>
    </Fold>
  );
}

/** Without a book, the cards are hidden but not removed, because `Page` needs their slots. */
export function FundCards({ book }: { book: Book | undefined }): VNode {
  const { workspace, sources, shown } = useBench();
  const setting = useSettings();
  const { limits, trades, settings } = workspace;
  const prices = namesOfPrices(sources);
  const positions = shown?.analysis.subject.holdings?.book?.positions.map(({ name }) => name) ?? [];
  const benchmark = sources.find(({ role }) => role === 'benchmark');
  const columns = unique([
    ...Object.keys(book?.positions.at(0)?.labels ?? {}),
    'type',
    'currency',
    'underlying',
  ]);
  const card = (id: string, title: string, isWanted: boolean) => ({
    id: `ask-${id}`,
    class: 'card',
    title: <h2>{title}</h2>,
    isWanted,
    hidden: !book,
  });
  return (
    <>
      <Suggestions id="series-names" names={prices} />
      <Suggestions id="tradable-names" names={[...positions, ...prices]} />
      <Fold {...card('limits', LABELS.limits, limits.length > 0)}>
        <Rows
          list="limits"
          legend="Limits in money, or in percent of net value"
          cells={[
            { key: 'name', label: 'Measure', choices: LIMITS },
            {
              key: 'size',
              label: 'Limit',
              placeholder: ({ name }) => (name === 'ratio' ? 'Such as 2' : '250k, or 20%'),
            },
          ]}
        />
        <Slot id="limits" />
      </Fold>
      <Fold {...card('benchmark', 'A benchmark', settings.benchmark !== '' || benchmark !== undefined)}>
        <div class="row ask">
          <SelectField
            {...setting('benchmark')}
            id="benchmark-choice"
            label={LABELS.benchmark}
            choices={[['', benchmark?.entry.name ?? 'None'], ...asChoices(prices)]}
          />
        </div>
        <Slot id="benchmark" />
      </Fold>
      <Fold {...card('what-if', 'Trades and a hedge', trades.length > 0 || settings.hedge !== '')}>
        <Rows
          list="trades"
          legend={`${LABELS.trades} in single shares, contracts or face value, paid for from cash`}
          cells={[
            { key: 'name', label: 'A position or a series', list: 'tradable-names' },
            { key: 'size', label: 'Quantity', placeholder: () => '100 buys, -100 sells' },
          ]}
        />
        <div class="row ask">
          <SelectField
            {...setting('hedge')}
            id="hedge-choice"
            label={LABELS.hedge}
            choices={[['', 'Nothing'], ...asChoices(unique([...positions, ...prices]))]}
          />
        </div>
        <Slot id="what-if" />
      </Fold>
      <Fold {...card('groups', 'The risk by group', settings.groupBy !== '')}>
        <div class="row ask">
          <SelectField
            {...setting('groupBy')}
            id="groupBy-choice"
            label={LABELS.groupBy}
            choices={[['', 'Nothing'], ...asChoices(columns)]}
          />
        </div>
        <Slot id="groups" />
      </Fold>
    </>
  );
}
