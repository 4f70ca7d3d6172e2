// What the bridge can call in the pricing module. Every array has one value for each state of the market.
export { allocate } from '../memory';
export { addScaled, affine, fill, multiply } from '../arrays/vector';
export { normalCdf } from '../special/normal';
export { raiseToAmerican } from '../pricing/american';
export { addPayment, bootstrapSegment } from '../pricing/curves';
export { divide, exponentiate, isWithin, takeLogs, takeRoots } from '../pricing/elementwise';
export { valueEuropean } from '../pricing/european';
export { openLattice, releaseAll } from '../pricing/lattice';
