// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { scalars, type Scope, withKernel } from './bridge.js';
export { copyProcess, Estimation, FIT_STATUSES, type Process, VARIANCE_MODELS } from './process.js';
export { decodeBase64 } from './base64.js';
