// Small helpers for the form's elements.
export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

export const field = (id: string): HTMLInputElement => byId(id) as HTMLInputElement;
export const text = (id: string): string | undefined => field(id).value || undefined;
/** Text that is no number leaves a number field's value empty, and must not pass for "automatic". */
export const numberIn = ({ value, validity, valueAsNumber }: HTMLInputElement): number | undefined =>
  value === '' && !validity.badInput ? undefined : valueAsNumber;

export const number = (id: string): number | undefined => numberIn(field(id));
export const inputs = (selector: string): HTMLInputElement[] =>
  Array.from(document.querySelectorAll<HTMLInputElement>(selector));

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
