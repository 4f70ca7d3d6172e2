// Copulas, vines, DCC and GARCH-filtered history as sources of scenarios.
import type { CopulaFamily } from '@tailrisk/copulas';
import { RiskError } from '@tailrisk/core-stats';
import { fitTwoTails } from '@tailrisk/evt-pot';
import { MIN_TAIL_SIZE } from '@tailrisk/evt-pot/internal';
import type { GarchOptions, GarchState } from '@tailrisk/garch';
import { advance, createTracker, specify } from '@tailrisk/garch/internal';
import {
  fitPortfolio,
  forecastDcc,
  type MarginKind,
  simulateDcc,
  simulateScenarios,
} from '@tailrisk/portfolio';
import { advanceDcc, createDccTracker } from '@tailrisk/portfolio/internal';
import { expectedShortfall, valueAtRisk } from '@tailrisk/risk-measures';
import { studentT } from '@tailrisk/skewed-dists';
import { sum } from 'd3-array';
import { findMoving } from '../moving.js';
import type { Scenarios } from '../states.js';
import { type Outlook, type Source, statesOver, stretch } from './source.js';

export interface Dependence {
  family: CopulaFamily | 'vine';
  truncation?: number;
}

/**
 * A joint model of `factors` factors, none of them constant.
 * It fits a window, and gives the outlook after `age` of the `later` days have passed.
 */
type JointModel = (
  factors: number,
) => (window: Float64Array[], later: Float64Array[], seed: number) => (age: number) => Outlook;

/**
 * The GARCH filter of `garch-evt` margins.
 * All filtered models share it, so they differ only in the residuals' joint law.
 */
const FILTER: GarchOptions = { ar: 1, dist: 't' };
/**
 * This many paths leave a noise of 2% in a 99% VaR. Each refit draws afresh, so the noise averages out over a record.
 */
const PATHS = 10_000;

/**
 * Turns a joint model into a source. A factor that is constant in the window is not modelled, and repeats its
 * constant move. Each set of moving factors has its own model, which starts each fit from its last.
 */
const toSource =
  (model: JointModel): Source =>
  ({ factors }) => {
    const fits = new Map<string, ReturnType<JointModel>>();
    return ({ from, to, until }, seed) => {
      const window = factors.map(({ moves }) => moves.subarray(from, to));
      const { places, pick, spread } = findMoving(window);
      if (places.length === 0) throw new RiskError('FIT_FAILED', 'No asset moves in the window.');
      const fit = fits.get(places.join()) ?? model(places.length);
      fits.set(places.join(), fit);
      const outlookAt = fit(
        pick(window),
        pick(factors).map(({ moves }) => moves.subarray(to, until)),
        seed,
      );
      const widen = (some: Scenarios, days = 1): Scenarios =>
        places.length === window.length
          ? some
          : { moves: spread(some.moves, (f) => some.moves[0].map(() => days * window[f][0])) };
      return (day) => {
        const { nextDay, overDays, riskOfSum } = outlookAt(day - to);
        return {
          nextDay: () => widen(nextDay()),
          overDays: overDays && ((paths) => widen(overDays(paths), paths.horizon)),
          riskOfSum: riskOfSum && ((multiples, levels) => riskOfSum(pick(multiples), levels)),
        };
      };
    };
  };

function fitJoint(columns: Float64Array[], margins: MarginKind, { family, truncation }: Dependence) {
  return family === 'vine'
    ? fitPortfolio(columns, { margins, family, truncation })
    : fitPortfolio(columns, { margins, family });
}

/** A copula fitted to the unfiltered moves. Its scenarios stay the same on every day until the next refit. */
export const staticCopula = (margins: MarginKind, dependence: Dependence): Source =>
  toSource(() => (window, _later, seed) => {
    const scenarios = {
      moves: simulateScenarios(fitJoint(window, margins, dependence), { paths: PATHS, seed }),
    };
    return () => ({ nextDay: () => scenarios });
  });

/** A source with fixed scenarios of the residuals, rescaled each day by every factor's GARCH mean and volatility. */
const filtered = (toDraws: (residuals: Float64Array[], seed: number) => Float64Array[]): Source =>
  toSource((factors) => {
    const trackers = Array.from({ length: factors }, () => createTracker(specify(FILTER)));
    return (window, later, seed) => {
      const fits = window.map((column, f) => trackers[f](column, []));
      if (fits.some(({ status }) => status === 'failed'))
        throw new RiskError('FIT_FAILED', "An asset's GARCH model has no maximum likelihood.");
      const draws = toDraws(
        fits.map(({ fit }) => fit.residuals),
        seed,
      );
      const states = fits.map(({ fit }, f) =>
        statesOver<GarchState>(fit, later[f].length, (state, t) => advance(state, later[f][t], [])),
      );
      const out = draws.map((own) => own.slice());
      return (age) => ({
        nextDay: () => ({
          moves: states.map((own, f) =>
            stretch(draws[f], own[age].next.mean, own[age].next.volatility, out[f]),
          ),
        }),
      });
    };
  });

export const filteredHistory: Source = /* @__PURE__ */ filtered((residuals) => residuals);

/**
 * A copula or a vine on GARCH residuals with Pareto tails.
 * `tailShare` is the share of a window that a tail is fitted to.
 */
export const filteredCopula = (dependence: Dependence, tailShare?: number): Source =>
  filtered((residuals, seed) => {
    const tailSize = tailShare && Math.max(MIN_TAIL_SIZE, Math.floor(tailShare * residuals[0].length));
    const margins = residuals.map((column) => fitTwoTails(column, { tailSize }));
    return simulateScenarios(
      { ...fitJoint(residuals, 'empirical', dependence), margins },
      { paths: PATHS, seed },
    );
  });

export const movingCorrelations: Source = /* @__PURE__ */ toSource((factors) => {
  const refit = createDccTracker(factors, { margins: FILTER, dist: 't' });
  return (window, later, seed) => {
    const states = statesOver(refit(window).state, later[0].length, (state, t) =>
      advanceDcc(
        state,
        later.map((column) => column[t]),
      ),
    );
    const law = studentT({ nu: states[0].params.nu ?? NaN });
    return (age) => ({
      nextDay: () => ({ moves: simulateDcc(states[age], { paths: PATHS, seed }) }),
      overDays: (paths) => ({ moves: simulateDcc(states[age], paths) }),
      // Under multivariate t innovations a sum of moves is itself t, so nothing need be simulated.
      riskOfSum(multiples, levels) {
        const { mean, covariance } = forecastDcc(states[age]);
        const weigh = (values: number[]): number => sum(values, (value, f) => multiples[f] * value);
        const [drift, sd] = [weigh(mean[0]), Math.sqrt(Math.max(0, weigh(covariance[0].map(weigh))))];
        return levels.map((level) => ({
          valueAtRisk: sd * valueAtRisk(law, { level }) - drift,
          expectedShortfall: sd * expectedShortfall(law, { level }) - drift,
        }));
      },
    });
  };
});
