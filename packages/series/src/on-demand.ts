// The readers that plain text does not need, loaded on demand. They share one entry point because each further
// entry point makes bundlers split the always-loaded code into more chunks.
export { openGzip, openZip } from './bytes/archive.js';
export { gridFromJson } from './json/grid.js';
export { gridFromParquet } from './parquet/grid.js';
export { gridFromWorkbook } from './workbook/grid.js';
