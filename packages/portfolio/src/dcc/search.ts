// Maximises the likelihood, in coordinates that turn the constraint a + b + δ·g < 1 into simple bounds.
import type { FitStatus } from '@tailrisk/core-stats';
import { maximize, type Maximum } from '@tailrisk/core-stats/internal';
import type { DccParams } from './types.js';

/**
 * The search's coordinates: `news` = 100·a, `falls` = 100·δ·g/(1 - a),
 * `memory` = -ln(1 - b/(1 - a - δ·g)), and `tails` = 10/nu.
 */
export type Position = Record<'news' | 'memory' | 'falls' | 'tails', number>;
type Axis = keyof Position;

const BOUNDS: Record<Axis, [number, number]> = {
  news: [0, 90],
  memory: [0, Math.log(1e5)],
  falls: [0, 90],
  tails: [10 / 500, 10 / 2.05],
};
const STILL: Position = { news: 0, memory: 0, falls: 0, tails: 10 / 8 };
const START_NEWS = [0.1, 1, 4];
const START_MEMORIES = [0.3, 1.5, 3, 4.5, 6];
/** A log-likelihood that beats constant correlations by less than this is flat, and may have several peaks. */
const CLEAR_GAIN = 10;
const NO_GAIN = 1e-6;

export interface Problem {
  logLikelihood: (params: DccParams) => number;
  /** δ, from `weighFalls`. It is 0 for the symmetric form. */
  fallWeight: number;
  hasTails: boolean;
  /** Whether there are any correlations to fit. False for a single asset. */
  hasPairs: boolean;
}

export interface Peak {
  position: Position;
  params: DccParams;
  value: number;
  status: FitStatus;
  /** The parameters that are on a bound, or have no effect. */
  pinned: (keyof DccParams)[];
}

function toParams({ news, memory, falls, tails }: Position, { fallWeight, hasTails }: Problem): DccParams {
  const a = news / 100;
  const ofFalls = ((1 - a) * falls) / 100;
  return {
    a,
    b: (1 - a - ofFalls) * (1 - Math.exp(-memory)),
    ...(fallWeight > 0 && { g: ofFalls / fallWeight }),
    ...(hasTails && { nu: 10 / tails }),
  };
}

const PARAMETER_OF = { news: 'a', memory: 'b', falls: 'g', tails: 'nu' } as const;

function climb(problem: Problem, start: Position, moves: boolean): Peak {
  const axes: Axis[] = moves ? ['news', 'memory'] : [];
  if (moves && problem.fallWeight > 0) axes.push('falls');
  if (problem.hasTails) axes.push('tails');
  const place = (x: number[]): Position => ({
    ...start,
    ...Object.fromEntries(axes.map((axis, i) => [axis, x[i]])),
  });
  const valueAt = (x: number[]): number => problem.logLikelihood(toParams(place(x), problem));
  const { x, value, status }: Omit<Maximum, 'standardErrors'> =
    axes.length > 0
      ? maximize(
          valueAt,
          axes.map((axis) => ({ start: start[axis], lower: BOUNDS[axis][0], upper: BOUNDS[axis][1] })),
        )
      : { x: [], value: valueAt([]), status: 'boundary' };
  const position = place(x);
  const pinned = (Object.keys(BOUNDS) as Axis[]).filter((axis) => BOUNDS[axis].includes(position[axis]));
  return {
    position,
    params: toParams(position, problem),
    value,
    status: moves || status === 'failed' ? status : 'boundary',
    pinned: pinned.map((axis) => PARAMETER_OF[axis]),
  };
}

/** Starting points for the search, the best first: each of `START_MEMORIES` with its best value from `START_NEWS`. */
function rankStarts(problem: Problem, tails: number): Position[] {
  const rank = <Entry extends { value: number }>(entries: Entry[]): Entry[] =>
    entries.toSorted((x, y) => y.value - x.value);
  const rate = (news: number, memory: number): { position: Position; value: number } => {
    const position = { news, memory, falls: problem.fallWeight > 0 ? news / 4 : 0, tails };
    return { position, value: problem.logLikelihood(toParams(position, problem)) };
  };
  return rank(START_MEMORIES.map((memory) => rank(START_NEWS.map((news) => rate(news, memory)))[0])).map(
    ({ position }) => position,
  );
}

/**
 * Finds the highest peak. `warm` is the peak of a similar sample. A climb from there is accepted without further
 * starts if it clearly beats constant correlations.
 */
export function findPeak(problem: Problem, warm?: Position): Peak {
  const still = climb(problem, { ...STILL, tails: (warm ?? STILL).tails }, false);
  if (!problem.hasPairs) return still;
  const isClear = ({ value, status }: Peak): boolean =>
    status !== 'failed' && value > still.value + CLEAR_GAIN;
  const resumed = warm && warm.news + warm.falls > 0 && climb(problem, warm, true);
  if (resumed && isClear(resumed)) return resumed;
  // When a is 0, b has no effect. So constant correlations are reported as a = b = 0, unless a peak beats them.
  let best = still;
  for (const start of rankStarts(problem, still.position.tails)) {
    const peak = climb(problem, start, true);
    const margin = best.status === 'failed' && peak.status !== 'failed' ? -NO_GAIN : NO_GAIN;
    if (peak.value > best.value + margin) best = peak;
    if (isClear(best)) break;
  }
  return best;
}
