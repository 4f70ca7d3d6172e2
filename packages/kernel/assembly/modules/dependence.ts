// Copulas, their margins and moving correlations. The build adds every copula family that it finds in their folder.
export { allocate, releaseAll } from '../memory';
export { archimedeanFit } from '../copulas/archimedean-fit';
export * from '../copulas/conditionals';
export * from '../copulas/draw';
export { gaussianFit, studentFit } from '../copulas/elliptical-fit';
export { applyQuantiles, applySample, weighRows } from '../copulas/margins';
export { kendallTaus, takeMidRanks } from '../copulas/ranks';
export { dccAddJoint, dccAddPairs } from '../dcc/likelihood';
export { dccDraw } from '../dcc/paths';
export { dccFilter, dccIsDefinite, dccOpen, dccSelect } from '../dcc/recursion';
export * from '../density';
