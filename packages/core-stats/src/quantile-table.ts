import type { Scope } from '@tailrisk/kernel/internal';
import type { Distribution } from './distribution.js';

type InBulk = Partial<Record<'quantiles' | 'upperQuantiles', (probabilities: Float64Array) => Float64Array>>;

const tables = /* @__PURE__ */ new WeakMap<Distribution, Float64Array>();

/** A law's lower and upper quantiles as the kernel's `applyQuantiles` takes them, kept for as long as the law is. */
export function tabulateQuantiles(scope: Scope, law: Distribution & InBulk): Float64Array {
  let table = tables.get(law);
  if (!table) {
    const count = scope.call.quantileNodeCount();
    const address = scope.reserve(count);
    scope.call.quantileNodes(address);
    const nodes = scope.copyOut(address, count);
    table = new Float64Array(2 * count);
    table.set(law.quantiles?.(nodes) ?? nodes.map((p) => law.quantile(p)));
    table.set(law.upperQuantiles?.(nodes) ?? nodes.map((p) => law.upperQuantile(p)), count);
    tables.set(law, table);
  }
  return table;
}
