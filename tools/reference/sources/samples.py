"""Statistics of the shared samples, from SciPy, statsmodels and antropy."""
import json
import sys

import antropy
import numpy as np
import scipy
import statsmodels
import statsmodels.api as sm
from scipy import optimize, stats
from statsmodels.stats import diagnostic, stattools

data = json.load(open(sys.argv[1]))
x, tied, partner, skewed = (np.array(data[name]) for name in ("returns", "tied", "partner", "skewed"))
places = [-40, -9, -2, 0, 0.3, 5]
kde = stats.gaussian_kde(x)

core = {
    "skewness": [stats.skew(x), stats.skew(x, bias=False)],
    "kurtosis": [stats.kurtosis(x, fisher=False), stats.kurtosis(x, fisher=False, bias=False)],
    "quantiles": [[p, np.quantile(x, p)] for p in (0, 0.01, 0.25, 0.5, 0.9, 1)],
    "autocorrelation": sm.tsa.acf(x, nlags=5),
    "ljungBox": diagnostic.acorr_ljungbox(x**2, lags=[12], model_df=2).values[0],
    "jarqueBera": list(stats.jarque_bera(x)),
    "archLm": diagnostic.het_arch(x, nlags=5)[:2],
    "medcouple": [float(stattools.medcouple(sample)) for sample in (x, x[:301], tied, tied[:75], skewed)],
    "density": [[at, kde.logpdf(at)[0], kde.integrate_box_1d(-np.inf, at)] for at in places],
}
entropy = {
    "approximate": [antropy.app_entropy(tied, order=m, tolerance=0.25) for m in (2, 3)],
    "sample": antropy.sample_entropy(x, order=2, tolerance=0.3),
    "vasicek": [stats.differential_entropy(x, method="vasicek"), stats.differential_entropy(x, window_length=3, method="vasicek")],
}


def least_shortfall(bounds, target):
    r = np.column_stack([x, partner, skewed - 1, tied[::-1]])
    s, d = r.shape
    rows = np.vstack([np.hstack([-r, -np.ones((s, 1)), -np.eye(s)]), np.r_[-r.mean(axis=0), np.zeros(s + 1)]])
    limits = [bounds] * d + [(None, None)] + [(0, None)] * s
    cost = np.r_[np.zeros(d), 1, np.full(s, 1 / (0.05 * s))]
    best = optimize.linprog(cost, rows, np.r_[np.zeros(s), -(target or -9)], [np.r_[np.ones(d), np.zeros(s + 1)]], [1], limits)
    return [*bounds, target, best.fun, best.x[:d]]


def record_tests():
    loss, var, es = -np.array(data["record"]["returns"]), np.array(data["record"]["valueAtRisk"]), np.array(data["record"]["expectedShortfall"])
    hit, n = (loss > var).astype(float), len(loss)
    table = np.histogram2d(hit[:-1], hit[1:], 2)[0]
    regressors = np.column_stack([np.ones(n - 4), *[hit[4 - lag : -lag] - 0.05 for lag in range(1, 5)], var[4:]])
    days = np.flatnonzero(hit)
    waits, censored = np.diff(days), [days[0], n - 1 - days[-1]]

    def weibull(log_scale, shape):
        law = stats.weibull_min(shape, scale=np.exp(log_scale))
        return -np.log(law.sf(waits - 1) - law.sf(waits)).sum() - law.logsf(censored).sum()

    free = optimize.minimize(lambda v: weibull(*v), [3, 1], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12})
    pinball = lambda v: (loss - v) * (0.95 - (loss <= v))
    return {
        "independence": stats.chi2_contingency(table, correction=False, lambda_="log-likelihood")[:2],
        "dynamicQuantile": (sm.OLS(hit[4:] - 0.05, regressors).fit().fittedvalues ** 2).sum() / (0.05 * 0.95),
        "duration": [2 * (optimize.minimize_scalar(lambda s: weibull(s, 1), (2, 4)).fun - free.fun), free.x[1]],
        "mcNeilFrey": stats.ttest_1samp(((loss - es) / es)[days], 0).statistic,
        "dieboldMariano": sm.OLS(pinball(var) - pinball(1.2 * var), np.ones(n)).fit(cov_type="HAC", cov_kwds={"maxlags": 7, "use_correction": False}).tvalues[0],
        "binomial": [[k, size, stats.binomtest(k, size, 0.01).pvalue] for k, size in ((0, 250), (2, 250), (7, 250), (20, 1257), (5, 1257), (10, 1000))],
    }


packages = {
    "core-stats": core,
    "entropy": entropy,
    "copulas": {"kendallTau": [stats.kendalltau(x, partner)[0], stats.kendalltau(tied, np.round(partner))[0]]},
    "portfolio": {"optima": [least_shortfall(*case) for case in (((0, 1), None), ((0.2, 0.3), None), ((-0.5, 2), None), ((-0.5, 2), 0.3))]},
    "backtest": record_tests(),
}
version = f"SciPy {scipy.__version__}, statsmodels {statsmodels.__version__}, antropy {antropy.__version__}"
print(json.dumps({"version": version, "packages": packages}, default=lambda array: array.tolist()))
