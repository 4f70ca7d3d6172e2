// Parquet stores instants without their time zone. pandas and Arrow keep the zone in their own metadata, read here.
import type { FileMetaData } from 'hyparquet';

const ARROW_TIMESTAMP = 10;

/** Reads the columns' time zones from an Arrow schema, which is a FlatBuffers message. Nothing else is decoded. */
function readArrowZones(base64: string): [name: string, zone: string][] {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const follow = (at: number): number => at && at + view.getUint32(at, true);
  /** The byte position of a field of a FlatBuffers table, or 0 if the field is absent. */
  const field = (table: number, index: number): number => {
    const directory = table - view.getInt32(table, true);
    const entry = 4 + 2 * index;
    const offset = entry < view.getUint16(directory, true) ? view.getUint16(directory + entry, true) : 0;
    return offset && table + offset;
  };
  const text = (at: number): string =>
    at ? new TextDecoder().decode(bytes.subarray(at + 4, at + 4 + view.getUint32(at, true))) : '';

  // The message starts after a 4-byte length. Except in old files, a 4-byte marker of -1 comes before the length.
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
  /** For each column of pandas periods, its frequency, such as M. */
  periods: Map<string | undefined, string | undefined>;
}

export function readAnnotations({ key_value_metadata: entries = [] }: FileMetaData): Annotations {
  const valueOf = (wanted: string): string | undefined => entries.find(({ key }) => key === wanted)?.value;
  // Python may have written NaN or Infinity among a frame's attributes. Outside strings, they become null.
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
