import type { Description, FittedLaw, OwnUnits } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { unitsOf } from '../wording/units.js';
import { testResultsTable } from './model-tables.js';
import { formatCell, formatLevel, type Table, tabulate } from './table.js';

const STATISTICS: Record<keyof Description['statistics'], string> = {
  observations: 'Observations',
  mean: 'Mean',
  median: 'Median',
  mode: 'Mode',
  minimum: 'Minimum',
  lowerQuartile: 'Lower quartile',
  upperQuartile: 'Upper quartile',
  maximum: 'Maximum',
  range: 'Range',
  standardDeviation: 'Standard deviation',
  kurtosis: 'Kurtosis (normal: 3)',
};

export const SKEWNESS_LABELS: Record<keyof Description['skewness'], string> = {
  moment: 'Third moment',
  pearsonMode: 'Pearson (mode)',
  pearsonMedian: 'Pearson (median)',
  hinkley1: 'Hinkley (1%)',
  hinkley5: 'Hinkley (5%)',
  bowley: 'Bowley',
  medcouple: 'Medcouple',
};

function listing<Key extends string>(
  title: string,
  labels: Record<Key, string>,
  values: Record<Key, number | null>,
): Table {
  return tabulate(title, Object.keys(labels) as Key[], [
    ['Measure', undefined, (key) => labels[key]],
    ['Value', 'significant', (key) => values[key]],
  ]);
}

export function lawsTable({ laws, input }: Description): Table {
  const write = (value: number | null = null): string =>
    input || value === null ? formatCell(value, 'amount') : value.toFixed(4);
  const describe = ({ params, standardErrors }: FittedLaw): string =>
    Object.entries(params)
      .map(
        ([name, value]) =>
          `${name} ${write(value)} (${write(standardErrors?.[name as keyof typeof params])})`,
      )
      .join(', ');
  return tabulate('Fitted laws, best first', laws, [
    ['Law', undefined, (law) => (law.status === 'boundary' ? `${law.dist} (on a bound)` : law.dist)],
    ['Log-lik.', 2, (law) => law.logLikelihood],
    ['AIC', 1, (law) => law.aic],
    ['BIC', 1, (law) => law.bic],
    ['Parameters (standard errors)', undefined, describe],
  ]);
}

export function staticRiskTable(risks: Description['risks'], own: OwnUnits): Table {
  const { column } = unitsOf(own);
  return tabulate('Risk in both tails, empirical beside fitted', risks, [
    ['Side', undefined, (row) => row.side],
    ['Level', undefined, (row) => formatLevel(row.level)],
    ['Law', undefined, (row) => row.source],
    [...column('VaR', 4), (row) => row.valueAtRisk],
    [...column('ES', 4), (row) => row.expectedShortfall],
    [...column('Median shortfall', 4), (row) => row.medianShortfall],
  ]);
}

export function descriptionTables(description: Description): Table[] {
  const { statistics, skewness, tests, risks, measures } = checkResult(
    description,
    'description',
    'describeReturns',
    'statistics',
  );
  const { column } = unitsOf(description);
  return [
    listing('Statistics', STATISTICS, statistics),
    listing('Skewness', SKEWNESS_LABELS, skewness),
    testResultsTable(
      'Tests',
      [
        ['Jarque-Bera', tests.jarqueBera],
        ['Ljung-Box', tests.ljungBox],
        ['Ljung-Box, squares', tests.ljungBoxSquared],
        ['ARCH-LM', tests.archLm],
      ],
      'Ljung-Box uses up to 30 lags, and ARCH-LM up to 5.',
    ),
    lawsTable(description),
    staticRiskTable(risks, description),
    tabulate('Distortion and other measures of the sample', measures, [
      ['Measure', undefined, (row) => row.measure],
      ['Level', undefined, (row) => (row.level === null ? '' : formatLevel(row.level))],
      [...column('Long', 4), (row) => row.long],
      [...column('Short', 4), (row) => row.short],
      ['Coherent', undefined, (row) => (row.isCoherent ? 'yes' : 'no')],
    ]),
    ...momentAndDrawdownTables(description),
  ];
}

/** The Cornish-Fisher and drawdown tables. Empty for a saved description that lacks those figures. */
export function momentAndDrawdownTables(description: Partial<Description>): Table[] {
  const { cornishFisher, drawdowns } = description;
  if (!cornishFisher || !drawdowns) return [];
  const { column } = unitsOf(description);
  return [
    tabulate(
      'Cornish-Fisher VaR and ES',
      cornishFisher,
      [
        ['Side', undefined, (row) => row.side],
        ['Level', undefined, (row) => formatLevel(row.level)],
        [...column('VaR', 4), (row) => row.valueAtRisk],
        [...column('ES', 4), (row) => row.expectedShortfall],
      ],
      cornishFisher[0].warnings.at(0),
    ),
    tabulate(
      'Drawdowns of a long position',
      drawdowns,
      [
        ['Level', undefined, (row) => formatLevel(row.level)],
        [...column('Largest', 2), (row) => row.maximum],
        [...column('Mean', 2), (row) => row.average],
        [...column('Now', 2), (row) => row.current],
        [...column('At risk', 2), (row) => row.drawdownAtRisk],
        [...column('Conditional', 2), (row) => row.conditionalDrawdownAtRisk],
      ],
      "A drawdown is the fall from the highest value so far. The last two columns are the VaR and the ES of every day's drawdown.",
    ),
  ];
}
