// Exports for Tailrisk's own packages, which pin this package's exact version. Not a stable interface.
export type { Scope } from './bridge.js';
export { type DependenceScope, withDependence } from './modules/dependence.js';
export { withEntropy } from './modules/entropy.js';
export { type ForecastingScope, withForecasting } from './modules/forecasting.js';
export { scalars, withKernel } from './modules/kernel.js';
export { type ModelsScope, withModels } from './modules/models.js';
export { type PricingScope, withPricing } from './modules/pricing.js';
export type { KernelLawName, KernelModelName } from './generated/functions.js';
export { copyProcess, Estimation, FIT_STATUSES, type Process } from './process.js';
export { decodeBase64 } from './base64.js';
