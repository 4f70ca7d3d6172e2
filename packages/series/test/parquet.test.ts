import { gzipSync } from 'node:zlib';
import { RiskError } from '@tailrisk/core-stats';
import { expect, test } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { zip } from '../../../tools/testing/files.js';
import { readAllSeries, readSeries } from '../src/index.js';
import { read } from './read.js';
import frames from './reference/data-frames.json';

const bytesOf = (base64) => Buffer.from(base64, 'base64');
const file = (wanted) => bytesOf(frames.parquet.find(({ name }) => name === wanted).content);
const rows = frames.days.map((day, i) => `${day}=${frames.close[i]}`);

test.each(frames.parquet)('reads $name', async ({ content }) =>
  expect(await read(bytesOf(content))).toBe(rows.join(' ')),
);

test.each(frames.pairsInParquet)('reads two assets: $name', async ({ content }) => {
  const all = await readAllSeries(bytesOf(content));
  expect(all.map(({ name, values }) => [name, ...values])).toEqual([
    ['AAA', ...frames.close],
    ['BBB', ...frames.other],
  ]);
});

test('reads it inside a .gz or a .zip', async () => {
  for (const packed of [gzipSync(file('pandas')), zip({ 'prices.parquet': file('pandas') })])
    expect(await read(packed)).toBe(rows.join(' '));
});

test('a null is a missing value, reported by its row', async () => {
  expect(await read(bytesOf(frames.nulls))).toBe(rows.toSpliced(2, 1).join(' '));
  expect((await readSeries(bytesOf(frames.nulls))).skipped).toEqual([
    { reason: 'missing', count: 1, firstLine: 3 },
  ]);
});

test('the stored zone gives the day where no weekend could', async () =>
  expect(await read(bytesOf(frames.everyDayInTokyo))).toMatch(/^2020-03-01=155.02 .* 2020-03-07=154.09$/));

test('the hour that is repeated when clocks go back stays two hours', async () => {
  const { times } = await readSeries(bytesOf(frames.hoursAcrossAChangeOfClocks));
  expect([...times]).toEqual(frames.close.map((_, i) => Date.UTC(2020, 10, 1, 3 + i)));
});

test.each([
  ['noRows', 'NO_DATA', /empty/],
  ['tooManyRows', 'TOO_LARGE', /rows/],
  ['tooManyBytes', 'TOO_LARGE', /unpacked size/],
])('%s is refused', (name, code, message) => expectRejection(read(bytesOf(frames[name])), code, message));

test('a file that is cut short is refused', () =>
  expectRejection(read(file('pandas').subarray(0, -100)), 'UNSUPPORTED_FILE', /Parquet file is damaged/));

test('a changed price is caught where the file has checksums', () => {
  const bytes = file('checksums');
  bytes[bytes.indexOf(new Uint8Array(Float64Array.of(frames.close[1]).buffer)) + 5] ^= 1;
  return expectRejection(read(bytes), 'UNSUPPORTED_FILE', /checksum/);
});

/** What the file gives with the top bit of each byte changed in turn: a reading, or else a RiskError. */
async function readDamaged(sound) {
  const readings = [];
  for (let at = 5; at < Math.min(sound.length, 500); at++)
    await read(sound.with(at, sound[at] ^ 0x80)).then(
      (reading) => readings.push(reading),
      (error) => expect(error).toBeInstanceOf(RiskError),
    );
  return new Set(readings);
}

test.each(['zstd', 'row groups'])('damage to any byte gives a result or a RiskError: %s', async (name) =>
  expect(await readDamaged(file(name))).toContain(rows.join(' ')),
);

test('where the data has checksums, no damaged byte changes a price', async () => {
  const prices = [...(await readDamaged(file('gzip')))].map((reading) => reading.replace(/\S+=/g, ''));
  expect(new Set(prices)).toEqual(new Set([frames.close.join(' ')]));
});

test.each(['NaN', 'Infinity', '-Infinity'])('%s among a frame’s attributes is no damage', async (word) => {
  const text = file('pandas').toString('latin1');
  // Of the same length, so that the file's offsets hold.
  const changed = text.replace(/"creator": \{.*?\}/, (old) =>
    `"attributes": {"a": ${word}}`.padEnd(old.length),
  );
  expect(changed).toContain(word);
  expect(await read(Buffer.from(changed, 'latin1'))).toBe(rows.join(' '));
});
