// What plain text does not need. One entry, because each further one splits the code that is always loaded.
export { openGzip, openZip } from './bytes/archive.js';
export { gridFromJson } from './json/grid.js';
export { gridFromParquet } from './parquet/grid.js';
export { gridFromWorkbook } from './workbook/grid.js';
