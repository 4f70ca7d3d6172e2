import { formatTimes, readSeries } from '../src/index.js';

/** What a file reads as, in the form "date=value". */
export async function read(content, options) {
  const { times, values } = await readSeries(
    typeof content === 'string' ? Buffer.from(content) : content,
    options,
  );
  return Array.from(values, (value, i) => (times ? `${formatTimes(times)[i]}=${value}` : String(value))).join(
    ' ',
  );
}
