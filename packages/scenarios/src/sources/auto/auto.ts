// `auto` for many factors. docs/portfolio-methods.md has the method and its score.
import { createAutoFilter, mergeNotices } from '@tailrisk/backtest/internal';
import { dot } from '@tailrisk/core-stats/internal';
import { type Source, stretch } from '../source.js';
import { fillUp, shiftsToLaw, tailShareOf } from './draws.js';
import { clip, findLeads, findTwins, type Lead, type Share, type Twin } from './links.js';
import { walk } from './paths.js';
import { probeLength, RECENT_DAYS, recentSize, writeProbe } from './probe.js';
import { standardize, type Track, trackFactor } from './track.js';

interface JointFit {
  share: Share;
  originals: Twin[];
  leads: Lead[];
  /** One array per factor, on the days of its track. */
  means: Float64Array[];
  volatilities: Float64Array[];
  /** Before the leads are taken out, and after. */
  news: Float64Array[];
  residuals: Float64Array[];
  /** The standardised scenarios. */
  draws: Float64Array[];
}

/** Everything is estimated on the first `days` alone. A later day's figures come from the days before it. */
function join(tracks: Track[], days: number): JointFit {
  const inWindow = (columns: Float64Array[]): Float64Array[] =>
    columns.map((column) => column.subarray(0, days));
  const sizes = tracks.map(({ size }) => size);
  const { share, originals } = findTwins(
    inWindow(tracks.map(({ moves, size }) => (size > 0 ? moves : moves.map(() => 0)))),
  );
  const volatilities = share(
    tracks.map((track) => track.volatilities),
    sizes,
    'size',
  );
  const news = tracks.map(({ moves, means }, f) => standardize(moves, means, volatilities[f]));
  const leads = findLeads(inWindow(news));
  const led = leads.map(({ leader, slope }, f) => {
    const own = tracks[f].means.slice();
    for (let t = 1; slope && t < own.length; t++)
      own[t] += volatilities[f][t] * slope * clip(news[leader][t - 1]);
    return own;
  });
  const means = share(led, sizes, 'move');
  const residuals = tracks.map(({ moves }, f) => standardize(moves, means[f], volatilities[f]));
  const samples = fillUp(inWindow(residuals));
  const shifts = samples.map((sample, f) =>
    tracks[f].states.length > 0 && tracks[f].hasPooledLaw
      ? shiftsToLaw(sample, residuals[f].subarray(0, days), leads[f].left, tailShareOf(tracks.length))
      : sample.map(() => 0),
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
  return (span) => {
    const days = span.to - span.from;
    const tracks = factors.map((factor) =>
      trackFactor(factor.kind === 'yield' ? ofYields : usual, factor, span),
    );
    const { share, originals, leads, means, volatilities, news, residuals, draws } = join(tracks, days);
    const spreads = draws.map((own) => Math.sqrt(dot(own, own) / own.length));
    const recentDays = Math.min(days, RECENT_DAYS);
    const [next, probe] = [draws[0].length, probeLength(recentDays)].map((count) =>
      factors.map(() => new Float64Array(count)),
    );
    const doubts = mergeNotices(tracks.flatMap((track) => track.doubts));
    return (day) => {
      const t = day - span.from;
      const nextOf = (f: number): [number, number] => [
        tracks[f].sign * means[f][t],
        tracks[f].sign * volatilities[f][t],
      ];
      return {
        doubts,
        nextDay: () => ({ moves: draws.map((own, f) => stretch(own, ...nextOf(f), next[f])) }),
        probe: () => ({
          moves: probe.map((out, f) => {
            // Each factor's recent days are brought to the size of its scenarios, so that only their correlations differ.
            // One without a filter keeps its size, since nothing else follows that.
            const recent = residuals[f].subarray(t - recentDays, t);
            const size = tracks[f].states.length > 0 ? recentSize(recent) : spreads[f];
            const [mean, volatility] = nextOf(f);
            return writeProbe(out, {
              place: originals[f].factor,
              sign: originals[f].sign * tracks[f].sign,
              filtered: stretch(
                recent,
                mean,
                size && (volatility * spreads[f]) / size,
                out.subarray(0, recentDays),
              ),
              moves: factors[f].moves.subarray(day - recentDays, day),
              fall: mean - (factors[f].kind === 'price' ? volatility * spreads[f] : 0),
            });
          }),
        }),
        overDays(paths) {
          const latest = news.map((own) => own[t - 1]);
          const { drawn, totals } = walk({ tracks, draws, leads, latest, age: day - span.to }, paths);
          const added = totals.map((own, f) =>
            own.map((total, path) => total - volatilities[f][t] * drawn[f][path]),
          );
          const shared = share(
            added,
            tracks.map(({ size }) => size),
            'move',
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
