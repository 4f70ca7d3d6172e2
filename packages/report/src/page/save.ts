import { escapeHtml, serialize } from './dom.js';
import { REPORT_STYLES } from './styles.js';
import type { RenderContext } from './types.js';

const SAVED_WIDTH = 960;

/** One HTML page with no script and no outside resource. */
export async function savePage(
  title: string,
  draw: (context: RenderContext) => HTMLElement[],
): Promise<string> {
  const { parseHTML } = await import('linkedom/worker');
  const { document } = parseHTML('<html></html>') as unknown as { document: Document };
  const sections = draw({ document, width: SAVED_WIDTH }).map(serialize);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeHtml(title)}</title>
<style>${REPORT_STYLES}</style>
</head>
<body>
<main class="report saved">
${sections.join('\n')}
<footer>Made with Tailrisk.</footer>
</main>
</body>
</html>
`;
}
