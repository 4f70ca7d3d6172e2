// A fitted margin carries a recipe, plain data from which its law can be rebuilt. So a model survives cloning and JSON.
import { type Distribution, kernelDensity } from '@tailrisk/core-stats';
import { checkAbove, checkChoice, checkFinite, isObject } from '@tailrisk/core-stats/checks';
import { asData, isDistribution } from '@tailrisk/core-stats/internal';
import { fitTwoTails } from '@tailrisk/evt-pot';
import { transform } from '@tailrisk/risk-measures/internal';
import { type DistributionFit, fittedLaw } from '@tailrisk/skewed-dists';

/** The distribution of an asset's simple return: a law, or a sample that is drawn from directly. */
export type Margin = Distribution | ArrayLike<number>;

/** Users may save a model, so a change to this type needs a new `format`, and the old format must still be read. */
type Recipe = { format: 1 } & (
  | { kind: 'kernel'; sample: ArrayLike<number> }
  | ({ kind: 'law' } & Pick<DistributionFit, 'dist' | 'params'>)
  | { kind: 'garch-evt'; residuals: ArrayLike<number>; tailSize?: number; mean: number; volatility: number }
);

function build(recipe: Recipe, tails?: Distribution): Distribution {
  checkChoice(String(recipe.format), "a margin's format", ['1']);
  checkChoice(recipe.kind, "a margin's kind", ['kernel', 'law', 'garch-evt']);
  if (recipe.kind === 'kernel') return kernelDensity(recipe.sample);
  if (recipe.kind === 'law') return fittedLaw(recipe);
  const law = tails ?? fitTwoTails(recipe.residuals, { tailSize: recipe.tailSize });
  return transform<Distribution>(
    law,
    checkFinite(recipe.mean, 'mean'),
    checkAbove(recipe.volatility, 'volatility'),
  );
}

/**
 * Builds a margin from a recipe. `tails` is the law of a `garch-evt` recipe's residuals, if the caller has fitted it.
 */
export function createMargin(recipe: Recipe, tails?: Distribution): Distribution {
  return asData({ ...build(recipe, tails), recipe });
}

/** Rebuilds a margin's functions from its recipe, if cloning or JSON has removed them. */
export function reviveMargin(margin: Margin): Margin {
  const { recipe } = (isObject(margin) ? margin : {}) as { recipe?: Recipe };
  return isDistribution(margin) || !recipe ? margin : build(recipe);
}
