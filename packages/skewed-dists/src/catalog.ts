import type { Distribution } from '@tailrisk/core-stats';
import type { KernelLawName } from '@tailrisk/kernel/internal';
import { johnsonSu } from './johnson-su.js';
import { ged, type MeanAndSd, normal, skewGed, skewNormal, skewT, studentT } from './laws.js';

interface Law<Shape extends string> {
  /** Its parameters beside the mean and standard deviation, in the kernel's order. */
  shape: readonly Shape[];
  create: (params: MeanAndSd & Record<Shape, number>) => Distribution;
  isSymmetric?: true;
  /** Whether the tails fall more slowly than any exponential, so that e^z has no mean. */
  hasHeavyTails?: true;
}

/** The laws that the kernel can fit, alone or as GARCH innovations. The compiler holds the names to the kernel's. */
const CATALOG = {
  normal: { shape: [], create: normal, isSymmetric: true },
  t: { shape: ['nu'], create: studentT, isSymmetric: true, hasHeavyTails: true },
  ged: { shape: ['nu'], create: ged, isSymmetric: true },
  'skew-normal': { shape: ['xi'], create: skewNormal },
  'skew-t': { shape: ['nu', 'xi'], create: skewT, hasHeavyTails: true },
  'skew-ged': { shape: ['nu', 'xi'], create: skewGed },
  jsu: { shape: ['skew', 'shape'], create: johnsonSu, hasHeavyTails: true },
} as const satisfies Record<KernelLawName, unknown>;

/** Every law that can be fitted by name, alone or in a GARCH model. Later releases may add to it. */
export const LAW_NAMES = /* @__PURE__ */ Object.freeze(Object.keys(CATALOG) as (keyof typeof CATALOG)[]);

export type LawName = (typeof LAW_NAMES)[number];

/** The name of any law's parameter, other than the mean and standard deviation. */
export type ShapeName = (typeof CATALOG)[LawName]['shape'][number];

export const LAWS: Record<LawName, Law<ShapeName>> = CATALOG;

/** The named law. Of the shape parameters, only those that it has are read. */
export function createLaw(
  dist: LawName,
  shape: Partial<Record<ShapeName, number>>,
  mean = 0,
  sd = 1,
): Distribution {
  const law = LAWS[dist];
  const params: Record<string, number | undefined> = { mean, sd };
  for (const name of law.shape) params[name] = shape[name];
  return law.create(params as Record<ShapeName, number>);
}
