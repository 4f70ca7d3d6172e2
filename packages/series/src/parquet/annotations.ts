// Parquet stores instants without their zone. Writers keep that in metadata of their own.
import type { FileMetaData } from 'hyparquet';

const ARROW_TIMESTAMP = 10;

/** The zones of the columns in an Arrow schema, which is a FlatBuffers message. Only the path to them is followed. */
function readArrowZones(base64: string): [name: string, zone: string][] {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const follow = (at: number): number => at && at + view.getUint32(at, true);
  /** Where a table's field is, or 0 if it is left out. */
  const field = (table: number, index: number): number => {
    const directory = table - view.getInt32(table, true);
    const entry = 4 + 2 * index;
    const offset = entry < view.getUint16(directory, true) ? view.getUint16(directory + entry, true) : 0;
    return offset && table + offset;
  };
  const text = (at: number): string =>
    at ? new TextDecoder().decode(bytes.subarray(at + 4, at + 4 + view.getUint32(at, true))) : '';

  // The message follows its length, and in all but old files a marker before that.
  const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
  const columns = follow(field(follow(field(message, 2)), 1));
  const zones: [string, string][] = [];
  for (let i = 0; columns > 0 && i < view.getUint32(columns, true); i++) {
    const column = follow(columns + 4 + 4 * i);
    if (bytes[field(column, 2)] !== ARROW_TIMESTAMP) continue;
    const zone = text(follow(field(follow(field(column, 3)), 1)));
    if (zone) zones.push([text(follow(field(column, 0))), zone]);
  }
  return zones;
}

interface PandasMetadata {
  index_columns?: unknown[];
  columns?: { field_name?: string; numpy_type?: string; metadata?: { timezone?: string } | null }[];
}

export interface Annotations {
  zones: Map<string | undefined, string | undefined>;
  /** The columns that label the rows. */
  index: unknown[];
  /** The frequency of each column of pandas' periods, such as M. */
  periods: Map<string | undefined, string | undefined>;
}

export function readAnnotations({ key_value_metadata: entries = [] }: FileMetaData): Annotations {
  const valueOf = (wanted: string): string | undefined => entries.find(({ key }) => key === wanted)?.value;
  // Python may have written NaN or Infinity among a frame's attributes. Text is passed over.
  const json = valueOf('pandas')?.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g, (token) =>
    token.startsWith('"') ? token : 'null',
  );
  const pandas = JSON.parse(json ?? '{}') as PandasMetadata;
  const { columns = [], index_columns: index = [] } = pandas;
  const arrow = valueOf('ARROW:schema');
  return {
    zones: new Map([
      ...columns.map(({ field_name: name, metadata }) => [name, metadata?.timezone] as const),
      ...(arrow ? readArrowZones(arrow) : []),
    ]),
    index,
    periods: new Map(
      columns.map(({ field_name: name, numpy_type: type = '' }) => [
        name,
        /^period\[(.*)\]$/.exec(type)?.[1],
      ]),
    ),
  };
}
