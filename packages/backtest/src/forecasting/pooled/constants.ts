// Written by tools/score/estimate.js, from 76,971 days of 26 markets before 2018.
import type { Dynamics } from './filter.js';
import type { PooledLaw } from './tail.js';

export const ABSOLUTE_DYNAMICS: Dynamics = {
  power: 1,
  knee: 3.86,
  slowWeight: 0.4,
  levelWeight: 0.253,
  fastGain: 0.147,
  slowGain: 0.0312,
  fastGainWithRange: 0.297,
  slowGainWithRange: 0.0623,
  trendGain: 0.174,
  optimism: 10,
  leverage: 0.325,
  ar: 0.0356,
  leverageSpread: 0.0989,
  surgeSpread: 0.143,
  calmSpread: 0.131,
  arSpread: 0.0474,
};

export const SQUARED_DYNAMICS: Dynamics = {
  power: 2,
  knee: Infinity,
  slowWeight: 0.293,
  levelWeight: 0.218,
  fastGain: 0.176,
  slowGain: 0.0319,
  fastGainWithRange: 0.345,
  slowGainWithRange: 0.0602,
  trendGain: 0.153,
  optimism: 10,
  leverage: 0.223,
  ar: 0.0121,
  leverageSpread: 0.0998,
  surgeSpread: 0.0995,
  calmSpread: 0.0888,
  arSpread: 0.0521,
};

export const POOLED_LAW: PooledLaw = {
  days: 1500,
  fallScale: 0.826,
  fallNu: 7,
  riseScale: 0.797,
  riseNu: 10.4,
};

export const SQUARED_WEIGHT = 0.25;
