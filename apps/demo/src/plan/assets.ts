// Which series a portfolio without a book holds, and at what weights.
import type { NamedSeries } from '@tailrisk/analysis';
import type { Problem } from '../worker/protocol.js';
import type { AssetChoice, FileEntry, Workspace } from '../workspace/workspace.js';
import { isPercent, Messages, withoutPercent } from './messages.js';
import { fieldOfFile } from './problems.js';
import type { Source } from './sources.js';

/** A file with more series than this starts with only its first one held. */
const MAX_PRESELECTED = 50;

export interface Asset extends Required<AssetChoice> {
  entry: FileEntry;
  field: string;
  series?: NamedSeries;
  /** Why the asset's series could not be read. */
  problem?: Problem;
}

export function listAssets({ assets }: Workspace, sources: Source[]): Asset[] {
  return sources
    .filter(({ role }) => role === 'prices')
    .flatMap(({ entry, series, failures }) => {
      const all = [...series.map((each) => ({ name: each.name, series: each })), ...failures];
      return all.map((each, j) => ({
        ...each,
        entry,
        field: fieldOfFile(entry, `weight-${j}`),
        file: entry.name,
        isHeld: j === 0 || all.length <= MAX_PRESELECTED,
        weight: '',
        ...assets.find(({ file, name }) => file === entry.name && name === each.name),
      }));
    });
}

/** A single asset has no box to tick, so it is always held. */
export const listHeld = (assets: Asset[]): Asset[] =>
  assets.filter(({ isHeld }) => isHeld || assets.length === 1);

export function chooseAsset(
  workspace: Workspace,
  { file, name }: Asset,
  change: Partial<AssetChoice>,
): Workspace {
  const old = workspace.assets.find((each) => each.file === file && each.name === name);
  return {
    ...workspace,
    assets: [...workspace.assets.filter((each) => each !== old), { file, name, ...old, ...change }],
  };
}

/** The assets without a weight share equally what the others leave. */
export function readWeights(held: Asset[], messages = new Messages()): number[] {
  const typed = held.map(({ field, weight }) => {
    const number = messages.number(field, withoutPercent(weight));
    return number !== undefined && isPercent(weight) ? number / 100 : number;
  });
  const given = typed.filter((weight) => weight !== undefined);
  const rest = Math.max(0, 1 - given.reduce((sum, weight) => sum + weight, 0));
  return typed.map((weight) => weight ?? rest / (typed.length - given.length));
}
