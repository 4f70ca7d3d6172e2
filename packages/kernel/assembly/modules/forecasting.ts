// The pooled filters behind `auto`, and the tilted paths of a record over several days.
export { allocate, releaseAll } from '../memory';
export { pooledStateLength, pooledUpdate } from '../pooled/dynamics';
export { pooledFit, pooledRefit } from '../pooled/fit';
export { pooledTotals } from '../pooled/paths';
export { rangesLookReal } from '../pooled/range-checks';
export * from '../tilted-paths';
