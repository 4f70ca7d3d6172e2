"""Johnson's SU law from SciPy, standardised, with moments and tail means by mpmath's quadrature over the normal variable."""
import json

import mpmath as mp
import scipy
from scipy import stats

mp.mp.dps = 40
laws = []
for skew, shape in [(0, 1), (-0.4, 1.6), (2, 0.7), (-6, 3), (0.1, 0.3), (10, 80)]:
    law, mirrored = stats.johnsonsu(-skew, shape), stats.johnsonsu(skew, shape)
    value = lambda n: mp.sinh((n + skew) / shape)
    expect = lambda f: mp.quad(lambda n: f(value(n)) * mp.npdf(n), range(-40, 41, 4))
    mean = float(expect(lambda y: y))
    sd = float(mp.sqrt(expect(lambda y: (y - mean) ** 2)))
    skewness, kurtosis = (float(expect(lambda y: ((y - mean) / sd) ** k)) for k in (3, 4))
    # SciPy loses digits in the density far to the left, and in upper quantiles. Both come from the mirrored law.
    pdf = lambda x: law.pdf(x) if x > 0 else mirrored.pdf(-x)
    points = []
    for side in (-1, 1):
        for p in (0.9, 0.3, 0.01, 1e-5, 1e-13):
            x = law.ppf(p) if side < 0 else -mirrored.ppf(p)
            edge = -mp.sqrt(2) * mp.erfinv(2 * mp.mpf(p) - 1)
            tail = mp.quad(lambda n: value(side * n) * mp.npdf(n), [edge + d for d in (0, 1, 2, 4, 8, 16, 40)]) / p
            points.append([side, p, (x - mean) / sd, sd * pdf(x), float((tail - mean) / sd)])
    laws.append({"law": "jsu", "params": {"skew": skew, "shape": shape}, "skewness": skewness, "kurtosis": kurtosis, "points": points})
print(json.dumps({"version": f"SciPy {scipy.__version__} and mpmath {mp.__version__}", "packages": {"skewed-dists": {"laws": laws}}}))
