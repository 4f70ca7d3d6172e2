import { chooseRecord, splitWarnings } from '@tailrisk/analysis';
import { periodsOf } from '@tailrisk/backtest/internal';
import {
  histogramFigure,
  measuresFigure,
  skewnessFigure,
  skewSensitivityFigure,
} from '../charts/distribution-charts.js';
import { fanFigure } from '../charts/fan-chart.js';
import { correlogramFigure, quantileFigure, tailFigure, thresholdFigures } from '../charts/model-charts.js';
import { dynamicsFigure, volatilityFigure } from '../charts/time-charts.js';
import {
  descriptionTables,
  lawsTable,
  momentAndDrawdownTables,
  staticRiskTable,
} from '../tables/description-tables.js';
import { forecastTable, intervalTables } from '../tables/forecast-tables.js';
import { garchTables, profileTables } from '../tables/model-tables.js';
import { atLevel } from '../tables/table.js';
import { unitsOf } from '../wording/units.js';
import { figures, type Section, show, warnings } from './block.js';
import { FUND_SECTIONS } from './fund-sections.js';
import { PORTFOLIO_SECTIONS, RISK_SECTIONS } from './portfolio-sections.js';
import { recordBlocks } from './record-blocks.js';
import { valueShown } from './value.js';

const { limits, ...OTHER_ANSWERS } = FUND_SECTIONS;

/**
 * The sections after the answer, in the order of the page. A book's own risk comes before the comparison of methods.
 */
export const EVIDENCE = {
  limits,
  ...RISK_SECTIONS,
  ...OTHER_ANSWERS,
  record: {
    title: 'Has the forecast earned trust?',
    part: 'forecasts',
    usesView: true,
    blocks({ subject, forecasts }, { level, value }) {
      const next = show('Forecasts', forecasts.next, () => [
        { table: forecastTable(forecasts, level, valueShown(value, subject.input)) },
        ...intervalTables(forecasts, level).map((table) => ({ table })),
        ...warnings(splitWarnings(forecasts, level).others),
        ...(forecasts.fan ? figures(fanFigure(forecasts.fan, forecasts)) : []),
      ]);
      const { data: record, reason = 'No method has past forecasts.' } = forecasts.backtest;
      const lead = chooseRecord(forecasts, level);
      if (!record || !lead) return [{ missing: 'Backtest', reason }, ...next];
      const outcomes = {
        times: periodsOf(subject, lead).times,
        returns: lead.outcomes,
        horizon: forecasts.horizon,
        quantity: unitsOf(subject).move,
        units: unitsOf(subject).name,
      };
      const { charts, tables } = recordBlocks(outcomes, record, lead, forecasts.next.data ? 0 : 1);
      return [...charts, ...next, ...tables];
    },
  },
  ...PORTFOLIO_SECTIONS,
  volatility: {
    title: 'Volatility',
    part: 'history',
    usesView: false,
    blocks: ({ subject, history }) => [
      ...warnings(history.volatility.data?.warnings),
      ...show('Conditional volatility', history.volatility, (fit) => figures(volatilityFigure(subject, fit))),
      ...show('Correlograms', history.correlograms, (panels) => figures(correlogramFigure(panels, subject))),
      ...(history.volatility.data
        ? show('The fitted model', history.volatility, (fit) =>
            garchTables({ ...fit, input: subject.input }).map((table) => ({ table, folded: true })),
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
    title: 'The shape of the distribution',
    part: 'history',
    usesView: false,
    blocks: ({ subject, history }) =>
      show('Fitted laws and skewness', history.description, (description) => [
        ...show('Histogram', history.density, (density) =>
          figures(histogramFigure(subject.returns, description, density)),
        ),
        ...figures(skewnessFigure(description)),
        { table: descriptionTables(description)[0], half: true },
        { table: lawsTable(description), folded: true },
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
            .map((law) => skewSensitivityFigure(law, level, description)),
        ),
        { table: staticRiskTable(atLevel(description.risks, level), description), folded: true },
        ...momentAndDrawdownTables(description).map((table) => ({ table, folded: true })),
      ]),
  },
  dynamics: {
    title: 'Risk through time',
    part: 'history',
    usesView: false,
    blocks: ({ subject, history }) =>
      show('Dynamic measures', history.dynamics, (profile) => [
        ...figures(dynamicsFigure(subject, profile)),
        { table: profileTables({ ...profile, input: subject.input })[0], folded: true },
      ]),
  },
} satisfies Record<string, Section>;
