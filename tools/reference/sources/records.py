"""arch's model confidence set, and SciPy's exact intervals and tests, on simple forecasts of the S&P 500."""
import json
import sys

import arch
import numpy as np
import scipy
from arch.bootstrap import MCS
from scipy import stats

inputs = json.load(open(sys.argv[1]))
losses = np.array(inputs["rivalLosses"]).T
sets = {}
for ours, theirs in [("range", "R"), ("max", "max")]:
    result = MCS(losses, size=0.05, reps=20000, method=theirs, seed=1)
    result.compute()
    sets[ours] = result.pvalues.sort_index()["Pvalue"].tolist()

rates = []
for x, n, significance in [(0, 250, 0.05), (6, 500, 0.05), (68, 1257, 0.01), (250, 250, 0.05), (260, 5000, 0.1)]:
    interval = stats.binomtest(x, n).proportion_ci(1 - significance, "exact")
    rates.append({"x": x, "n": n, "significance": significance, "interval": [interval.low, interval.high]})

record = inputs["record"]
ratios = np.sort(-np.array(record["returns"]) / record["valueAtRisk"])
ranks = [int(stats.binom.ppf(0.025, len(ratios), 0.95)), int(stats.binom.ppf(0.975, len(ratios), 0.95)) + 1]
scale = [np.quantile(ratios, 0.95, method="inverted_cdf"), *ratios[np.array(ranks) - 1]]

values = {"confidenceSets": sets, "rates": rates, "scaleOfVar": scale}
print(json.dumps({"version": f"arch {arch.__version__}, SciPy {scipy.__version__}", "packages": {"backtest": values}}))
