// What the bridge can call in the pricing module. Every array has one value for each state of the market.
export { allocate } from '../memory';
export { addScaled, affine, fill, multiply } from '../arrays/vector';
export { normalCdf } from '../special/normal';
export { raiseToAmerican } from './american';
export { addPayment, bootstrapSegment } from './curves';
export { divide, exponentiate, isWithin, takeLogs, takeRoots } from './elementwise';
export { valueEuropean } from './european';
export { openLattice, releaseAll } from './lattice';
