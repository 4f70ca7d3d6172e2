// Everything the bridge can call. Objects and arrays cross as addresses.
export { allocate, releaseAll } from './memory';
export { selectLargest } from './arrays/select';
export { countBootstrapAbove } from './bootstrap';
export { fillNormal, fillUniform } from './random';
export { digamma, logBeta, logGamma } from './special/gamma';
export { incompleteBeta } from './special/incomplete-beta';
export { incompleteGamma, inverseUpperGamma } from './special/incomplete-gamma';
export { logNormalCdf, normalCdf, normalQuantile } from './special/normal';
export { studentCdf, studentQuantile } from './special/student';
export * from './garch/estimation';
export { garchPredict, garchSimulate } from './garch/paths';
export { minimizeCallback } from './optimize/callback';
export * from './tails/gpd';
export * from './density';
export * from './entropy/regularity';
export * from './copulas/families';
export * from './copulas/margins';
