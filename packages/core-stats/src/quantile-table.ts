import { withKernel } from '@tailrisk/kernel/internal';
import type { Distribution } from './distribution.js';

type InBulk = Partial<Record<'quantiles' | 'upperQuantiles', (probabilities: Float64Array) => Float64Array>>;

const tables = /* @__PURE__ */ new WeakMap<Distribution, Float64Array>();

/** A table of a law's lower and upper quantiles for the kernel's `applyQuantiles`, cached while the law is alive. */
export function tabulateQuantiles(law: Distribution & InBulk): Float64Array {
  let table = tables.get(law);
  if (!table) {
    const nodes = withKernel((scope) => {
      const address = scope.reserve(scope.call.quantileNodeCount());
      scope.call.quantileNodes(address);
      return scope.copyOut(address, scope.call.quantileNodeCount());
    });
    const count = nodes.length;
    table = new Float64Array(2 * count);
    table.set(law.quantiles?.(nodes) ?? nodes.map((p) => law.quantile(p)));
    table.set(law.upperQuantiles?.(nodes) ?? nodes.map((p) => law.upperQuantile(p)), count);
    tables.set(law, table);
  }
  return table;
}
