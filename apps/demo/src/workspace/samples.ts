// The samples. Their prices are real, and all else in them is made up here.
import indexUrl from '@index-sample/sp500-2000.csv?url';
import stockUrl from '@stock-sample/aapl.csv?url';
import { createRandom } from '@tailrisk/core-stats';
import { formatTimes } from '@tailrisk/series';
import { SAMPLE_PREFIX, setAside, toEntry } from './files.js';
import { type FileEntry, startAfresh, type Workspace } from './workspace.js';

/** The days that Apple's prices cover. */
const SPAN = { from: '2013-05-13', to: '2018-05-11' };

const BOOK = `name,type,quantity,currency,underlying,multiplier,strike,expiry,coupon,frequency,desk
Apple,stock,6000,USD,,,,,,,Shares
S&P 500,stock,300,USD,,,,,,,Shares
Index future,future,-2,USD,S&P 500,50,,2018-06-15,,,Hedges
Index put,put,2,USD,S&P 500,100,2600,2018-09-21,,,Hedges
Bond 2028,bond,500000,USD,,,,2028-02-15,2.75,2,Bonds
Cash,cash,150000,USD,,,,,,,Cash
`;

async function fetchText(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The sample could not be loaded: ${response.status}.`);
  return response.text();
}

/** The index's rows on the days that Apple's prices cover. */
async function fetchFiveYears(): Promise<string> {
  const [header, ...rows] = (await fetchText(indexUrl)).split('\n');
  return [header, ...rows.filter((row) => row >= SPAN.from && row.slice(0, 10) <= SPAN.to)].join('\n');
}

/** A CSV file with a row for each day of those years, made from the index's return in percent. */
async function makeUp(header: string, rowFor: (move: number) => number[]): Promise<string> {
  const { readCsv, toReturns } = await import('@tailrisk/series/csv');
  const { times, returns } = toReturns(readCsv(await fetchText(indexUrl), { from: '2013', to: SPAN.to }));
  const rows = formatTimes(times ?? []).map((date, t) => [
    date,
    ...rowFor(returns[t]).map((each) => each.toFixed(3)),
  ]);
  return [header, ...rows].join('\n');
}

/** A volatility that rises when the index falls, and drifts back to 16%. */
function makeUpVolatility(): Promise<string> {
  const random = createRandom(1);
  let logarithm = Math.log(18);
  return makeUp('date,close', (move) => {
    logarithm += 0.02 * (Math.log(16) - logarithm) - 0.05 * move + 0.02 * random.normal();
    return [Math.exp(logarithm)];
  });
}

/** A level and a slope that wander, and that fall a little when the index does. */
function makeUpYields(): Promise<string> {
  const random = createRandom(2);
  let [level, slope] = [2.5, 1];
  return makeUp('date,3m,2y,5y,10y', (move) => {
    level += 0.01 * (2.5 - level) + 0.012 * move + 0.035 * random.normal();
    slope += 0.01 * (1 - slope) + 0.02 * random.normal();
    return [-0.7, -0.3, 0, 0.3].map((loading) => level + loading * slope);
  });
}

const MADE_UP = 'Made up for this sample.';

const FILES = {
  'S&P 500.csv': { origin: 'Real prices, from vega-datasets.', load: () => fetchText(indexUrl) },
  'five years': { origin: 'Real prices, from vega-datasets.', load: fetchFiveYears },
  'Apple.csv': { origin: "Real prices, from Observable's sample datasets.", load: () => fetchText(stockUrl) },
  'Made-up book.csv': { origin: MADE_UP, load: () => Promise.resolve(BOOK) },
  'Made-up yields.csv': { origin: MADE_UP, load: makeUpYields },
  'Made-up volatility.csv': { origin: MADE_UP, load: makeUpVolatility },
};

const entryOf = (name: keyof typeof FILES, rest: Partial<FileEntry> = {}): FileEntry => ({
  ...toEntry({ id: SAMPLE_PREFIX + name, name, size: 0 }),
  ...rest,
});

export function findSample(id: string): { origin: string; load: () => Promise<string> } | undefined {
  return Object.entries(FILES).find(([name]) => id === SAMPLE_PREFIX + name)?.[1];
}

const PRICES = [entryOf('five years', { name: 'S&P 500.csv' }), entryOf('Apple.csv')];

type Sample = { label: string } & Pick<Workspace, 'files'> & Partial<Pick<Workspace, 'limits'>>;

export const SAMPLES = {
  index: { label: 'S&P 500', files: [entryOf('S&P 500.csv')] },
  portfolio: { label: 'portfolio', files: PRICES },
  book: {
    label: 'hedged book',
    files: [
      entryOf('Made-up book.csv'),
      ...PRICES,
      entryOf('Made-up yields.csv', { role: 'curve', target: 'USD' }),
      entryOf('Made-up volatility.csv', { role: 'volatility', target: 'S&P 500' }),
    ],
    limits: [{ name: 'var', size: '3%' }],
  },
} satisfies Record<string, Sample>;

/** The user's own work is set aside, and not lost. */
export function openSample(workspace: Workspace, { files, limits = [] }: Sample): Workspace {
  return { ...startAfresh(workspace), files, limits, aside: setAside(workspace) };
}
