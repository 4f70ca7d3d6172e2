import type { AnalysisDraft } from '@tailrisk/analysis';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import logo from '../logo.svg';
import type { Results } from '../session.js';
import type { DownloadKind } from '../worker/protocol.js';
import { useBench } from './context.js';
import { Button } from './fields.js';
import { saveFile } from './save-file.js';

const AWAITED: Record<AnalysisDraft['awaits'], string> = {
  record: 'Working out the record…',
  rivals: 'Testing the other methods…',
  rest: 'Finishing the report…',
};

const DOWNLOADS: [DownloadKind, string][] = [
  ['page', 'Report'],
  ['workbook', 'Workbook'],
  ['json', 'JSON'],
  ['forecasts', 'Forecasts'],
];

function describeState({ phase, shown, remarks }: Results): string {
  if (phase === 'draft' && shown && 'awaits' in shown.analysis) return AWAITED[shown.analysis.awaits];
  if (phase === 'reading') return 'Reading…';
  if (phase === 'working') return 'Working…';
  if (phase === 'failed') return 'No report';
  return remarks.length > 0 ? 'The report leaves out a field that has a message' : '';
}

function ProgressBar({ isWorking }: { isWorking: boolean }): VNode | null {
  const { progress } = useBench().session;
  const [{ share }, setProgress] = useState(progress.value);
  useLayoutEffect(() => {
    progress.subscribe(() => {
      setProgress(progress.value);
    });
  }, [progress]);
  if (!isWorking) return null;
  // A bar that has had a value cannot go back to having none, so each kind has its own key.
  return <progress key={share === undefined} aria-label="Progress" value={share} />;
}

export function Header(): VNode {
  const bench = useBench();
  const { phase, past, downloadProblem, store, session } = bench;
  return (
    <header>
      <a class="skip" href="#report">
        Skip to the results
      </a>
      <img src={logo} alt="" width="26" height="26" />
      <strong>Tailrisk</strong>
      <span id="status" role="status">
        {describeState(bench)}
      </span>
      <Button
        id="undo"
        class="plain-button"
        disabled={past.length === 0}
        onClick={() => {
          store.undo();
        }}
      >
        Undo
      </Button>
      <div class="downloads" role="group" aria-label="Download">
        <span>Download</span>
        {DOWNLOADS.map(([kind, label]) => (
          <Button
            key={kind}
            id={kind === 'page' ? 'download' : `download-${kind}`}
            class={kind === 'page' ? 'main-button' : 'plain-button'}
            aria-label={`Download: ${label}`}
            disabled={phase === 'failed'}
            onClick={() => session.createDownload(kind).then(saveFile)}
          >
            {label}
          </Button>
        ))}
      </div>
      {downloadProblem && (
        <p id="download-error" class="error" role="alert">
          {downloadProblem}
        </p>
      )}
      <ProgressBar isWorking={phase === 'reading' || phase === 'working' || phase === 'draft'} />
    </header>
  );
}
