// Written by tools/score/estimate.js, from 76,971 days of 26 markets before 2018.
import type { Dynamics } from './filter.js';
import type { PooledLaw } from './tail.js';

export const ABSOLUTE_DYNAMICS: Dynamics = {
  power: 1,
  knee: 3.97,
  slowWeight: 0.398,
  levelWeight: 0.251,
  fastGain: 0.145,
  slowGain: 0.0311,
  fastGainWithRange: 0.288,
  slowGainWithRange: 0.063,
  trendGain: 0.175,
  optimism: 10,
  leverage: 0.322,
  ar: 0.0353,
  leverageSpread: 0.101,
  surgeSpread: 0.144,
  calmSpread: 0.128,
  arSpread: 0.0471,
};

export const SQUARED_DYNAMICS: Dynamics = {
  power: 2,
  knee: Infinity,
  slowWeight: 0.294,
  levelWeight: 0.219,
  fastGain: 0.177,
  slowGain: 0.0319,
  fastGainWithRange: 0.347,
  slowGainWithRange: 0.0599,
  trendGain: 0.153,
  optimism: 10,
  leverage: 0.226,
  ar: 0.0137,
  leverageSpread: 0.0995,
  surgeSpread: 0.0987,
  calmSpread: 0.0888,
  arSpread: 0.0543,
};

export const POOLED_LAW: PooledLaw = {
  days: 1500,
  fallScale: 0.826,
  fallNu: 7,
  riseScale: 0.796,
  riseNu: 10.4,
};

export const SQUARED_WEIGHT = 0.25;
