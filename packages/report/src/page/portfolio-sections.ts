import { scaleScenario, summarizeContributions } from '@tailrisk/analysis/internal';
import { contributionsFigure, payoffFigure, stressFigure } from '../charts/book-charts.js';
import { correlationFigure } from '../charts/correlation-chart.js';
import { dependenceFigure, frontierFigure, varProfileFigure } from '../charts/portfolio-charts.js';
import { ignoredTables, positionsTable, shortfallTables } from '../tables/book-tables.js';
import { instrumentTables } from '../tables/instrument-tables.js';
import { copulaTable, frontierTable, mixesTable, portfolioRiskTable } from '../tables/portfolio-tables.js';
import { stressTables } from '../tables/stress-tables.js';
import { atLevel } from '../tables/table.js';
import { type Block, figures, foldIfLong, type Section, show } from './block.js';

export const RISK_SECTIONS = {
  contributions: {
    title: 'Where the risk comes from',
    part: 'attribution',
    usesView: true,
    blocks(analysis, { level, value }) {
      const { attribution, subject } = analysis;
      if (!attribution) return [];
      const book = subject.holdings?.book;
      const split = show('Contributions', attribution, () =>
        atLevel(summarizeContributions(analysis, value), level).flatMap((each): Block[] => [
          { figure: contributionsFigure(each, book?.base) },
          ...shortfallTables(each, book?.base).map(foldIfLong),
        ]),
      );
      if (!book) return split;
      const ignored = ignoredTables(book).map((table) => ({ table, folded: true }));
      return [...split, ...[positionsTable(book), ...instrumentTables(book)].map(foldIfLong), ...ignored];
    },
  },
  stress: {
    title: 'What a crisis would do',
    part: 'stress',
    usesView: true,
    blocks: ({ stress }, { value }) =>
      stress
        ? show('Stress tests', stress, ({ book, scenarios, profiles = [] }) => {
            const scaled = scenarios.map((each) => scaleScenario(each, book ? 1 : value));
            return [
              ...figures(...profiles.map((profile, i) => payoffFigure(profile, book?.base, i === 0))),
              ...(scaled.length > 0 ? figures(stressFigure(scaled, book?.base)) : []),
              ...stressTables(scaled, book?.base).map(foldIfLong),
            ];
          })
        : [],
  },
} satisfies Record<string, Section>;

export const PORTFOLIO_SECTIONS = {
  portfolio: {
    title: 'The portfolio on a typical day',
    part: 'assets',
    usesView: true,
    blocks({ subject: { holdings }, assets }, { value }) {
      if (!assets || !holdings) return [];
      const { points, reason } = assets.frontier;
      return [
        ...show('Simulated risk', assets.portfolio, (portfolio) => [
          { table: portfolioRiskTable(portfolio, value) },
        ]),
        ...(reason
          ? [{ missing: 'The frontier', reason }]
          : [
              ...figures({ ...frontierFigure(assets.frontier, holdings.names), layout: 'full' }),
              { table: frontierTable(points, []), folded: true },
              { table: mixesTable(points, holdings.names), folded: true },
            ]),
      ];
    },
  },
  dependence: {
    title: 'How the assets move together',
    part: 'assets',
    usesView: false,
    blocks: ({ subject: { holdings }, assets }) =>
      assets && holdings && assets.portfolio.data?.copulas.length !== 0
        ? [
            ...show('Correlation through time', assets.correlations, (history) =>
              figures(correlationFigure(history, holdings)),
            ),
            ...show('Copulas', assets.portfolio, (portfolio) => [
              ...figures(dependenceFigure(portfolio, holdings.names)),
              { table: copulaTable(portfolio) },
              ...figures({ ...varProfileFigure(portfolio.profile), layout: 'full' }),
            ]),
          ]
        : [],
  },
} satisfies Record<string, Section>;
