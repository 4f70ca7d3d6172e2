export { renderEvaluation } from './evaluation.js';
export { PAGE_SECTIONS, type PageSection, renderReport, renderSection } from './render.js';
export type { RenderContext, View } from './types.js';
export { REPORT_STYLES } from './styles.js';
export { renderWorkbook } from './workbook.js';
