export type Child = Node | string | null | undefined | false;

/** Builds an element. Strings become text nodes, so a user's text is never read as markup. */
export type Build = (tag: string, attributes?: Record<string, string>, ...children: Child[]) => HTMLElement;

/** The characters of right-to-left scripts, and the control marks that change the direction of text. */
const TURNING = '\\u0590-\\u08FF\\u200F\\u202A-\\u202E\\u2066-\\u2069\\uFB1D-\\uFEFC';
const TURNS = new RegExp(`[${TURNING}]`);

/**
 * A pattern that matches the right-to-left names among `names`, longest first, or any other run
 * of right-to-left words.
 */
function findTurning(names: readonly string[]): RegExp {
  const known = names
    .filter((name) => TURNS.test(name))
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`(${[...known, `[${TURNING}]+(?: [${TURNING}]+)*`].join('|')})`);
}

/**
 * Makes a `Build` that wraps right-to-left text in `<bdi>`, so that a name cannot reorder the figures next to it.
 * `names` tells the builder where each such name ends.
 */
export function builderFor(document: Document, names: readonly string[] = []): Build {
  const turning = findTurning(names);
  const toNodes = (text: string): Node[] =>
    (TURNS.test(text) ? text.split(turning) : [text]).map((part, i) =>
      i % 2 === 0
        ? document.createTextNode(part)
        : Object.assign(document.createElement('bdi'), { textContent: part }),
    );
  return (tag, attributes = {}, ...children) => {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    for (const child of children)
      if (child)
        for (const node of typeof child === 'string' ? toNodes(child) : [child]) element.appendChild(node);
    return element;
  };
}

export const bullets = (h: Build, lines: string[], attributes = {}): HTMLElement =>
  h('ul', attributes, ...lines.map((text) => h('li', {}, text)));

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const TEXT_NODE = 3;
const COORDINATES = /^(d|c?[xy][12]?|width|height|transform)$/;

/** Writes a node as markup. Text is escaped in every element, and coordinates are rounded to a tenth of a pixel. */
export function serialize(node: Node): string {
  if (node.nodeType === TEXT_NODE) return escapeHtml(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const written = Array.from(attributes, ({ name, value }) => {
    const short = COORDINATES.test(name)
      ? value.replace(/\d+\.\d{2,}(?![\de])/g, (number) => String(Math.round(10 * Number(number)) / 10))
      : value;
    return ` ${name}="${escapeHtml(short)}"`;
  });
  return `<${localName}${written.join('')}>${Array.from(childNodes, serialize).join('')}</${localName}>`;
}
