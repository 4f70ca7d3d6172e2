"""Times one job in a Python peer. Reads doubles on standard input; prints the median time and the answer as JSON."""
import json
import sys
import time
import warnings

import numpy as np

warnings.simplefilter("ignore")


def timed(job, runs=7, warm_up=True):
    if warm_up:
        job()
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        answer = job()
        times.append(1000 * (time.perf_counter() - start))
    return float(np.median(times)), answer


def next_volatility(fit):
    return float(fit.forecast(horizon=1).variance.values[-1, 0] ** 0.5)


def study(x, _):
    import arch

    def run():
        last = []
        for dist in ("normal", "t", "skewt"):
            start = None
            for day in range(1000, len(x)):
                model = arch.arch_model(x[day - 1000 : day], mean="AR", lags=1, dist=dist, rescale=False)
                fit = model.fit(disp="off", starting_values=start)
                start = fit.params.values
            last.append(fit)
        return last

    ms, fits = timed(run, 1, warm_up=False)
    return ms, [next_volatility(fit) for fit in fits], arch


def garch(x, argument):
    import arch

    model, dist = argument.split()
    options = {"vol": "GARCH" if model == "gjr" else model.upper(), "o": int(model != "garch"), "dist": dist.replace("-", "")}
    ms, fit = timed(lambda: arch.arch_model(x, mean="AR", lags=1, rescale=False, **options).fit(disp="off"), 21)
    return ms, [next_volatility(fit)], arch


def entropy(x, window):
    import antropy

    size = int(window)
    windows = [x[i : i + size] for i in range(len(x) - size + 1)]
    ms, answer = timed(lambda: [antropy.app_entropy(w, order=2, tolerance=0.2 * w.std(ddof=1)) for w in windows], 3)
    return ms, answer, antropy


def density(x, _):
    import scipy.stats

    return (*timed(lambda: scipy.stats.gaussian_kde(x)(x)), scipy)


def make_copula(family):
    from statsmodels.distributions.copula import api

    return {
        "gaussian": lambda: api.GaussianCopula(0.7),
        "student-t": lambda: api.StudentTCopula(0.7, 4),
        "clayton": lambda: api.ClaytonCopula(1.5),
        "gumbel": lambda: api.GumbelCopula(2),
        "frank": lambda: api.FrankCopula(6),
    }[family]()


def sample(_, family):
    import statsmodels

    copula, generator = make_copula(family), np.random.default_rng(1)
    ms, u = timed(lambda: copula.rvs(1_000_000, random_state=generator))
    return ms, [np.mean(u[:, 0] * u[:, 1])], statsmodels


def portfolio(x, family):
    import statsmodels
    from scipy.special import ndtr

    copula, generator = make_copula(family), np.random.default_rng(1)

    def run():
        u = copula.rvs(1_000_000, random_state=generator)
        loss = 0
        for j, r in enumerate(x.reshape(2, -1)):
            h = 0.9 * min(r.std(ddof=1), np.subtract(*np.percentile(r, [75, 25])) / 1.34) * len(r) ** -0.2
            grid = np.linspace(r.min() - 6 * h, r.max() + 6 * h, 1024)
            loss = loss - 0.5 * np.interp(u[:, j], ndtr((grid[:, None] - r) / h).mean(axis=1), grid)
        worst = np.partition(loss, -10_001)[-10_001:]
        return [worst[0], worst[1:].mean()]

    return (*timed(run), statsmodels)


def shortfall(x, assets):
    import scipy.optimize
    import scipy.sparse as sparse

    r = x.reshape(int(assets), -1).T
    s, d = r.shape

    def run():
        return scipy.optimize.linprog(
            np.r_[np.zeros(d), 1, np.full(s, 1 / (0.05 * s))],
            A_ub=sparse.hstack([-r, -np.ones((s, 1)), -sparse.eye(s)]),
            b_ub=np.zeros(s),
            A_eq=[np.r_[np.ones(d), np.zeros(s + 1)]],
            b_eq=[1],
            bounds=[(0, None)] * d + [(None, None)] + [(0, None)] * s,
        )

    ms, result = timed(run, 3, warm_up=False)
    return ms, [result.fun], scipy


def copula_fit(x, family):
    import pyvinecopulib as pv

    columns = np.asfortranarray(x.reshape(2, -1).T)

    def run():
        copula = pv.Bicop(getattr(pv.BicopFamily, family.removesuffix("-t")))
        copula.fit(pv.to_pseudo_obs(columns))
        return copula.loglik()

    ms, likelihood = timed(run)
    return ms, [likelihood], pv


def vine(x, assets):
    import pyvinecopulib as pv

    columns = np.asfortranarray(x.reshape(int(assets), -1).T)
    families = [getattr(pv.BicopFamily, name) for name in ["indep", "gaussian", "student", "clayton", "gumbel", "frank"]]
    controls = pv.FitControlsVinecop(family_set=families, selection_criterion="aic")
    ms, fit = timed(lambda: pv.Vinecop.from_data(pv.to_pseudo_obs(columns), controls=controls), 3)
    return ms, [fit.loglik()], pv


def numpy_options(x, count):
    import scipy
    from scipy.special import ndtr

    spot, volatility, rate = np.split(x, [int(count), 2 * int(count)])

    def run():
        deviation = volatility * 0.5
        d1 = (np.log(spot / 100) + (rate - 0.01) * 0.25) / deviation + deviation / 2
        return 100 * np.exp(-rate * 0.25) * ndtr(deviation - d1) - spot * np.exp(-0.0025) * ndtr(-d1)

    ms, values = timed(run)
    return ms, values[:1000], scipy


def quantlib_options(x, count):
    """Its bare formula, which is many times quicker than an instrument with quotes and an engine."""
    import math

    import QuantLib as ql

    states = np.transpose(np.broadcast_arrays(*np.split(x, [int(count), 2 * int(count)]))).tolist()

    def run():
        return [ql.blackFormula(ql.Option.Put, 100, s * math.exp((r - 0.01) * 0.25), v * 0.5, math.exp(-r * 0.25)) for s, v, r in states]

    ms, values = timed(run, 3, warm_up=False)
    return ms, values[:1000], ql


if __name__ == "__main__":
    ms, answer, package = globals()[sys.argv[1]](np.frombuffer(sys.stdin.buffer.read()).copy(), sys.argv[2])
    print(json.dumps({"ms": ms, "answer": list(map(float, answer)), "version": f"{package.__name__} {package.__version__}"}))
