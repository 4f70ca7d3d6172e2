// Fits and paths of one series. The build adds the laws and the variance models, which it finds by their folders.
export { allocate, releaseAll } from '../memory';
export * from '../garch/estimation';
export { garchPredict, garchSimulate, garchTotals } from '../garch/paths';
export { minimizeCallback } from '../optimize/callback';
