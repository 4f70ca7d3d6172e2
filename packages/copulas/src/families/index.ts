import type { CopulaFamily } from '../types.js';
import { archimedean } from './archimedean.js';
import { clayton } from './clayton.js';
import { gaussian, studentT } from './elliptical.js';
import type { Family } from './family.js';
import { frank } from './frank.js';
import { gumbel } from './gumbel.js';

export const FAMILIES: Record<CopulaFamily, Family> = {
  gaussian,
  'student-t': studentT,
  clayton: /* @__PURE__ */ archimedean(clayton),
  gumbel: /* @__PURE__ */ archimedean(gumbel),
  frank: /* @__PURE__ */ archimedean(frank),
};

/** Every family. Later releases may add to it. */
export const COPULA_FAMILIES: readonly CopulaFamily[] = /* @__PURE__ */ Object.freeze(
  Object.keys(FAMILIES) as CopulaFamily[],
);
