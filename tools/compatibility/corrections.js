/** By release, the paths in its record whose values have since changed on purpose. Each names its changelog entry. */
export const CORRECTIONS = {
  '0.1.0': [
    // "AIC and BIC of a GARCH fit lost a day for each AR lag."
    /^fit .*--ar 1 .*: result\.json\.(aic|bic)$/,
    /^program\.report\.analysis\.history\.volatility\.data\.(aic|bic)$/,
    // "`auto` now leads `report`, `forecast` and the demo", so without --methods it can be the best of the rows.
    /^forecast (?!.*--methods).*: result\.json\.results\.\d+\.record\.versusBest$/,
    // "`forecast --horizon 10` showed the record of one-day forecasts". A test of so few periods may now be null.
    /^forecast .*--horizon .*: result\.json\.results\.\d+\.record$/,
    // "The standard errors of Clayton, Gumbel and Frank fits were off in the fourth or fifth digit."
    /\.copulas\.(\d+|copula)\.standardErrors\.theta$/,
  ],
};
