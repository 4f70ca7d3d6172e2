// The examples in Markdown pages.
import { readFileSync } from 'node:fs';

const FENCED = /^([ \t]*)(`{3,}|~{3,})[ \t]*(\w*)[^\n]*\n(.*?)^[ \t]*\2[ \t]*$/gms;
const LANGUAGES = { javascript: 'js', mjs: 'js', bash: 'sh', shell: 'sh' };

/** The fenced blocks of one language, whatever their line endings, indentation or fence. */
export function findCodeBlocks(markdown, language) {
  return [...markdown.replace(/\r\n?/g, '\n').matchAll(FENCED)]
    .filter(([, , , own]) => (LANGUAGES[own] ?? own) === language)
    .map(([, indent, , , code]) => code.replace(new RegExp(`^${indent}`, 'gm'), ''));
}

export const codeBlocks = (path, language) => findCodeBlocks(readFileSync(path, 'utf8'), language);

/** What an example promises to print, in comments that start with an arrow. */
export const promisedOutput = (code) => [...code.matchAll(/\/\/ → (.+)$/gm)].map(([, text]) => text);

/** The paragraphs of a page's `text` blocks that `printed` lacks, wherever its lines break. */
export function findUnprinted(page, printed) {
  const flat = (text) => text.replace(/\s+/g, ' ').trim();
  const quoted = codeBlocks(page, 'text').flatMap((text) => text.split('\n\n'));
  if (quoted.length === 0) throw new Error(`${page} quotes no output.`);
  return quoted.filter((paragraph) => !flat(printed).includes(flat(paragraph)));
}
