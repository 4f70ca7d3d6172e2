import type { KernelModelName } from '@tailrisk/kernel/internal';
import { aparch } from './aparch.js';
import { cgarch } from './cgarch.js';
import { egarch } from './egarch.js';
import { ewma } from './ewma.js';
import { garch } from './garch.js';
import { gjr } from './gjr.js';
import type { VarianceModel } from './model.js';

/** `satisfies` makes the compiler check that these names match the kernel's. */
const CATALOG = { garch, gjr, egarch, aparch, ewma, cgarch } satisfies Record<KernelModelName, unknown>;

/** Every variance model. Later releases may add to it. */
export const VARIANCE_MODELS = /* @__PURE__ */ Object.freeze(
  Object.keys(CATALOG) as (keyof typeof CATALOG)[],
);

export type VarianceModelName = (typeof VARIANCE_MODELS)[number];

/** The parameters that only one model has. */
export type OwnParam = (typeof CATALOG)[VarianceModelName]['own'][number];

export const MODELS: Record<VarianceModelName, VarianceModel<OwnParam>> = CATALOG;

/** Names the models that pass `isMeant`, as a phrase for a message, such as "the garch and gjr models". */
export function nameModels(isMeant: (model: VarianceModel<OwnParam>) => boolean): string {
  const names = VARIANCE_MODELS.filter((name) => isMeant(MODELS[name]));
  return `the ${names.join(' and ')} ${names.length > 1 ? 'models' : 'model'}`;
}
