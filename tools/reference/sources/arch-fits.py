"""arch's fits to the S&P 500, with its pre-sample variance set to Tailrisk's: the mean squared residual."""
import json
import sys

import arch
import numpy as np
import statsmodels.api as sm

x = np.array(json.load(open(sys.argv[1]))["market"])
fits = []
for model, dist, p, q in [
    ("garch", "normal", 1, 1), ("garch", "t", 2, 1), ("garch", "skew-t", 1, 1), ("garch", "ged", 1, 1), ("garch", "normal", 3, 0),
    ("gjr", "normal", 1, 1), ("gjr", "skew-t", 1, 1), ("egarch", "normal", 1, 1), ("egarch", "t", 2, 1), ("aparch", "normal", 1, 1), ("aparch", "t", 1, 1),
]:
    vol, o = "GARCH" if model == "gjr" else model.upper(), 0 if model == "garch" else p
    process = arch.arch_model(x, mean="AR", lags=1, vol=vol, p=p, o=o, q=q, dist=dist.replace("-", ""))
    backcast = np.nanmean(process.fit(disp="off").resid ** 2)
    classic, robust = (process.fit(disp="off", backcast=backcast, cov_type=kind, tol=1e-12, options={"maxiter": 1000}) for kind in ("classic", "robust"))
    params = classic.params.values.copy()
    if dist == "skew-t":
        params[-1] = np.sqrt((1 + params[-1]) / (1 - params[-1]))  # Hansen's lambda as Fernandez and Steel's xi
    fits.append({
        "options": {"ar": 1, "model": model, "dist": dist, "archLags": p, "garchLags": q},
        "logLikelihood": classic.loglikelihood,
        "params": params,
        "standardErrors": classic.std_err.values,
        "robustStandardErrors": robust.std_err.values,
        "variance": classic.forecast(horizon=1 if model in ("egarch", "aparch") else 10).residual_variance.values[-1],
    })

ewma = arch.univariate.ZeroMean(x, volatility=arch.univariate.EWMAVariance(None)).fit(disp="off", backcast=np.mean(x**2), tol=1e-12)
plain = arch.arch_model(x, mean="AR", lags=1).fit(disp="off", backcast=np.nanmean(arch.arch_model(x, mean="AR", lags=1).fit(disp="off").resid ** 2), tol=1e-12)
e, z = plain.resid[1:-1], plain.std_resid[2:]
bias = sm.OLS(z**2, np.column_stack([np.ones(len(e)), e < 0, np.minimum(e, 0), np.maximum(e, 0)])).fit()
values = {"fits": fits, "ewma": [ewma.params.values[0], ewma.loglikelihood], "signBias": [*bias.tvalues[1:], 3 * bias.fvalue]}
print(json.dumps({"version": f"arch {arch.__version__}", "packages": {"garch": values}}, default=lambda array: array.tolist()))
