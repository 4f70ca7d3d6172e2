import type { Distribution, FitStatus } from '@tailrisk/core-stats';
import type { ShapeName } from './catalog.js';

/** `mean`, `sd` and the law's shape, such as `nu` and `xi`; for Azzalini's law, `location`, `scale` and `alpha`. */
export type LawParams<Value = number> = Partial<
  Record<'mean' | 'sd' | ShapeName | 'location' | 'scale' | 'alpha', Value>
>;

export interface Estimates {
  params: LawParams;
  /** From the Hessian. Null for a parameter on a bound, and as a whole if the maximum is not strict. */
  standardErrors: LawParams<number | null> | null;
  distribution: Distribution;
  logLikelihood: number;
  status: FitStatus;
}
