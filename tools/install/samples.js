// Files that hosts could read differently, each with its column, its number of rows and its last row.
import { gzipSync } from 'node:zlib';
import frames from '../../packages/series/test/reference/data-frames.json';
import { encode, workbook, zip } from '../testing/files.js';

const [header, first, second] = ['date,close\n', '2020-03-12,10.5\n', '2020-03-13,11.25\n'];
const SHORT = '2 2020-03-13 11.25';
const FRAME = `${frames.days.length} ${frames.days.at(-1)} ${frames.close.at(-1)}`;
const contentOf = (list, wanted) => list.find(({ name }) => name === wanted).content;

// Large enough for the spreadsheet reader to want a Worker.
const bars = Array.from({ length: 5000 }, (_, t) => [
  new Date(t * 864e5),
  99.5,
  102,
  99,
  100 + (t % 3) / 2,
  7000 + t,
]);

export const SAMPLES = [
  {
    bytes: workbook({ Data: [['Date', 'Open', 'High', 'Low', 'Close', 'Volume'], ...bars] }),
    reading: 'Close 5000 1983-09-09 100.5',
  },
  ...[
    gzipSync(header + first + second),
    Buffer.concat([gzipSync(header + first), gzipSync(second)]),
    Buffer.concat([gzipSync(header + first + second), Buffer.alloc(100)]),
    zip({ 'prices.csv': header + first + second }),
  ].map((bytes) => ({ bytes, reading: `close ${SHORT}` })),
  ...Object.entries({
    'windows-1250': 'Zamknięcie',
    'windows-1251': 'Закрытие',
    'windows-1252': 'Clôture €',
    'windows-1254': 'Kapanış',
    gbk: '收盘价',
    big5: '收盤價',
    shift_jis: '終値',
    // Node's own decoder lacks the first syllable.
    'euc-kr': '똠방각하 종가',
  }).map(([encoding, name]) => ({
    bytes: encode(`date,${name}\n${first}${second}`, encoding),
    reading: `${name} ${SHORT}`,
  })),
  { bytes: Buffer.from(contentOf(frames.json, 'midnight in Tokyo, table')), reading: `Close ${FRAME}` },
  ...['midnight in Tokyo', 'gzip', 'zstd', 'brotli', 'lz4'].map((name) => ({
    bytes: Buffer.from(contentOf(frames.parquet, name), 'base64'),
    reading: `close ${FRAME}`,
  })),
];
