/** Stays inside the unit interval where 1 - u would round to 1. */
export const flip = (u: number): number => Math.min(1 - u, 1 - Number.EPSILON / 2);
