// Fits and paths of one series. The build adds every law and variance model that it finds in their folders.
export { allocate, releaseAll } from '../memory';
export * from '../garch/estimation';
export { garchPredict, garchSimulate, garchTotals } from '../garch/paths';
export { minimizeCallback } from '../optimize/callback';
