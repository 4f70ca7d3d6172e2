import { REPORT_STYLES } from '@tailrisk/report/page';
import { render } from 'preact';
import { Session } from './session.js';
import { App } from './view/app.js';
import { BenchContext } from './view/context.js';
import { Page } from './view/page.js';
import { addFiles } from './workspace/files.js';
import { Store } from './workspace/store.js';

const RESIZE_DELAY_MS = 150;

const store = new Store();
const page = new Page(() => session.settled());
const session: Session = new Session(store, (shown) => page.show(shown));
const root = document.getElementById('app') ?? document.body;

function draw(): void {
  render(
    <BenchContext.Provider value={{ ...store.value, ...session.value, store, session }}>
      <App />
    </BenchContext.Provider>,
    root,
  );
}

/** Several changes in a row are drawn once. */
let isDue = false;
function drawSoon(): void {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    draw();
  });
}

document.head.prepend(Object.assign(document.createElement('style'), { textContent: REPORT_STYLES }));
store.subscribe(drawSoon);
session.subscribe(drawSoon);
draw();
session.update();

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    const files = type === 'drop' ? Array.from(event.dataTransfer.files, (file) => store.take(file)) : [];
    if (files.length > 0) store.change((workspace) => addFiles(workspace, files));
  });
}

// Charts are drawn for one width, so the page is redrawn when the width changes, once any running analysis has ended.
let [width, timer] = [root.clientWidth, 0];
new ResizeObserver(() => {
  if (width === (width = root.clientWidth)) return;
  clearTimeout(timer);
  timer = window.setTimeout(
    () => void session.settled().then((shown) => shown && page.show(shown)),
    RESIZE_DELAY_MS,
  );
}).observe(root);
