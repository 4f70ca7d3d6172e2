import type { Distribution } from '@tailrisk/core-stats';
import { ged, normal, skewGed, skewNormal, skewT, studentT } from './laws.js';

export type ShapeName = 'nu' | 'xi';

interface Entry {
  /** In the kernel's order. */
  shape: readonly ShapeName[];
  create: (params: { nu: number; xi: number; mean?: number; sd?: number }) => Distribution;
}

/** The laws that the kernel can fit, alone or as GARCH innovations. */
export const LAWS = {
  normal: { shape: [], create: normal },
  t: { shape: ['nu'], create: studentT },
  ged: { shape: ['nu'], create: ged },
  'skew-normal': { shape: ['xi'], create: skewNormal },
  'skew-t': { shape: ['nu', 'xi'], create: skewT },
  'skew-ged': { shape: ['nu', 'xi'], create: skewGed },
} as const satisfies Record<string, Entry>;

export type LawName = keyof typeof LAWS;

export const LAW_NAMES = /* @__PURE__ */ Object.keys(LAWS) as LawName[];

/** The named law. Of the shape parameters, only those that it has are read. */
export function createLaw(
  dist: LawName,
  shape: { nu?: number; xi?: number },
  mean = 0,
  sd = 1,
): Distribution {
  const law: Entry = LAWS[dist];
  const params: Record<string, number | undefined> = { mean, sd };
  for (const name of law.shape) params[name] = shape[name];
  return law.create(params as Parameters<Entry['create']>[0]);
}
