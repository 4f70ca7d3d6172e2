import { RiskError } from '@tailrisk/core-stats';

export function isBinary(text: string): boolean {
  const start = text.slice(0, 4096).trimStart();
  return start.replace(/\P{Cc}|\s/gu, '').length > Math.max(2, start.length / 50);
}

/** Makes every line end in \n. Refuses binary data, HTML and XML, which cannot be a table. */
export function toPlainText(text: string): string {
  const start = text.slice(0, 4096).trimStart();
  const refuse = (what: string): never => {
    throw new RiskError(
      'UNSUPPORTED_FILE',
      `This is ${what}. Tailrisk reads CSV and other delimited text, JSON, Parquet, .xlsx, .zip and .gz.`,
    );
  };
  if (isBinary(text)) refuse('binary data, not a table');
  if (/^<(!doctype|html|head|body|table|\?xml)\b/i.test(start))
    refuse('a web page or XML, perhaps from a failed download');
  return (text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text).replace(/^\uFEFF+/, '');
}

/** Matches the start of a JSON object or list, but not a CSV header such as "[Date],[Close]". */
const JSON_START = /^\s*(\{\s*["}]|\[\s*([[{"\]]|(-?\d[\d.e+-]*|null|NaN)\s*,))/;

export const isJson = (text: string): boolean => JSON_START.test(text.slice(0, 4096));
