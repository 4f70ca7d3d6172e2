import { readFileSync } from 'node:fs';
import { SAMPLE } from '../sample.js';
import { codeBlocks } from './examples.js';
import { columnCsv, priceCsv, runningTotal, simulateReturns, weekday } from './markets.js';
import { curveCsv, volatilityCsv } from './mixed-book.js';

const common = simulateReturns(1300, 9);
const index = (seed) => simulateReturns(1300, seed).map((value, t) => value + common[t]);

const [fund, benchmark, trades] = codeBlocks(new URL('../../docs/fund.md', import.meta.url), 'csv');

/** The files that the examples in the docs and in `--help` speak of. */
export const EXAMPLE_FILES = {
  'prices.csv': readFileSync(SAMPLE),
  'indices.csv': priceCsv({ DAX: index(1), SP500: index(2), WIG20: index(3) }),
  'eurusd.csv': priceCsv({ close: simulateReturns(1300, 4).map((value) => value / 2 - 0.015) }, 1.3),
  'yield.csv': columnCsv(
    'Yield',
    runningTotal(common).map((value) => value / 30),
  ),
  'pnl.csv': columnCsv(
    'PnL',
    common.map((value) => 1e4 * value),
  ),
  'book.csv': codeBlocks(new URL('../../docs/holdings.md', import.meta.url), 'csv')[0],
  'hedged.csv': codeBlocks(new URL('../../docs/instruments.md', import.meta.url), 'csv')[0],
  'euros.csv': 'name,quantity,currency\nDAX,2000,EUR\nWIG20,500,EUR\n',
  'fund.csv': fund,
  'trades.csv': trades,
  'benchmark.csv': benchmark,
  'treasury.csv': curveCsv(1300),
  'ecb.csv': curveCsv(1300, ['3m', '1y', '5y', '10y', '30y'], 2, 2),
  'vix.csv': volatilityCsv(index(2)),
  'desk.csv': `date,return,VaR,ES\n${Array.from(common, (value, t) => `${weekday(t)},${value},2.5,3.2\n`).join('')}`,
};
