// Slow, obvious versions of the kernel's algorithms, straight from their definitions. Only tests use them.

const matches = (x, i, j, length, tolerance) => {
  for (let k = 0; k < length; k++) if (Math.abs(x[i + k] - x[j + k]) > tolerance) return false;
  return true;
};

export function naiveApproximateEntropy(x, m, tolerance) {
  const phi = (length) => {
    const count = x.length - length + 1;
    let total = 0;
    for (let i = 0; i < count; i++) {
      let near = 0;
      for (let j = 0; j < count; j++) near += matches(x, i, j, length, tolerance);
      total += Math.log(near / count);
    }
    return total / count;
  };
  return phi(m) - phi(m + 1);
}

export function naiveMatchingPairs(x, m, tolerance) {
  let [short, long] = [0, 0];
  for (let i = 0; i < x.length - m; i++) {
    for (let j = 0; j < i; j++) {
      short += matches(x, i, j, m, tolerance);
      long += matches(x, i, j, m + 1, tolerance);
    }
  }
  return { short, long };
}

/** The log-likelihood of any model, a day at a time. `logPdf` is the innovations'. */
export function naiveGarchFilter(x, model, params, logPdf) {
  const { mu, ar, ma, omega, alpha, gamma = [], beta, delta = 2 } = params;
  const lagSum = (weights, term) => weights.reduce((total, weight, i) => total + term(weight, i + 1), 0);
  const shocks = [];
  for (let t = ar.length; t < x.length; t++) {
    shocks.push(
      x[t] -
        mu -
        lagSum(ar, (a, lag) => a * x[t - lag]) -
        lagSum(ma, (b, lag) => b * (shocks[shocks.length - lag] ?? 0)),
    );
  }
  const root = Math.sqrt(shocks.reduce((total, e) => total + e * e, 0) / shocks.length);
  const toState = (sigma) => (model === 'egarch' ? 2 * Math.log(sigma) : sigma ** delta);
  const news = (i, e, sigma) => {
    if (model === 'egarch')
      return alpha[i] * (Math.abs(e / sigma) - Math.sqrt(2 / Math.PI)) + (gamma[i] * e) / sigma;
    if (model === 'aparch') return alpha[i] * (Math.abs(e) - gamma[i] * e) ** delta;
    return (alpha[i] + (e < 0 ? (gamma[i] ?? 0) : 0)) * e * e;
  };
  const presample = (i) => (model === 'egarch' ? 0 : (news(i, root) + news(i, -root)) / 2);
  const volatility = [];
  for (let t = 0; t <= shocks.length; t++) {
    const state =
      omega +
      lagSum(alpha, (_, lag) =>
        t < lag ? presample(lag - 1) : news(lag - 1, shocks[t - lag], volatility[t - lag]),
      ) +
      lagSum(beta, (b, lag) => b * toState(volatility[t - lag] ?? root));
    volatility.push(model === 'egarch' ? Math.exp(state / 2) : state ** (1 / delta));
  }
  const next = volatility.pop();
  const days = shocks.map((e, t) => logPdf(e / volatility[t]) - Math.log(volatility[t]));
  return { logLikelihood: days.reduce((a, b) => a + b), days, volatility, next };
}
