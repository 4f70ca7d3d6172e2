"""Both stages of DCC in NumPy, maximised by Nelder and Mead's search, in every form and by both likelihoods."""
import itertools
import json
import sys

import numpy as np
import scipy
from scipy import optimize, signal, special, stats

returns = np.array(json.load(open(sys.argv[1]))["correlated"]).T
days, size = returns.shape


def maximise(f, start):
    for _ in range(2):
        start = optimize.minimize(lambda x: -f(x), start, method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-11, "maxfev": 5000}).x
    return start


def recur(first, drive, memory):
    """y[0] = first, y[t + 1] = drive[t] + memory·y[t]"""
    return signal.lfilter([1], [1, -memory], np.concatenate([[first], drive]), axis=0)


def garch(x):
    def variances(mu, omega, alpha, beta):
        squares = (x - mu) ** 2
        return recur(omega + (alpha + beta) * squares.mean(), omega + alpha * squares, beta)

    likelihood = lambda p: stats.norm.logpdf(x, p[0], np.sqrt(variances(*p)[:-1])).sum() if min(p[1:]) > 0 else -np.inf
    best = maximise(likelihood, [0.03, 0.05, 0.1, 0.85])
    return best[0], np.sqrt(variances(*best))


means, volatility = (np.array(each).T for each in zip(*map(garch, returns.T)))
z = (returns - means) / volatility[:-1]
news, falls = (np.einsum("ti,tj->tij", x, x) for x in (z, np.minimum(z, 0)))


def correlations(a, b, g=0, nu=None):
    q = recur(news.mean(0), (1 - a - b) * news.mean(0) + a * news + g * (falls - falls.mean(0)), b)
    scale = np.sqrt(np.einsum("tii->ti", q))
    return q / scale[:, :, None] / scale[:, None, :]


def densities(x, r, nu=None):
    n, log_det = x.shape[1], np.linalg.slogdet(r)[1]
    distance = np.einsum("ti,tij,tj->t", x, np.linalg.inv(r), x)
    if nu is None:
        return -(n * np.log(2 * np.pi) + log_det + distance) / 2
    constant = special.gammaln((nu + n) / 2) - special.gammaln(nu / 2) - n / 2 * np.log(np.pi * (nu - 2))
    return constant - log_det / 2 - (nu + n) / 2 * np.log1p(distance / (nu - 2))


def daily(params, likelihood):
    r, nu = correlations(**params)[:-1], params.get("nu")
    if likelihood == "full":
        return densities(z, r, nu)
    pairs = [[i, (i + 1) % size] for i in range(size)]
    return sum(densities(z[:, pair], r[:, pair][:, :, pair], nu) for pair in pairs) / 2


fits = []
for likelihood, dist, asymmetric in itertools.product(["full", "composite"], ["normal", "t"], [False, True]):
    start = {"a": 0.03, "b": 0.85, **({"g": 0.03} if asymmetric else {}), **({"nu": 8} if dist == "t" else {})}
    at = lambda x: daily(dict(zip(start, x)), likelihood)
    best = maximise(lambda x: at(x).sum() if min(x) > 0 and x[0] + x[1] < 1 else -np.inf, list(start.values()))
    params, steps = dict(zip(start, best)), np.diag(1e-4 * best)
    scores = lambda x: np.array([(at(x + h) - at(x - h)) / (2 * h.sum()) for h in steps])
    bread = np.linalg.inv([(scores(best + h) - scores(best - h)).sum(1) / (2 * h.sum()) for h in steps])
    errors = np.sqrt(np.diag(bread @ scores(best) @ scores(best).T @ bread))
    r, density = correlations(**params), at(best).sum()
    if likelihood == "full":
        nu = params.get("nu")
        law = lambda r: stats.multivariate_t(shape=r * (nu - 2) / nu, df=nu) if nu else stats.multivariate_normal(cov=r)
        assert abs(sum(law(r[t]).logpdf(z[t]) for t in range(days)) - density) < 1e-8
    fits.append({
        "options": {"likelihood": likelihood, "dist": dist, "asymmetric": asymmetric},
        "params": params,
        "standardErrors": list(errors),
        "logLikelihood": density - np.log(volatility[:-1]).sum(),
        "correlationLogLikelihood": density - stats.norm.logpdf(z).sum(),
        "pairEvery100Days": list(r[:-1:100, 1, 3]),
        "averageEvery100Days": list((r[:-1:100].sum((1, 2)) - size) / (size * (size - 1))),
        "nextCovariance": list((r[-1] * np.outer(volatility[-1], volatility[-1])).ravel()),
    })
print(json.dumps({"version": f"NumPy {np.__version__} and SciPy {scipy.__version__}", "packages": {"portfolio": {"fits": fits}}}))
