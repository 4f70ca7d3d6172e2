export type { RenderContext } from './blocks.js';
export { PAGE_SECTIONS, type PageSection, renderReport, renderSection } from './render.js';
export type { View } from './sections.js';
export { REPORT_STYLES } from './styles.js';
