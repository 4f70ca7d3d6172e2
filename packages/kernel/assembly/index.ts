// What the bridge can call, beside the laws, models and families, which the build finds by their folders.
// Objects and arrays cross as addresses.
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
export { dccFilter, dccIsDefinite, dccOpen, dccSelect } from './dcc/recursion';
export { dccAddJoint, dccAddPair } from './dcc/likelihood';
export { dccDraw } from './dcc/paths';
export { pooledStateLength, pooledUpdate } from './pooled/dynamics';
export { pooledTotals } from './pooled/paths';
export { pooledFit, pooledRefit } from './pooled/fit';
export { rangesLookReal } from './pooled/range-checks';
export { minimizeCallback } from './optimize/callback';
export * from './tails/gpd';
export * from './density';
export * from './entropy/regularity';
export * from './copulas/draw';
export * from './copulas/margins';
export { archimedeanFit } from './copulas/archimedean-fit';
export { gaussianFit, studentFit } from './copulas/elliptical-fit';
export { kendallTaus, takeMidRanks } from './copulas/ranks';
