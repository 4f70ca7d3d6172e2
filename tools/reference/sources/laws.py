"""Each law from its density alone, by quadrature at 30 digits."""
import json

import mpmath as mp

mp.mp.dps = 30
STEPS = [0, 1e-3, 1e-2, 0.1, 0.3, 1, 2, 4, 8, 16, 64, 1e3, 1e5, 1e8, 1e12, 1e17, 1e23, 1e30, mp.inf]


def outward(f, x, direction):
    """The integral of f from x away to infinity, scaled so that the tolerance is relative."""
    size = abs(f(x + direction * mp.mpf("1e-3"))) or 1
    return size * mp.quad(lambda d: f(x + direction * d) / size, STEPS)


def bases(name, nu):
    return {
        "normal": lambda x: mp.exp(-x * x / 2),
        "t": lambda x: (1 + x * x / nu) ** (-(mp.mpf(nu or 0) + 1) / 2),
        "ged": lambda x: mp.exp(-abs(x) ** nu),
    }[name]


def describe(shape, standardize, highest_moment):
    """`shape` is an unnormalised density with its only corner at 0."""
    whole = lambda f: outward(f, 0, -1) + outward(f, 0, 1)
    mass = whole(shape)
    f = lambda y: shape(y) / mass
    mean = whole(lambda y: y * f(y))
    central = [whole(lambda y: (y - mean) ** k * f(y)) if k <= highest_moment else None for k in (2, 3, 4)]
    shift, scale = (mean, mp.sqrt(central[0])) if standardize else (0, 1)
    points = []
    for side in (-1, 1):
        y = side * mp.mpf("0.05")
        while True:
            p = outward(f, y, side)
            tail_mean = outward(lambda t: t * f(t), y, side) / p
            points.append([side, *map(float, (p, (y - shift) / scale, scale * f(y), (tail_mean - shift) / scale))])
            if p < 1e-12:
                break
            y *= 2.5 if abs(y) < 40 else 30
    moments = [None if c is None else float(c / central[0] ** (k / mp.mpf(2))) for k, c in ((3, central[1]), (4, central[2]))]
    return {"skewness": moments[0], "kurtosis": moments[1], "points": [row for row in points if row[1] > 1e-200]}


def stretched(name, nu, left, right):
    g = bases(name, nu)
    return describe(lambda y: g(y / (left if y < 0 else right)), True, 4 if name != "t" or nu > 5 else 2)


laws = []
for name, nu, xi in [
    ("normal", None, None), ("t", 2.5, None), ("t", 9, None), ("ged", 0.7, None), ("ged", 1.4, None), ("ged", 3, None),
    ("normal", None, 0.6), ("t", 3.7, 0.98), ("t", 7, 2.5), ("ged", 1.2, 1.4),
]:
    params = {key: value for key, value in (("nu", nu), ("xi", xi)) if value}
    laws.append({"law": f"skew-{name}" if xi else name, "params": params, **stretched(name, nu, 1 / mp.mpf(xi or 1), xi or 1)})
laws.append({"law": "hansen-t", "params": {"nu": 6, "xi": -0.3}, **stretched("t", 6, mp.mpf("1.3"), mp.mpf("0.7"))})
for alpha in (-4, 0.5, 12):
    density = lambda z: mp.npdf(z) * (mp.ncdf(alpha * z) if abs(z) < 1e4 else 0)
    laws.append({"law": "azzalini", "params": {"alpha": alpha}, **describe(density, False, 4)})
print(json.dumps({"version": f"mpmath {mp.__version__}", "packages": {"skewed-dists": {"laws": laws}}}))
