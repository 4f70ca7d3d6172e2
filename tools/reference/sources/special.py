"""Special functions at 60 digits."""
import json

import mpmath as mp

mp.mp.dps = 60


def table(f, *arguments):
    return [[*row, float(f(*map(mp.mpf, row)))] for row in arguments]


def student(t, nu):
    tail = mp.betainc(nu / 2, 0.5, 0, nu / (nu + t * t), regularized=True) / 2
    return tail if t < 0 else 1 - tail


def big_student(t, nu):
    density = lambda x: mp.exp(-(nu + 1) / 2 * mp.log1p(x * x / nu)) / mp.sqrt(nu) / mp.beta(nu / 2, 0.5)
    return mp.quad(density, [t - 30, t - 8, t - 2, t - 0.5, t])


sizes = [[x] for x in (1e-8, 0.1, 0.5, 0.9, 1.5, 3.25, 11.9, 12.1, 170.5, 1e6)]
values = {
    "logGamma": table(mp.loggamma, *sizes),
    "digamma": table(mp.digamma, *sizes),
    "normalCdf": table(mp.ncdf, *[[z] for z in (-37, -30, -20, -9, -5.5, -3, -1, -0.1, -1e-9, 0.4, 2, 8)]),
    "studentCdf": table(student, *[[t, nu] for nu in (0.5, 1, 2.05, 4, 17.5, 500) for t in (-1e4 if nu < 20 else -25, -12, -2.5, -1, -0.01, 3)])
    + table(big_student, *[[t, nu] for nu in (9e4, 2e5, 1e9) for t in (-7, -2, -0.5)]),
    "chiSquareSurvival": table(
        lambda x, k: mp.gammainc(k / 2, x / 2, mp.inf, regularized=True),
        *[[ratio * k, k] for k in (1, 2, 4, 30, 1000) for ratio in (0.01, 0.9, 1.1, 2.5)], [160, 4], [1300, 30],
    ),
    "incompleteBeta": table(
        lambda x, a, b: mp.betainc(a, b, 0, x, regularized=True),
        *[[x, a, b] for a, b in ((0.5, 0.5), (0.3, 4), (5, 246), (40, 60), (12, 1e4)) for x in (1e-6, 0.001, 0.01, 0.4, 0.97)],
    ),
}
print(json.dumps({"version": f"mpmath {mp.__version__}", "packages": {"core-stats": values}}))
