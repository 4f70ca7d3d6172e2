/** Akaike's and Schwarz's criteria on the whole-sample scale of R's `AIC` and `BIC`; lower is better. */
export function informationCriteria(
  logLikelihood: number,
  parameters: number,
  observations: number,
): { aic: number; bic: number } {
  return {
    aic: 2 * parameters - 2 * logLikelihood,
    bic: parameters * Math.log(observations) - 2 * logLikelihood,
  };
}
