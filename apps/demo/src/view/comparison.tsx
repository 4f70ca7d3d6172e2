import { formatCell, formatLevel } from '@tailrisk/report';
import type { VNode } from 'preact';
import type { VersionFigures } from '../worker/protocol.js';
import { useBench } from './context.js';

const MEASURES = [
  ['value', 'Value'],
  ['valueAtRisk', 'VaR'],
  ['expectedShortfall', 'ES'],
] as const;

/** The risk of the edited book beside that of its earlier versions. */
export function Comparison(): VNode | null {
  const { comparison, isComparing, workspace, blockers } = useBench();
  if (comparison.length === 0) return null;
  const { level, horizon } = workspace.settings;
  const now = comparison.at(-1)?.[1];
  const write = (figures: VersionFigures | null, measure: (typeof MEASURES)[number][0]): string => {
    if (!figures || blockers.length > 0) return isComparing ? '…' : 'n/a';
    return (
      formatCell(figures[measure], 'money') + (figures.base === now?.base ? '' : ` ${figures.base ?? ''}`)
    );
  };
  return (
    <table id="comparison">
      <caption>
        At {formatLevel(Number(level))} over{' '}
        {horizon === '' || horizon === '1' ? 'one day' : `${horizon} days`}
        {now && `, by ${now.method}${now.base ? `, in ${now.base}` : ''}`}
      </caption>
      <thead>
        <tr>
          <th scope="col">The book</th>
          {MEASURES.map(([measure, label]) => (
            <th key={measure} scope="col" class="number">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {comparison.map(([label, figures]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {MEASURES.map(([measure]) => (
              <td key={measure} class="number">
                {write(figures, measure)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
