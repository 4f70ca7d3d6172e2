import { expect, test } from 'vitest';
import { PACKAGES } from '../packages.js';

const ODD = [undefined, null, {}, [], [null], 3, 'text'];
const entries = [...PACKAGES.map(({ manifest }) => manifest.name), '@tailrisk/report/page'];

test.each(entries)(
  'no function of %s meets an odd first argument with any error but a RiskError',
  async (entry) => {
    const faults = [];
    for (const [name, exported] of Object.entries(await import(entry))) {
      if (typeof exported !== 'function' || String(exported).startsWith('class')) continue;
      for (const argument of ODD) {
        try {
          await exported(argument);
        } catch (error) {
          if (error.name !== 'RiskError') faults.push(`${name}(${JSON.stringify(argument)}): ${error}`);
        }
      }
    }
    expect(faults).toEqual([]);
  },
);
