// How every Tailrisk function checks its arguments, refuses them, warns, and reports its progress.
export { labelled, notice, noticesIf, noticesOf, warn } from './notices.js';
export { omit, pick } from './pick.js';
export { PROGRESS_OPTIONS, throwIfAborted, trackProgress, trackStages } from './progress.js';
export * from './refusals.js';
export { RETURN_UNITS } from './types.js';
export * from './validate.js';
