export type Child = Node | string | null | undefined | false;

/** Builds an element. Strings become text nodes, so a user's text is never read as markup. */
export type Build = (tag: string, attributes?: Record<string, string>, ...children: Child[]) => HTMLElement;

export function builderFor(document: Document): Build {
  return (tag, attributes = {}, ...children) => {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    for (const child of children)
      if (child) element.appendChild(typeof child === 'string' ? document.createTextNode(child) : child);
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

/** Markup with every text escaped, whatever its element, and coordinates to a tenth of a pixel. */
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
