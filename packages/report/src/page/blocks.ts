import { type Block, failedBlock } from './block.js';
import { type Build, bullets } from './dom.js';
import { renderFigure } from './figures.js';
import { renderTable } from './tables.js';
import type { RenderContext } from './types.js';

export function renderBlock(h: Build, block: Block, context: RenderContext): HTMLElement {
  if ('figure' in block) {
    try {
      return renderFigure(h, block.figure, context);
    } catch (error) {
      return renderBlock(h, failedBlock(block.figure.title, error), context);
    }
  }
  if ('text' in block) return h('p', { class: 'finding full' }, block.text);
  if ('warnings' in block) return h('div', { class: 'card full warnings' }, bullets(h, block.warnings));
  if ('table' in block) return renderTable(h, block, context);
  return h(
    'div',
    { class: 'card full missing' },
    h('h3', {}, `${block.missing}: not available`),
    h('p', {}, block.reason),
  );
}
