// Joint models of the assets, as a backtest refits and advances them.
import type { CopulaFamily } from '@tailrisk/copulas';
import { type Risk, RiskError } from '@tailrisk/core-stats';
import { fitTwoTails } from '@tailrisk/evt-pot';
import { MIN_TAIL_SIZE } from '@tailrisk/evt-pot/internal';
import { advance, createTracker, specify } from '@tailrisk/garch/internal';
import type { GarchOptions, GarchState } from '@tailrisk/garch';
import {
  fitPortfolio,
  forecastDcc,
  type MarginKind,
  portfolioRisk,
  simulateScenarios,
} from '@tailrisk/portfolio';
import { advanceDcc, combine, createDccTracker } from '@tailrisk/portfolio/internal';
import { risksOf } from '@tailrisk/risk-measures/internal';
import { studentT } from '@tailrisk/skewed-dists';
import { sum } from 'd3-array';

export interface Task {
  weights: number[];
  levels: readonly number[];
}

export interface Dependence {
  family: CopulaFamily | 'vine';
  truncation?: number;
}

/** A model between two refits. */
export interface Forecaster {
  /** For the next day, one per level. */
  forecast: () => Risk[];
  /** Takes in a day's returns, one per asset. */
  observe: (returns: number[]) => void;
}

/** Fits successive windows, in which every asset moves. */
export type JointModel = (task: Task) => (window: Float64Array[], seed: number) => Forecaster;

/** That of `garch-evt` margins. Every model shares it, so that they differ only in the residuals' joint law. */
const FILTER: GarchOptions = { ar: 1, dist: 't' };
/** Each refit draws afresh, so the noise of 2% in a 99% VaR averages out over a record. */
const PATHS = 10_000;

function fitJoint(columns: Float64Array[], margins: MarginKind, { family, truncation }: Dependence) {
  return family === 'vine'
    ? fitPortfolio(columns, { margins, family, truncation })
    : fitPortfolio(columns, { margins, family });
}

/** One law for every day until the next refit. */
export const staticCopula =
  (margins: MarginKind, dependence: Dependence): JointModel =>
  (task) =>
  (window, seed) => {
    const model = fitJoint(window, margins, dependence);
    const risks = portfolioRisk(model, { ...task, paths: PATHS, seed, contributions: false });
    return { forecast: () => risks, observe: () => undefined };
  };

/** Each asset's mean and volatility move daily, and scale fixed scenarios of the residuals. */
const filtered =
  (toScenarios: (residuals: Float64Array[], seed: number) => Float64Array[]): JointModel =>
  ({ weights, levels }) => {
    const trackers = weights.map(() => createTracker(specify(FILTER)));
    return (window, seed) => {
      const fits = window.map((column, j) => trackers[j](column, []));
      if (fits.some(({ status }) => status === 'failed'))
        throw new RiskError('FIT_FAILED', "An asset's GARCH model has no maximum likelihood.");
      const scenarios = toScenarios(
        fits.map(({ fit }) => fit.residuals),
        seed,
      );
      let states: GarchState[] = fits.map(({ fit }) => fit);
      return {
        forecast() {
          const mean = sum(states, ({ next }, j) => weights[j] * next.mean);
          const exposures = states.map(({ next }, j) => weights[j] * next.volatility);
          return risksOf(combine(scenarios, exposures), levels, 'long').map((risk) => ({
            valueAtRisk: risk.valueAtRisk - mean,
            expectedShortfall: risk.expectedShortfall - mean,
          }));
        },
        observe(returns) {
          states = states.map((state, j) => advance(state, returns[j], []));
        },
      };
    };
  };

export const filteredHistory: JointModel = /* @__PURE__ */ filtered((residuals) => residuals);

/** `tailShare` is the part of each window that a tail is fitted to. */
export const filteredCopula = (dependence: Dependence, tailShare?: number): JointModel =>
  filtered((residuals, seed) => {
    const tailSize = tailShare && Math.max(MIN_TAIL_SIZE, Math.floor(tailShare * residuals[0].length));
    const margins = residuals.map((column) => fitTwoTails(column, { tailSize }));
    return simulateScenarios(
      { ...fitJoint(residuals, 'empirical', dependence), margins },
      { paths: PATHS, seed },
    );
  });

/** Under multivariate t innovations a portfolio's return is itself t, so nothing is simulated. */
export const movingCorrelations: JointModel = ({ weights, levels }) => {
  const refit = createDccTracker(weights.length, { margins: FILTER, dist: 't' });
  return (window) => {
    let { state } = refit(window);
    const unit = risksOf(studentT({ nu: state.params.nu ?? NaN }), levels, 'long');
    const weigh = (values: number[]): number => sum(values, (value, j) => weights[j] * value);
    return {
      forecast() {
        const { mean, covariance } = forecastDcc(state);
        const [drift, sd] = [weigh(mean[0]), Math.sqrt(Math.max(0, weigh(covariance[0].map(weigh))))];
        return unit.map((risk) => ({
          valueAtRisk: sd * risk.valueAtRisk - drift,
          expectedShortfall: sd * risk.expectedShortfall - drift,
        }));
      },
      observe(returns) {
        state = advanceDcc(state, returns);
      },
    };
  };
};
