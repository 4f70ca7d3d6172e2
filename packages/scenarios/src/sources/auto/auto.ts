// The `auto` method for many factors. docs/book-methods.md has the method and its score.
import { createAutoFilter, mergeNotices } from '@tailrisk/backtest/internal';
import { dot } from '@tailrisk/core-stats/internal';
import { type Source, stretch } from '../source.js';
import { type Allocate, createArena } from './arena.js';
import { fillUp, shiftsToLaw, tailShareOf } from './draws.js';
import { clip, findLeads, findTwins, type Lead, type Share, type Twin } from './links.js';
import { walk } from './paths.js';
import { probeLength, RECENT_DAYS, recentSize, writeProbe } from './probe.js';
import { standardize, type Track, trackFactor } from './track.js';

interface JointFit {
  share: Share;
  originals: Twin[];
  leads: Lead[];
  /** Each factor's forecast means and volatilities, on the days of its track. */
  means: Float64Array[];
  volatilities: Float64Array[];
  /**
   * The standardised moves: `news` before the part that a leading factor predicts is removed, and `residuals` after.
   */
  news: Float64Array[];
  residuals: Float64Array[];
  /** The standardised scenarios. */
  draws: Float64Array[];
}

/**
 * Joins the factors' tracks into one model.
 * All parameters are estimated on the first `days` only, and the figures for a later day use only the days before it.
 */
function join(tracks: Track[], days: number, allocate: Allocate): JointFit {
  const inWindow = (columns: Float64Array[]): Float64Array[] =>
    columns.map((column) => column.subarray(0, days));
  const sizes = tracks.map(({ size }) => size);
  const { share, originals } = findTwins(
    inWindow(tracks.map(({ moves, size }) => (size > 0 ? moves : allocate(days)))),
    allocate,
  );
  const volatilities = share(
    tracks.map((track) => track.volatilities),
    sizes,
    'size',
  );
  const news = tracks.map(({ moves, means }, f) => standardize(moves, means, volatilities[f], allocate));
  const leads = findLeads(inWindow(news), allocate);
  const led = leads.map(({ leader, slope }, f) => {
    if (!slope) return tracks[f].means;
    const own = stretch(tracks[f].means, 0, 1, allocate(tracks[f].means.length));
    for (let t = 1; t < own.length; t++) own[t] += volatilities[f][t] * slope * clip(news[leader][t - 1]);
    return own;
  });
  const means = share(led, sizes, 'move');
  const residuals = tracks.map(({ moves }, f) => standardize(moves, means[f], volatilities[f], allocate));
  const samples = fillUp(inWindow(residuals), allocate);
  const shifts = samples.map((sample, f) =>
    tracks[f].sumPaths && tracks[f].hasPooledLaw
      ? shiftsToLaw(
          sample,
          residuals[f].subarray(0, days),
          leads[f].left,
          tailShareOf(tracks.length),
          allocate,
        )
      : allocate(sample.length),
  );
  const draws = share(
    shifts,
    sizes.map(() => 1),
    'move',
  );
  draws.forEach((own, f) => {
    for (let s = 0, sample = samples[f]; s < own.length; s++) own[s] += sample[s];
  });
  return { share, originals, leads, means, volatilities, news, residuals, draws };
}

export const auto: Source = ({ factors }) => {
  const [usual, ofYields] = [false, true].map(createAutoFilter);
  const { allocate, reset } = createArena();
  return (span) => {
    reset();
    const days = span.to - span.from;
    const tracks = factors.map((factor) =>
      trackFactor(factor.kind === 'yield' ? ofYields : usual, factor, span, allocate),
    );
    const { share, originals, leads, means, volatilities, news, residuals, draws } = join(
      tracks,
      days,
      allocate,
    );
    const spreads = draws.map((own) => Math.sqrt(dot(own, own) / own.length));
    const recentDays = Math.min(days, RECENT_DAYS);
    const [next, probe] = [draws[0].length, probeLength(recentDays)].map((count) =>
      factors.map(() => allocate(count)),
    );
    const doubts = mergeNotices(tracks.flatMap((track) => track.doubts));
    return (day) => {
      const t = day - span.from;
      const meanOf = (f: number): number => tracks[f].sign * means[f][t];
      const volatilityOf = (f: number): number => tracks[f].sign * volatilities[f][t];
      return {
        doubts,
        nextDay: () => ({ moves: draws.map((own, f) => stretch(own, meanOf(f), volatilityOf(f), next[f])) }),
        probe: () => ({
          moves: probe.map((out, f) => {
            // Rescale each factor's recent residuals to the size of its scenarios, so that only the correlations
            // differ. A factor without a filter is not rescaled, because nothing else would follow its recent size.
            const recent = residuals[f].subarray(t - recentDays, t);
            const size = tracks[f].sumPaths ? recentSize(recent) : spreads[f];
            const mean = meanOf(f);
            const volatility = volatilityOf(f);
            return writeProbe(out, {
              place: originals[f].factor,
              sign: originals[f].sign * tracks[f].sign,
              residuals: recent,
              mean,
              volatility: size && (volatility * spreads[f]) / size,
              moves: factors[f].moves.subarray(day - recentDays, day),
              fall: mean - (factors[f].kind === 'price' ? volatility * spreads[f] : 0),
            });
          }),
        }),
        overDays(paths) {
          const latest = news.map((own) => own[t - 1]);
          const { drawn, totals } = walk({ tracks, draws, leads, latest, today: t }, paths);
          const added = totals.map((own, f) =>
            own.map((total, path) => total - volatilities[f][t] * drawn[f][path]),
          );
          const shared = share(
            added,
            tracks.map(({ size }) => size),
            'move',
            (length) => new Float64Array(length),
          );
          return {
            moves: shared.map((own, f) =>
              own.map((value, path) => tracks[f].sign * (value + volatilities[f][t] * drawn[f][path])),
            ),
          };
        },
      };
    };
  };
};
