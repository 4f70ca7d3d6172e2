import { archimedean } from './archimedean.js';
import { clayton } from './clayton.js';
import { gaussian, studentT } from './elliptical.js';
import type { Family } from './family.js';
import { frank } from './frank.js';
import { gumbel } from './gumbel.js';
import { joe } from './joe.js';

const CATALOG = {
  gaussian,
  'student-t': studentT,
  clayton: /* @__PURE__ */ archimedean(clayton),
  gumbel: /* @__PURE__ */ archimedean(gumbel),
  frank: /* @__PURE__ */ archimedean(frank),
  joe: /* @__PURE__ */ archimedean(joe),
};

/** Every family. Later releases may add to it. */
export const COPULA_FAMILIES = /* @__PURE__ */ Object.freeze(
  Object.keys(CATALOG) as (keyof typeof CATALOG)[],
);

export type CopulaFamily = (typeof COPULA_FAMILIES)[number];

export const FAMILIES: Record<CopulaFamily, Family> = CATALOG;

/** The five of the copula study, which are ranked unless others are asked for. */
export const DEFAULT_FAMILIES = /* @__PURE__ */ COPULA_FAMILIES.slice(0, 5);
