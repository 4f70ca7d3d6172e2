// Exports for Tailrisk's own packages, which depend on one exact version of this package. Not a stable interface.
export { createLaw, LAWS } from './catalog.js';
