"""Prints the polynomial in packages/kernel/assembly/special/normal.ts.

It interpolates (x + 4) * exp(x^2 / 2) * P(Z > x) at Chebyshev nodes in t = (x - 4) / (x + 4).
"""
from mpmath import chebyfit, erfc, exp, mp, sqrt

mp.dps = 60


def scaled_tail(t):
    x = 4 * (1 + t) / (1 - t)
    return (x + 4) * exp(x * x / 2) * erfc(x / sqrt(2)) / 2


coefficients, error = chebyfit(scaled_tail, [-1, 0.82], 24, error=True)
print(f"// error {float(error):.1e}")
print(", ".join(repr(float(c)) for c in reversed(coefficients)))
