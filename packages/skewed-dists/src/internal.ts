// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { createLaw, LAWS } from './catalog.js';
