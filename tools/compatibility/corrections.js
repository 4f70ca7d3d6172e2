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
  '0.2.0': [
    // "`auto` for a book or portfolio is built from its factors"
    /^program\.analysis\.auto\.\d+\.(valueAtRisk|expectedShortfall|money|interval|record)$/,
    /^report .*--holdings .*--methods auto .*: result\.json\.results\.\d+\.(valueAtRisk|expectedShortfall|money|interval|record)$/,
    /^report .*--holdings .*--methods auto .*: result\.json\.contributions\.\d+\.(expectedShortfall|money|assets\.\d+\.afterSale)$/,
    /^portfolio .*--backtest .*: result\.json\.results\.0\.(?!method|level|side|days)\w+$/,
    /^portfolio .*--backtest .*: result\.json\.results\.\d+\.confidenceSet\.pValue$/,
    // "`auto` keeps a fit until a larger move comes", and its unasked interval has 199 samples.
    /^program\.backtest\.auto\.0\.(valueAtRisk|expectedShortfall)$/,
    /^program\.analysis\.forecasts\.results\.0\.interval\.expectedShortfall\.upper$/,
    /^(program\.analysis\.monitor|monitor .*: result\.json\.series)\.\d+\.(limit|exceedances|valueAtRisk|expectedShortfall)$/,
    /^forecast .*--methods auto .*: result\.json\.results\.0\.(valueAtRisk|expectedShortfall|interval|record)$/,
    // "The contributions come from the scenarios of the headline"
    /(\.attribution\.data|\.contributions)\.\d+\.(assets|currencies)\.\d+\.(share|expectedShortfall|money|ofExchangeRate)$/,
    // "A stress test estimates a young asset's past as the forecast does". C is that asset.
    /\.scenarios\.\d+\.(contributions|moves)\.C$/,
    /^(program\.analysis\.(summary|stress)|(report|stress) .*--holdings .*: result\.json)\.scenarios\.(0|9|10|12)\.loss$/,
    // "Several days tie at the VaR of an optimum"
    /^(program\.analysis\.best|optimize .*--holdings .*: result\.json)\.allocation\.contributions\.[ABC]$/,
  ],
};
