// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { type PricingScope, scalars, type Scope, withKernel, withPricing } from './bridge.js';
export type { KernelLawName, KernelModelName } from './generated/functions.js';
export { copyProcess, Estimation, FIT_STATUSES, type Process } from './process.js';
export { decodeBase64 } from './base64.js';
