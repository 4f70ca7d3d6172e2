export type { LawName } from './catalog.js';
export { ged, type MeanAndSd, normal, skewGed, skewNormal, skewT, studentT } from './laws.js';
