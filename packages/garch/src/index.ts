export {
  type GarchDiagnostics,
  garchDiagnostics,
  newsImpactCurve,
  type SignBiasTests,
} from './diagnostics.js';
export { filterGarch } from './filter.js';
export { fitGarch } from './fit.js';
export { forecastGarch, type ForecastOptions, type GarchForecast, garchRisk } from './forecast.js';
export { VARIANCE_MODELS, type VarianceModelName } from './models/index.js';
export { innovationLaw } from './params.js';
export { type GarchPaths, simulateGarch, type SimulationOptions } from './simulate.js';
export { updateGarch } from './state.js';
export type {
  GarchFilterResult,
  GarchFit,
  GarchModel,
  GarchOptions,
  GarchParams,
  GarchState,
  Regressors,
} from './types.js';
export { RiskError } from '@tailrisk/core-stats';
