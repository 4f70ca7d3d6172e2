"""Genest, Ghoudi and Rivest's (1995) standard errors of Archimedean fits on ranks, with mpmath's derivatives."""
import json
import sys

import mpmath as mp

mp.mp.dps = 30
COUNT = 150

LOG_DENSITIES = {
    "clayton": lambda t, u, v: mp.log(1 + t) - (1 + t) * mp.log(u * v) - (2 + 1 / t) * mp.log(u**-t + v**-t - 1),
    "frank": lambda t, u, v: mp.log(-t * mp.expm1(-t))
    - t * (u + v)
    - 2 * mp.log(-mp.expm1(-t) - mp.expm1(-t * u) * mp.expm1(-t * v)),
    "gumbel": lambda t, u, v: gumbel(t, -mp.log(u), -mp.log(v)),
}


def gumbel(t, x, y):
    a = (x**t + y**t) ** (1 / t)
    return x + y - a + (t - 1) * mp.log(x * y) + (1 - 2 * t) * mp.log(a) + mp.log(a + t - 1)


def ranks(values):
    return [mp.mpf(sum(other <= value for other in values)) / (len(values) + 1) for value in values]


def fit(family, rows):
    f = LOG_DENSITIES[family]
    derivatives = lambda theta, order: [mp.diff(f, (theta, *row), order) for row in rows]
    theta = mp.findroot(lambda t: mp.fsum(derivatives(t, (1, 0, 0))), (mp.mpf(1.5), mp.mpf(1.6)))
    influence = derivatives(theta, (1, 0, 0))
    for j, order in enumerate([(1, 1, 0), (1, 0, 1)]):
        mixed = derivatives(theta, order)
        for i, row in enumerate(rows):
            influence[i] += mp.fsum(d for d, other in zip(mixed, rows) if other[j] >= row[j]) / COUNT
    mean = mp.fsum(influence) / COUNT
    variance = mp.fsum((value - mean) ** 2 for value in influence) / (COUNT - 1)
    error = mp.sqrt(COUNT * variance) / -mp.fsum(derivatives(theta, (2, 0, 0)))
    return {"family": family, "theta": float(theta), "standardError": float(error)}


inputs = json.load(open(sys.argv[1]))
rows = list(zip(ranks(inputs["returns"][:COUNT]), ranks(inputs["partner"][:COUNT])))
fits = [fit(family, rows) for family in LOG_DENSITIES]
print(json.dumps({"version": f"mpmath {mp.__version__}", "packages": {"copulas": {"count": COUNT, "fits": fits}}}))
