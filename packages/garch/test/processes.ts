export const SHAPES = {
  normal: {},
  t: { nu: 7 },
  ged: { nu: 1.4 },
  'skew-normal': { xi: 0.8 },
  'skew-t': { nu: 7, xi: 0.85 },
  'skew-ged': { nu: 1.5, xi: 1.2 },
  jsu: { skew: -0.4, shape: 1.9 },
};

export const VARIANCES = {
  garch: { omega: 0.04, alpha: [0.08], beta: [0.88] },
  gjr: { omega: 0.04, alpha: [0.04], gamma: [0.1], beta: [0.86] },
  egarch: { omega: 0.01, alpha: [0.15], gamma: [-0.08], beta: [0.95] },
  aparch: { omega: 0.04, alpha: [0.08], gamma: [0.4], beta: [0.88], delta: 1.4 },
};

/** Every variance model under every law. */
export const PROCESSES = Object.entries(VARIANCES).flatMap(([model, variance]) =>
  Object.entries(SHAPES).map(([dist, shape]) => ({
    model,
    dist,
    params: { mu: 0.05, ar: [0.5], ma: [-0.2], ...variance, ...shape },
  })),
);

export const flatten = (params) => Object.values(params).flat();
