import type { Holdings, PortfolioAnalysis } from '@tailrisk/analysis';
import type { RankedCopula } from '@tailrisk/copulas';
import { checkResult } from '@tailrisk/core-stats/checks';
import type { OptimalPortfolio } from '@tailrisk/portfolio';
import { range } from 'd3-array';
import { type Field, formatCell, formatLevel, type Table, tabulate } from './table.js';

export function copulaName({ family, rotation }: Pick<RankedCopula, 'family' | 'rotation'>): string {
  return rotation === 0 ? family : `${family} ${rotation}°`;
}

function describeParams({ params, standardErrors, dimension, status }: RankedCopula): string {
  const lacking = status === 'boundary' ? 'on a bound' : 'unavailable';
  const parts = (Object.keys(params) as (keyof typeof params)[]).flatMap((name) => {
    const [value, error] = [params[name], standardErrors[name]];
    if (Array.isArray(value)) return `${dimension}×${dimension} matrix`;
    return value === undefined
      ? []
      : `${name} ${value.toFixed(3)} (${typeof error === 'number' ? error.toFixed(3) : lacking})`;
  });
  return parts.join(', ');
}

export function copulaTable({ copulas }: PortfolioAnalysis): Table {
  return tabulate(
    'Copula families, best first',
    copulas,
    [
      ['Family', undefined, copulaName],
      ['AIC', 1, (row) => row.aic],
      ['AD', 3, (row) => row.andersonDarling],
      ['IAD', 1, (row) => row.integratedAndersonDarling],
      ['Entropy', 4, (row) => row.entropy],
      copulas[0].pValue !== null && ['Bootstrap p', 'p', (row) => row.pValue],
      ['Parameters (standard errors)', undefined, describeParams],
    ],
    'Lower is better on all four criteria. AD and IAD are the largest and the summed distance from the empirical copula.',
  );
}

/** A vine's first tree, which holds its strongest pairs. */
function vineTables({ vine }: PortfolioAnalysis): Table[] {
  if (!vine) return [];
  const { names, trees, parameterCount, aic } = vine;
  return [
    tabulate(
      "The vine's first tree",
      trees[0],
      [
        ['Pair', undefined, ({ variables }) => variables.map((j) => names[j]).join(' and ')],
        ["Kendall's tau", 3, (edge) => edge.kendallTau],
        ['Family', undefined, (edge) => copulaName(edge.copula)],
        [
          'Parameters',
          undefined,
          (edge) =>
            Object.entries(edge.copula.params)
              .map(([name, value]) => `${name} ${formatCell(value as number, 3)}`)
              .join(', '),
        ],
      ],
      `Its ${trees.length} trees have ${parameterCount} parameters, and an AIC of ${formatCell(aic, 1)}.`,
    ),
  ];
}

export function portfolioRiskTable(
  { risks, historical, family, vine, margins, paths, copulas }: PortfolioAnalysis,
  value?: number,
): Table {
  return tabulate(
    margins === 'garch-evt'
      ? 'Simulated risk of the next day'
      : 'Simulated risk of a typical day in the sample',
    [...risks.keys()],
    [
      ['Level', undefined, (i) => formatLevel(risks[i].level)],
      ['VaR %', 3, (i) => risks[i].valueAtRisk],
      ['VaR s.e.', 3, (i) => risks[i].standardErrors.valueAtRisk],
      ['ES %', 3, (i) => risks[i].expectedShortfall],
      ['ES s.e.', 3, (i) => risks[i].standardErrors.expectedShortfall],
      value !== undefined && ['VaR', 'money', (i) => (risks[i].valueAtRisk * value) / 100],
      value !== undefined && ['ES', 'money', (i) => (risks[i].expectedShortfall * value) / 100],
      ['Historical VaR %', 3, (i) => historical[i].valueAtRisk],
      ['Historical ES %', 3, (i) => historical[i].expectedShortfall],
    ],
    `${formatCell(paths, 0)} paths from ${copulas.length > 0 ? `the ${vine ? 'vine' : family} copula on ${margins} margins` : `${margins} margins alone, since the assets are one source of risk`}. The standard errors are the simulation's.`,
  );
}

function contributionsTable({ risks }: PortfolioAnalysis, { names, weights, book }: Holdings): Table {
  const factor = book ? book.exposure / 100 : 1;
  return tabulate(
    `Contributions to ES, in ${book ? (book.base ?? 'money') : 'percentage points'}`,
    [...names.keys()],
    [
      ['Asset', undefined, (j) => names[j]],
      ['Weight', 4, (j) => weights[j]],
      ...risks.map(({ level, contributions }): Field<number> => [
        `At ${formatLevel(level)}`,
        book ? 'money' : 3,
        (j) => contributions && factor * contributions[j],
      ]),
    ],
  );
}

function varProfileTable({ profile }: PortfolioAnalysis): Table {
  const { levels, historical, copulas } = profile;
  const table = tabulate(
    'VaR in percent, by level and copula',
    [...levels.keys()],
    [
      ['Level', undefined, (i) => formatLevel(levels[i])],
      ['historical', 3, (i) => historical[i]],
      ...copulas.map((copula): Field<number> => [copulaName(copula), 3, (i) => copula.valueAtRisk[i]]),
    ],
  );
  table.rows.push(
    ['Mean deviation', '', ...copulas.map(({ meanDeviation }) => meanDeviation)],
    ['Mean absolute deviation', '', ...copulas.map(({ meanAbsoluteDeviation }) => meanAbsoluteDeviation)],
  );
  return table;
}

/** Every table of a portfolio analysis. With a position's `value` or a book, the risk is in money too. */
export function portfolioTables(analysis: PortfolioAnalysis, holdings: Holdings, value?: number): Table[] {
  checkResult(analysis, 'analysis', 'analyzePortfolio', 'risks');
  return [
    portfolioRiskTable(analysis, holdings.book?.exposure ?? value),
    contributionsTable(analysis, holdings),
    ...vineTables(analysis),
    ...(analysis.copulas.length > 0 ? [copulaTable(analysis), varProfileTable(analysis)] : []),
  ];
}

const SHOWN_POINTS = 6;

/**
 * The weights at a few points of the frontier. Assets are rows, so the table fits the page
 * with any number of assets.
 */
export function mixesTable(points: OptimalPortfolio[], names: string[]): Table {
  const places = range(SHOWN_POINTS).map((i) => Math.round((i * (points.length - 1)) / (SHOWN_POINTS - 1)));
  return tabulate(
    'The weights along the frontier, in percent',
    [...names.keys()],
    [
      ['Asset', undefined, (j) => names[j]],
      ...[...new Set(places)].map((i): Field<number> => [
        `At an ES of ${formatCell(points[i].expectedShortfall, 2)}%`,
        1,
        (j) => 100 * points[i].weights[j],
      ]),
    ],
  );
}

export function frontierTable(points: OptimalPortfolio[], names: string[]): Table {
  checkResult(points, 'points', 'efficientFrontier', 0);
  return tabulate(`Efficient frontier at ${formatLevel(points[0].level)}`, points, [
    ['Mean return %', 4, (point) => point.meanReturn],
    ['ES %', 4, (point) => point.expectedShortfall],
    ['VaR %', 4, (point) => point.valueAtRisk],
    ...names.map((name, j): Field<OptimalPortfolio> => [name, 4, (point) => point.weights[j]]),
  ]);
}
