import indexUrl from '@index-sample/sp500-2000.csv?url';
import stockUrl from '@stock-sample/aapl.csv?url';
import { REPORT_STYLES } from '@tailrisk/report/page';
import { equalizeWeights, setUpControls, showError } from './controls.js';
import { byId } from './form.js';
import { Session } from './session.js';

const SAMPLES = { 'S&P 500.csv': indexUrl, 'Apple.csv': stockUrl };
const SAMPLE_BOOK = 'Name,Quantity,Currency\nS&P 500,200,USD\nApple,1500,USD\nCash,50000,USD\n';
/** The last day of Apple's sample. */
const UP_TO_APPLE = { to: '2018-05-11' };
const RESIZE_DELAY_MS = 150;

document.head.prepend(Object.assign(document.createElement('style'), { textContent: REPORT_STYLES }));
setUpControls();
const session = new Session();
let opened = 0;

function openFiles(files: FileList | null | undefined): void {
  if (!files?.length) return;
  opened++;
  void session.open(Array.from(files));
}

function openSamples(names: (keyof typeof SAMPLES)[], settings = {}, ...others: File[]): void {
  const turn = ++opened;
  Promise.all(names.map(async (name) => new File([await (await fetch(SAMPLES[name])).blob()], name))).then(
    (files) => (turn === opened ? session.open([...files, ...others], settings) : undefined),
    () => {
      showError('files', 'The sample could not be loaded. Choose a file of your own.');
    },
  );
}

byId('controls').addEventListener('change', ({ target }) => {
  const control = target as HTMLInputElement;
  if (control.id === 'files') {
    openFiles(control.files);
    // So that choosing the same file again, after mending it, counts as a change.
    control.value = '';
    return;
  }
  if (control.matches('.asset [type=checkbox]')) equalizeWeights();
  void session.update();
});
byId('controls').addEventListener('submit', (event) => {
  event.preventDefault();
});
byId('index-sample').addEventListener('click', () => {
  openSamples(['S&P 500.csv']);
});
byId('portfolio-sample').addEventListener('click', () => {
  openSamples(['S&P 500.csv', 'Apple.csv'], { from: '2013-05-13', ...UP_TO_APPLE });
});
byId('book-sample').addEventListener('click', () => {
  openSamples(['S&P 500.csv', 'Apple.csv'], UP_TO_APPLE, new File([SAMPLE_BOOK], 'book.csv'));
});
byId('download').addEventListener('click', () => void session.downloadReport());

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') openFiles(event.dataTransfer?.files);
  });
}

let [width, timer] = [byId('report').clientWidth, 0];
new ResizeObserver(() => {
  if (width === (width = byId('report').clientWidth)) return;
  clearTimeout(timer);
  timer = window.setTimeout(() => void session.redraw(), RESIZE_DELAY_MS);
}).observe(byId('report'));

openSamples(['S&P 500.csv']);
