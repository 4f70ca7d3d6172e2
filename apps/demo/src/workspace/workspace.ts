// All that the user has given, as one plain value. The page and the analysis are both derived from it.
// A field holds its text as it was typed, so a mistake is kept and shown, and is never read as something else.
import { DEFAULT_METHODS } from '@tailrisk/backtest';

/** The version of the stored form. docs/demo.md describes it. */
export const WORKSPACE_FORMAT = 1;

export type Role = 'prices' | 'holdings' | 'benchmark' | 'curve' | 'zeroCurve' | 'volatility';

export const USUAL_READING = {
  input: '',
  column: '',
  dateOrder: '',
  decimal: '',
  duplicates: '',
  missing: '',
  sheet: '',
  encoding: '',
  splitOf: '',
  splitDate: '',
  splitRatio: '',
  skipNonPositive: false,
  daily: false,
};

export interface FileEntry {
  /** The key of its bytes. */
  id: string;
  name: string;
  size: number;
  /** Empty to tell prices from holdings by the content. */
  role: Role | '';
  /** The currency of a curve, or the underlying of a volatility. */
  target: string;
  reading: typeof USUAL_READING;
}

const USUAL_SETTINGS = {
  level: '0.99',
  horizon: '',
  window: '',
  tailSize: '',
  value: '1,000,000',
  unitWorth: '1',
  side: 'long',
  base: '',
  from: '',
  to: '',
  ranges: true,
  repair: false,
  skipMissing: false,
  areOthersStill: false,
  reverse: '',
  benchmark: '',
  hedge: '',
  groupBy: '',
};

export type Settings = typeof USUAL_SETTINGS;

/** What the user chose for one series of a portfolio. */
export interface AssetChoice {
  file: string;
  name: string;
  isHeld?: boolean;
  weight?: string;
}

export type Term =
  | 'underlying'
  | 'multiplier'
  | 'strike'
  | 'expiry'
  | 'style'
  | 'price'
  | 'volatility'
  | 'dividendYield'
  | 'coupon'
  | 'frequency'
  | 'spread';

export type Cell = 'name' | 'type' | 'amount' | 'unit' | 'currency' | Term;

/** The cells that the user changed in one line of the book. */
export interface LineEdit {
  key: string;
  cells: Partial<Record<Cell, string>>;
  isAdded?: boolean;
  isRemoved?: boolean;
}

/** A shock, a limit or a trade. */
export type Sized = Record<'name' | 'size', string>;

export interface Work {
  files: FileEntry[];
  settings: Settings;
  methods: string[];
  assets: AssetChoice[];
  /** The edits apply only to the book whose file has this id. `before` holds the edits without the last change. */
  edits: { file: string; now: LineEdit[]; before: LineEdit[] };
  shocks: Sized[];
  replays: Record<'from' | 'to', string>[];
  limits: Sized[];
  trades: Sized[];
}

export interface Workspace extends Work {
  format: typeof WORKSPACE_FORMAT;
  /** The user's earlier work, which opening a sample has set aside. */
  aside: Work[];
}

export const EMPTY: Workspace = {
  format: WORKSPACE_FORMAT,
  files: [],
  settings: USUAL_SETTINGS,
  methods: ['auto', ...DEFAULT_METHODS],
  assets: [],
  edits: { file: '', now: [], before: [] },
  shocks: [],
  replays: [],
  limits: [],
  trades: [],
  aside: [],
};

export const withSettings = (workspace: Workspace, settings: Partial<Settings>): Workspace => ({
  ...workspace,
  settings: { ...workspace.settings, ...settings },
});

/** A new start that keeps the choices which suit any data. */
export function startAfresh({ settings, methods, aside }: Workspace): Workspace {
  const { level, horizon, window, tailSize, value } = settings;
  return withSettings({ ...EMPTY, methods, aside }, { level, horizon, window, tailSize, value });
}

export const allFilesOf = (workspace: Workspace): FileEntry[] =>
  [workspace, ...workspace.aside].flatMap(({ files }) => files);
