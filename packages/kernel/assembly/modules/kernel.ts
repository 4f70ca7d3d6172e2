// What the bridge can call in the module that every package shares. Objects and arrays cross as addresses.
export { allocate, releaseAll } from '../memory';
export { selectLargest } from '../arrays/select';
export { sortBothWays } from '../arrays/sort';
export { affine, dot, toUnitLength } from '../arrays/vector';
export { countBootstrapAbove } from '../bootstrap';
export { applyQuantiles, quantileNodeCount, quantileNodes } from '../copulas/margins';
export { tallyMoves } from '../moves';
export { fillNormal, fillUniform } from '../random';
export { digamma, logBeta, logGamma } from '../special/gamma';
export { incompleteBeta } from '../special/incomplete-beta';
export { incompleteGamma, inverseUpperGamma } from '../special/incomplete-gamma';
export { logNormalCdf, normalCdf, normalQuantile, sumLogNormalCdfs } from '../special/normal';
export { studentCdf, studentQuantile } from '../special/student';
export * from '../tails/gpd';
