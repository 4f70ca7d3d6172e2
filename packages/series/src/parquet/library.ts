// Loaded only for a Parquet file. hyparquet's main entry is avoided, since it imports Node's file system.
export { parquetHeader } from 'hyparquet/src/column.js';
export { parquetMetadata, parquetRead, parquetSchema } from 'hyparquet/src/index.js';
export { loadCodecs } from './codecs.js';
