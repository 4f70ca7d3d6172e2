import { type NumberKind, parseNumber } from './numbers.js';

/** What is wrong, and the id of the element beside which that is shown. */
export interface Message {
  field: string;
  text: string;
}

/** Reads the text of fields, and gathers what is wrong with it. */
export class Messages {
  readonly all: Message[] = [];

  add(field: string, text: string): void {
    this.all.push({ field, text });
  }

  /** Undefined if the field is empty, or holds no number. */
  number(field: string, text: string, kind: NumberKind = 'decimal'): number | undefined {
    const value = text.trim() === '' ? undefined : parseNumber(text, kind);
    if (typeof value !== 'string') return value;
    this.add(field, value);
    return undefined;
  }

  positive(field: string, text: string, kind: NumberKind = 'amount'): number | undefined {
    const value = parseNumber(text, kind);
    if (typeof value === 'number' && value > 0) return value;
    this.add(field, typeof value === 'string' && text.trim() !== '' ? value : 'Enter a number above 0.');
    return undefined;
  }
}

export const isPercent = (text: string): boolean => /%\s*$/.test(text);
export const withoutPercent = (text: string): string => text.replace(/(?<=\S)\s*%\s*$/, '');
