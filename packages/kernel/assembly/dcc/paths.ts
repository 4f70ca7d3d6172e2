import { Doubles } from '../arrays/doubles';
import { cholesky, inner } from '../arrays/matrix';
import { Random } from '../random';
import { Recursion } from './recursion';

/**
 * Draws innovations from `start` on: asset i's on day d of path p go to (i·paths + p)·horizon + d.
 * Each path has its own stream, numbered from `firstPath`. False if some day's R is singular.
 */
export function dccDraw(
  model: Recursion,
  start: Doubles,
  horizon: i32,
  paths: i32,
  seed: f64,
  firstPath: f64,
  out: Doubles,
): bool {
  const size = model.size;
  const nu = model.nu;
  const firstFactor = Doubles.create(size * size);
  const laterFactor = Doubles.create(size * size);
  const normals = Doubles.create(size);
  const random = new Random(seed, 0);
  if (!cholesky(firstFactor, start, size)) return false;
  for (let path = 0; path < paths; path++) {
    random.restart(seed, firstPath + path);
    for (let day = 0; day < horizon; day++) {
      if (day == 1) model.startAt(start);
      if (day > 0) {
        model.advance();
        if (!cholesky(laterFactor, model.q, size)) return false;
      }
      const q = day > 0 ? model.q : start;
      const factor = day > 0 ? laterFactor : firstFactor;
      const mixing = nu == 0 ? 1 : (nu - 2) / (2 * random.gamma(nu / 2));
      for (let i = 0; i < size; i++) {
        normals[i] = random.normal();
        model.z[i] = inner(factor.from(i * size), normals, i + 1) * Math.sqrt(mixing / q[i * size + i]);
        out[(i * paths + path) * horizon + day] = model.z[i];
      }
    }
  }
  return true;
}
