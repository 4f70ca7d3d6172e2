"""Copulas from their definitions: the CDF, with derivatives taken numerically at 150 digits."""
import json

import mpmath as mp

POINTS = [(0.5, 0.5), (0.1, 0.7), (1e-6, 2e-6), (0.998, 0.9981), (0.03, 0.04), (0.9, 0.2), (0.3, 0.35, 0.5, 0.42), (0.9, 0.8, 0.85, 0.99, 0.7, 0.95)]
CDFS = {
    "clayton": lambda t, u: (sum(x**-t - 1 for x in u) + 1) ** (-1 / t),
    "gumbel": lambda t, u: mp.exp(-sum((-mp.log(x)) ** t for x in u) ** (1 / t)),
    "frank": lambda t, u: -mp.log1p(mp.fprod(mp.expm1(-t * x) for x in u) / mp.expm1(-t) ** (len(u) - 1)) / t,
    "joe": lambda t, u: 1 - (-mp.expm1(sum(mp.log1p(-((1 - x) ** t)) for x in u))) ** (1 / t),
}
THETAS = {"clayton": (1e-7, 0.5, 3, 40), "gumbel": (1.000001, 1.6, 5, 30), "frank": (-60, -3, 1e-6, 4, 25, 120), "joe": (1.000001, 1.7, 6, 30, 2000)}
# At a huge theta, the density elsewhere is too small for these digits.
NEAR_DIAGONAL = [(0.5, 0.5), (1e-6, 2e-6), (0.998, 0.9981), (0.03, 0.04), (0.7, 0.701, 0.699)]

rows = []
mp.mp.dps = 150
for family, thetas in THETAS.items():
    for theta in thetas:
        cdf = lambda *u: CDFS[family](mp.mpf(theta), u)
        for point in NEAR_DIAGONAL if theta > 1000 else POINTS if theta > 0 else POINTS[:6]:
            u = tuple(map(mp.mpf, point))
            given = float(mp.diff(cdf, u, (1, 0))) if len(u) == 2 else None
            rows.append([family, {"theta": theta}, point, float(cdf(*u)), float(mp.log(mp.diff(cdf, u, (1,) * len(u)))), given])

mp.mp.dps = 30
for nu in (None, 1.5, 4, 30):
    def t_cdf(x, n):
        tail = mp.betainc(mp.mpf(n) / 2, 0.5, 0, n / (n + x * x), regularized=True) / 2
        return tail if x < 0 else 1 - tail

    cdf = (lambda x: t_cdf(x, nu)) if nu else mp.ncdf
    pdf = (lambda x: (1 + x * x / nu) ** (-(nu + 1) / 2) / mp.sqrt(nu) / mp.beta(nu / 2, 0.5)) if nu else mp.npdf
    quantile = lambda p: mp.sinh(mp.findroot(lambda s: cdf(mp.sinh(s)) - p, (-12, 12), solver="bisect", tol=1e-50, maxsteps=100, verify=False))
    for rho in (-0.9, 0.2, 0.97):
        root = mp.sqrt(1 - mp.mpf(rho) ** 2)
        for point in POINTS[:6]:
            x, y = map(quantile, point)
            given = lambda s, y=y: t_cdf((y - rho * s) / root * mp.sqrt((nu + 1) / (nu + s * s)), nu + 1) if nu else mp.ncdf((y - rho * s) / root)
            value = mp.quad(lambda s: pdf(s) * given(s), [-mp.inf] + [x - (1 + abs(x)) * d for d in (1e3, 30, 5, 2, 1, 0.5, 0.2, 0.05, 0)])
            q = (x * x - 2 * rho * x * y + y * y) / root**2
            joint = ((1 + q / nu) ** (-nu / 2 - 1) if nu else mp.exp(-q / 2)) / (2 * mp.pi * root)
            params = {"rho": rho, "nu": nu} if nu else {"rho": rho}
            rows.append(["student-t" if nu else "gaussian", params, point, float(value), float(mp.log(joint / pdf(x) / pdf(y))), float(given(x))])

taus = [[t, float(1 - 4 / mp.mpf(t) * (1 - mp.quad(lambda s: s / mp.expm1(s), [0, t / 4, t]) / t))] for t in (-8, 0.01, 0.2, 5, 90)]
joe_tau = lambda t: 1 - 4 * mp.nsum(lambda k: 1 / (k * (t * k + 2) * (t * (k - 1) + 2)), [1, mp.inf])
joe_taus = [[t, float(joe_tau(mp.mpf(t)))] for t in (1.001, 1.5, 1.997, 1.999, 2, 2.0000001, 7, 5000)]
print(json.dumps({"version": f"mpmath {mp.__version__}", "packages": {"copulas": {"points": rows, "frankTau": taus, "joeTau": joe_taus}}}))
