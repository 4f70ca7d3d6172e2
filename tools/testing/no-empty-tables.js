// Vitest makes no test of an empty table, and so passes. A list that comes from a search or a filter can become one.
import { describe, test } from 'vitest';

for (const api of [test, describe]) {
  for (const method of ['each', 'for']) {
    const original = api[method];
    api[method] = function (table, ...rest) {
      if (table.length === 0) throw new Error(`The table of this ${method}() is empty.`);
      return original.call(this, table, ...rest);
    };
  }
}
