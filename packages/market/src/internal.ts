// Exports for Tailrisk's own packages, which depend on one exact version of this package. Not a stable interface.
export { type CurveHistory, toCurveHistory, toSpreadFactor } from './curves.js';
export { cutAt, lastTime, levelAt, rowAt } from './factor.js';
export { type History, moveBetween, movesOver } from './history.js';
export { centered, correlateColumns, findLags, sumsOf, synchronize, warnAboutLags } from './lags.js';
export { withGuests } from './market.js';
export { createFinder, describeNearest, namesOf } from './names.js';
export { parseCodeColumn, parsePair } from './rate-names.js';
export { parseTenor } from './tenors.js';
export { estimateVolatility, toVolatilityFactor } from './volatility.js';
