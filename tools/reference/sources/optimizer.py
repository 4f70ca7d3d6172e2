"""Optimal weights from SciPy, on the textbook primal: a variable per scenario, long and short parts, purchases and sales."""

import json
import sys

import numpy as np
import scipy
from scipy import optimize, sparse


def shortfall(returns, level):
    losses, count = np.sort(-returns)[::-1], (1 - level) * len(returns)
    return losses @ np.clip(count - np.arange(len(losses)), 0, 1) / count


def best_weights(returns, o):
    """The objective and the weights, or None if the limits conflict. `returns` has a row per scenario."""
    size, n = returns.shape
    edges = np.cumsum([0, n, n, n, n, n, 1, size])
    eye = sparse.identity(edges[-1], format="csr")
    w, long, short, buy, sell, var, excess = (eye[a:b] for a, b in zip(edges, edges[1:]))
    total = lambda part, by=1: sparse.csr_matrix(np.broadcast_to(by, part.shape[0]).astype(float)) @ part
    cost = total(buy + sell, np.array(o.get("tradingCost", 0)) / o.get("holdingPeriod", 1))
    gain = total(w, returns.mean(0)) - cost
    risk = var + total(excess) / ((1 - o.get("level", 0.95)) * size)
    below = [(-sparse.csr_matrix(returns) @ w - sparse.vstack([var] * size) - excess, 0)]
    for key, form, sign in (
        ("maxShortfall", risk, 1),
        ("targetReturn", gain, -1),
        ("maxGross", total(long + short), 1),
        ("maxTurnover", total(buy + sell), 1),
        ("maxWeight", w, 1),
        ("minWeight", w, -1),
    ):
        limit = o.get(key, 0 if key == "minWeight" and "maxGross" not in o else None)
        if limit is not None:
            below.append((sign * form, sign * np.array(limit)))
    for group in o.get("groups", []):
        for key, sign in (("max", 1), ("min", -1)):
            if key in group:
                below.append((sign * total(w[group["assets"]]), sign * group[key]))
    equal = [(w - long + short, 0), (w - buy + sell, o.get("presentWeights", 0))]
    if o.get("netExposure", 1) is not None:
        equal.append((total(w), o.get("netExposure", 1)))
    stack = lambda rows: (sparse.vstack([a for a, _ in rows]), np.concatenate([np.broadcast_to(b, a.shape[0]) for a, b in rows]))
    bounds = [(None, None)] * n + [(0, None)] * (4 * n) + [(None, None)] + [(0, None)] * size
    objective = -gain if "maxShortfall" in o else risk + cost
    tight = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    result = optimize.linprog(objective.toarray()[0], *stack(below), *stack(equal), bounds, options=tight)
    if result.status == 2:
        return None
    assert result.status == 0, result.message
    return result.fun, result.x[:n]


def equal_contributions(returns, level):
    """SLSQP on the dual: the shares of the tail that maximise the product of the assets' mean losses there."""
    count = (1 - level) * len(returns)
    losses = lambda shares: np.maximum(-returns.T @ shares / count, 1e-12)
    worst = np.clip(count - np.argsort(np.argsort((returns / returns.std(0)).sum(1))), 0, 1)
    result = optimize.minimize(
        lambda shares: (-count * np.log(losses(shares)).sum(), returns @ (1 / losses(shares))),
        worst,
        jac=True,
        method="SLSQP",
        bounds=[(0, 1)] * len(returns),
        constraints={"type": "eq", "fun": lambda shares: shares.sum() - count, "jac": np.ones_like},
        options={"ftol": 1e-14, "maxiter": 1000},
    )
    return 1 / losses(result.x) / (1 / losses(result.x)).sum()


def walk_forward(returns, o):
    limits = {key: value for key, value in o.items() if key not in ("maxTurnover", "tradingCost")}
    held, weights = [], None
    for day in range(o["window"], len(returns), o["rebalanceEvery"]):
        before = weights
        _, weights = best_weights(returns[day - o["window"] : day], limits if before is None else {**o, "presentWeights": before})
        period = returns[day : day + o["rebalanceEvery"]] @ weights
        period[0] -= 0 if before is None else o["tradingCost"] * np.abs(weights - before).sum()
        held.extend(period)
    return [shortfall(np.array(held), 0.95), np.mean(held), shortfall(returns[o["window"] :].mean(1), 0.95)]


GROUPS = [{"name": "a", "assets": [0, 1], "min": 0.55}, {"name": "b", "assets": [1, 2, 3], "min": 0.1, "max": 0.45}]
HELD = {"presentWeights": [0.1, 0.6, 0.3, 0]}
CASES = [
    {"groups": GROUPS},
    {"maxGross": 1.1, "targetReturn": 0.15},
    {"maxGross": 2, "netExposure": 0, "targetReturn": 0.1},
    {**HELD, "maxTurnover": 0.3},
    {**HELD, "tradingCost": 0.3},
    {**HELD, "tradingCost": [1, 0.2, 3, 0.5], "holdingPeriod": 20, "targetReturn": 0.05},
    {"maxShortfall": 1.6},
    {"maxShortfall": 50, "maxWeight": 0.6},
    {"maxShortfall": 1.5, "maxGross": 2, "netExposure": 0, "level": 0.975},
    {**HELD, "maxShortfall": 2.2, "groups": GROUPS, "maxGross": 1.6, "maxTurnover": 1.2, "tradingCost": 0.1, "holdingPeriod": 5},
]
WALK = {"window": 300, "rebalanceEvery": 70, "maxWeight": 0.5, "maxTurnover": 0.05, "tradingCost": 0.02}

if __name__ == "__main__":
    data = {name: np.array(values) for name, values in json.load(open(sys.argv[1])).items() if name != "record"}
    scenarios = np.column_stack([data["returns"], data["partner"], data["skewed"] - 1, data["tied"][::-1]])
    values = {
        "optima": [[case, *best_weights(scenarios, case)] for case in CASES],
        "equalContributions": [[level, equal_contributions(scenarios[:250], level)] for level in (0.9, 0.95)],
        "walkForward": [[WALK, walk_forward(scenarios, WALK)]],
    }
    output = {"version": f"SciPy {scipy.__version__}", "packages": {"portfolio": values}}
    print(json.dumps(output, default=lambda array: array.tolist()))
