import { quote } from '@tailrisk/core-stats/checks';
import type { ParquetParsers, SchemaElement } from 'hyparquet';
import { orDamaged } from '../bytes/damaged.js';
import type { Bytes } from '../bytes/bytes.js';
import { type FrameColumn, gridFromFrame } from '../frame/frame.js';
import type { Grid } from '../table/grid.js';
import { DAY } from '../time.js';
import { readAnnotations } from './annotations.js';
import { cellsOf, holdsTimes } from './cells.js';
import type * as Library from './library.js';
import { checkPages } from './pages.js';

/** Dates are decoded to milliseconds, which take far less memory than hyparquet's default Date objects. */
const PARSERS: Partial<ParquetParsers> = {
  dateFromDays: (days) => days * DAY,
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (time) => Number(time / 1000n),
  timestampFromNanoseconds: (time) => Number(time / 1_000_000n),
};

/** hyparquet recognizes dates and decimals only by the older `converted_type`, which a writer may leave out. */
function addOlderType(element: SchemaElement): void {
  const { logical_type: logical } = element;
  if (logical?.type === 'DATE') element.converted_type = 'DATE';
  if (logical?.type === 'DECIMAL') [element.converted_type, element.scale] = ['DECIMAL', logical.scale];
}

async function readColumns(
  bytes: Bytes,
  library: typeof Library,
  notes: string[],
): Promise<[FrameColumn[], rows: number]> {
  const { loadCodecs, parquetHeader, parquetMetadata, parquetRead, parquetSchema } = library;
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  metadata.schema.forEach(addOlderType);
  const elements = parquetSchema(metadata).children.flatMap(({ element, children }) => {
    if (children.length === 0 && element.repetition_type !== 'REPEATED') return element;
    notes.push(`nested column ${quote(element.name)} left out`);
    return [];
  });
  const names = elements.map(({ name }) => name);
  if (new Set(names).size < names.length) throw new Error('two columns have one name');
  checkPages(bytes, metadata, names, parquetHeader);

  const rows = Number(metadata.num_rows);
  const values = new Map(names.map((name) => [name, new Array<unknown>(rows)]));
  let count = 0;
  await parquetRead({
    file: {
      byteLength: bytes.length,
      slice: (start, end) => new Uint8Array(bytes.subarray(start, end)).buffer,
    },
    metadata,
    columns: names,
    parsers: PARSERS,
    compressors: await loadCodecs(metadata),
    onChunk({ columnName, columnData, rowStart }) {
      const column = values.get(columnName) ?? [];
      for (let i = 0; i < columnData.length; i++) {
        column[rowStart + i] = columnData[i];
        // Null is a missing value; undefined is a reference past the end of a dictionary.
        if (columnData[i] !== undefined) count++;
      }
    },
  });
  if (count !== rows * names.length) throw new Error('some values are lost');

  const annotations = readAnnotations(metadata);
  // pandas writes its index columns last, so they are moved to the front.
  const isIndex = ({ name }: SchemaElement): boolean => annotations.index.includes(name);
  const columns = [...elements.filter(isIndex), ...elements.filter((each) => !isIndex(each))].flatMap(
    (element) => {
      const own = values.get(element.name) ?? [];
      const cellAt = cellsOf(element, own, annotations);
      if (!/^__index_level_\d+__$/.test(element.name)) return { name: element.name, cellAt };
      if (holdsTimes(element) || annotations.periods.get(element.name)) return { name: 'date', cellAt };
      // An unnamed index of small integers is just the row numbers left after a filter or a sort, and is dropped.
      const countsRows =
        annotations.index.length === 1 && own.every((value) => typeof value === 'bigint' && value < 1e7);
      return countsRows ? [] : { name: '', cellAt };
    },
  );
  return [columns, rows];
}

export async function gridFromParquet(bytes: Bytes, notes: string[]): Promise<Grid> {
  const library = await import('./library.js');
  return gridFromFrame(...(await orDamaged('Parquet file', () => readColumns(bytes, library, notes))));
}
