// Exports for Tailrisk's own packages, which pin this package's exact version. Not a stable interface.
export * from './distribution.js';
export * from './find-root.js';
export * from './halts.js';
export * from './information-criteria.js';
export * from './integrate.js';
export { meanOf, varianceOf } from './moments.js';
export { normals, uniforms } from './random.js';
export * from './plausibility.js';
export * from './return-warnings.js';
export * from './maximize.js';
export { quantileOfSorted } from './quantile.js';
export * from './regression.js';
export { planWindows } from './rolling.js';
export { tabulateQuantiles } from './quantile-table.js';
