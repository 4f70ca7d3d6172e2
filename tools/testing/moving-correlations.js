import { normalSource } from './markets.js';

function cholesky(matrix) {
  const factor = matrix.map(() => []);
  matrix.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= factor[i][k] * factor[j][k];
      factor[i][j] = i === j ? Math.sqrt(rest) : rest / factor[j][j];
    }
  });
  return factor;
}

/**
 * Percent returns, one array per asset, from GARCH(1,1) margins under an asymmetric DCC whose correlations hover
 * near 0.4. `nu`, a whole number, gives t innovations. It uses no Tailrisk code.
 */
export function simulateCorrelated(assets, days, seed, { a = 0.04, b = 0.92, g = 0, nu = 0 } = {}) {
  const normal = normalSource(seed);
  const columns = Array.from({ length: assets }, () => new Float64Array(days));
  const variances = columns.map(() => 1);
  let q = columns.map((_, i) => columns.map((_, j) => (i === j ? 1 : 0.4)));
  const intercept = q.map((row) => row.map((rho) => (1 - a - b) * rho - g * (rho === 1 ? 0.5 : 0.27)));
  for (let t = 0; t < days; t++) {
    let chiSquare = 0;
    for (let i = 0; i < nu; i++) chiSquare += normal() ** 2;
    const draws = columns.map(() => normal() * (nu ? Math.sqrt((nu - 2) / chiSquare) : 1));
    const z = cholesky(q).map(
      (row, i) => row.reduce((sum, x, j) => sum + x * draws[j], 0) / Math.sqrt(q[i][i]),
    );
    q = q.map((row, i) =>
      row.map(
        (old, j) => intercept[i][j] + a * z[i] * z[j] + g * Math.min(z[i], 0) * Math.min(z[j], 0) + b * old,
      ),
    );
    columns.forEach((column, i) => {
      column[t] = 0.03 + Math.sqrt(variances[i]) * z[i];
      variances[i] = 0.05 + variances[i] * (0.1 * z[i] ** 2 + 0.85);
    });
  }
  return columns;
}
