import { type Analysis, chooseHeadline, type Part } from '@tailrisk/analysis';
import { periodsOf, splitWarnings } from '@tailrisk/analysis/internal';
import {
  histogramFigure,
  measuresFigure,
  skewnessFigure,
  skewSensitivityFigure,
} from '../charts/distribution-charts.js';
import type { Figure } from '../charts/figure.js';
import { correlogramFigure, quantileFigure, tailFigure, thresholdFigures } from '../charts/model-charts.js';
import {
  contributionsFigure,
  dependenceFigure,
  frontierFigure,
  varProfileFigure,
} from '../charts/portfolio-charts.js';
import { dynamicsFigure, volatilityFigure } from '../charts/time-charts.js';
import { descriptionTables, lawsTable, staticRiskTable } from '../tables/description-tables.js';
import { forecastTable, intervalTables } from '../tables/forecast-tables.js';
import { garchTables, profileTables } from '../tables/model-tables.js';
import {
  contributionsTable,
  copulaTable,
  frontierTable,
  portfolioRiskTable,
} from '../tables/portfolio-tables.js';
import { type Block, failedBlock } from './block.js';
import { recordBlocks } from './record-blocks.js';
import type { View } from './types.js';

interface Section {
  title: string;
  /** The part of the analysis that it shows, and whether the view changes it. */
  part: keyof Analysis;
  usesView: boolean;
  blocks: (analysis: Analysis, view: View) => Block[];
}

function show<Data>(name: string, part: Part<Data>, blocks: (data: Data) => Block[]): Block[] {
  if (part.reason !== undefined) return [{ missing: name, reason: part.reason }];
  try {
    return blocks(part.data);
  } catch (error) {
    return [failedBlock(name, error)];
  }
}

const warnings = (list: string[] = []): Block[] => (list.length > 0 ? [{ warnings: list }] : []);
const figures = (...list: Figure[]): Block[] => list.map((figure) => ({ figure }));

export const EVIDENCE = {
  record: {
    title: 'Has the forecast earned trust?',
    part: 'forecasts',
    usesView: true,
    blocks({ subject, forecasts }, { level, value }) {
      const method = chooseHeadline(forecasts, level)?.forecast.method;
      const next = show('Forecasts', forecasts.next, () => [
        { table: forecastTable(forecasts, level, value) },
        ...intervalTables(forecasts, level).map((table) => ({ table })),
        ...warnings(splitWarnings(forecasts, level).others),
      ]);
      if (!forecasts.backtest.data)
        return [{ missing: 'Backtest', reason: forecasts.backtest.reason }, ...next];
      const record = forecasts.backtest.data;
      const rows = record.rolling.filter((row) => row.level === level);
      const lead = rows.find((row) => row.method === method) ?? rows[0];
      const outcomes = {
        ...periodsOf(subject, lead),
        horizon: forecasts.horizon,
        quantity: 'Log return',
        units: '%',
      };
      const { charts, tables } = recordBlocks(outcomes, record, lead, forecasts.next.data ? 0 : 1);
      return [...charts, ...next, ...tables];
    },
  },
  portfolio: {
    title: "Where the portfolio's risk comes from",
    part: 'assets',
    usesView: true,
    blocks({ subject: { holdings }, assets }, { level, value }) {
      if (!assets || !holdings) return [];
      const { points, reason } = assets.frontier;
      const frontier = reason
        ? [{ missing: 'The frontier', reason }]
        : figures(frontierFigure(assets.frontier, holdings.names));
      const simulated = show('Simulated risk', assets.portfolio, (portfolio) => [
        { table: portfolioRiskTable(portfolio, value) },
        ...figures(
          ...portfolio.risks
            .filter((risk) => risk.level === level && Number.isFinite(risk.expectedShortfall))
            .map((risk) => contributionsFigure(risk, holdings.names)),
        ),
      ]);
      const tables = assets.portfolio.data ? [contributionsTable(assets.portfolio.data, holdings)] : [];
      if (!reason) tables.push(frontierTable(points, holdings.names));
      return [...simulated, ...frontier, ...tables.map((table) => ({ table, folded: true }))];
    },
  },
  dependence: {
    title: 'How the assets move together',
    part: 'assets',
    usesView: false,
    blocks: ({ subject: { holdings }, assets }) =>
      assets && holdings
        ? show('Copulas', assets.portfolio, (portfolio) => [
            ...figures(dependenceFigure(portfolio, holdings.names)),
            { table: copulaTable(portfolio) },
            ...figures({ ...varProfileFigure(portfolio.profile), layout: 'full' }),
          ])
        : [],
  },
  volatility: {
    title: 'Volatility',
    part: 'history',
    usesView: false,
    blocks: ({ subject, history }) => [
      ...warnings(history.volatility.data?.warnings),
      ...show('Conditional volatility', history.volatility, (fit) => figures(volatilityFigure(subject, fit))),
      ...show('Correlograms', history.correlograms, (panels) =>
        figures(correlogramFigure(panels, subject.returns.length)),
      ),
      ...(history.volatility.data
        ? show('The fitted model', history.volatility, (fit) =>
            garchTables(fit).map((table) => ({ table, folded: true })),
          )
        : []),
    ],
  },
  tail: {
    title: 'The tail',
    part: 'history',
    usesView: false,
    blocks: ({ history }) => [
      ...warnings(history.tail.data?.fit.warnings),
      ...show('QQ plot', history.quantiles, (points) => figures(quantileFigure(points))),
      ...show('Tail fit and threshold diagnostics', history.tail, ({ fit, diagnostics }) =>
        figures(tailFigure(fit), ...thresholdFigures(diagnostics, fit)),
      ),
    ],
  },
  shape: {
    title: 'The shape of the returns',
    part: 'history',
    usesView: false,
    blocks: ({ subject, history }) =>
      show('Fitted laws and skewness', history.description, (description) => [
        ...show('Histogram', history.density, (density) =>
          figures(histogramFigure(subject.returns, description, density)),
        ),
        ...figures(skewnessFigure(description)),
        { table: descriptionTables(description)[0], half: true },
        { table: lawsTable(description.laws), folded: true },
      ]),
  },
  measures: {
    title: 'Other ways to measure the risk',
    part: 'history',
    usesView: true,
    blocks: ({ history, forecasts }, { level }) =>
      show('Risk measures', history.description, (description) => [
        ...figures(measuresFigure(description, level, forecasts.side)),
        ...figures(
          ...description.laws
            .filter(({ dist }) => dist === 'skew-t')
            .map((law) => skewSensitivityFigure(law, level)),
        ),
        { table: staticRiskTable(description.risks.filter((risk) => risk.level === level)), folded: true },
      ]),
  },
  dynamics: {
    title: 'Risk through time',
    part: 'history',
    usesView: false,
    blocks: ({ subject, history }) =>
      show('Dynamic measures', history.dynamics, (profile) => [
        ...figures(dynamicsFigure(subject, profile)),
        { table: profileTables(profile)[0], folded: true },
      ]),
  },
} satisfies Record<string, Section>;
