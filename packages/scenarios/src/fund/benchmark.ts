// Compares the book with the same value held in a benchmark.
import type { Notice } from '@tailrisk/core-stats';
import { noticesOf, quote, refusal } from '@tailrisk/core-stats/checks';
import { dot, varianceOf } from '@tailrisk/core-stats/internal';
import { centered } from '@tailrisk/market/internal';
import type { Fund, Holding } from './fund.js';
import { combine, times, valueOf } from './holdings.js';
import { rowsInYear } from './year.js';

export interface RelativeRisk {
  /** In money: how far the book can fall behind the benchmark. */
  valueAtRisk: number;
  expectedShortfall: number;
  benchmarkValueAtRisk: number;
  /** The book's VaR over the benchmark's. */
  ratio: number;
  /** The standard deviation of the next day's difference in P&L, annualised and in percent of the net value. */
  trackingError: number;
  /**
   * `activeValue` is how much more of a position the book holds than the benchmark, by notional if it has one.
   * The contributions add up to the tracking error.
   */
  positions: { name: string; activeValue: number; contribution: number }[];
}

/**
 * Throws if the benchmark has prices on under half of the book's last year.
 * Missing moves are estimated from the book's own assets, which would make the book seem to track the benchmark.
 */
function checkOverlap(fund: Fund, benchmark: Holding[]): void {
  const { factors, history, times: all } = fund.marketFor(benchmark);
  const year = all.slice(-Math.round(rowsInYear(all, 252)));
  factors.forEach(({ name, kind }, f) => {
    if (f < fund.market.factors.length || kind !== 'price') return;
    const real = history.tracks[f].times.filter((time) => time >= year[0] && time <= year[year.length - 1]);
    if (2 * real.length < year.length)
      throw refusal(
        'TOO_FEW_OBSERVATIONS',
        'benchmark',
        `holds ${quote(name)}, which has prices on only ${real.length} of the book's last ${year.length} days.`,
        'Give its prices for the same days as those of the book.',
      );
  });
}

export function compareWithBenchmark(
  fund: Fund,
  given: Holding[],
): { relative: RelativeRisk; notices: Notice[] } {
  const { value } = fund.valuation;
  if (!(value > 0 && valueOf(given) > 0))
    throw refusal(
      'NO_DATA',
      'benchmark',
      `is held at the book's net value, so both must be worth more than 0, and ${value > 0 ? 'the benchmark' : 'the book'} is not.`,
    );
  const benchmark = times(given, value / valueOf(given));
  checkOverlap(fund, benchmark);
  const set = fund.scenariosFor(benchmark);
  const benchmarkValueAtRisk = set.assess(benchmark).risk.valueAtRisk;
  if (!(benchmarkValueAtRisk > 0))
    throw refusal('NO_DATA', 'benchmark', 'has no VaR above 0 to compare with.');
  const { risk, pricer, blocks, figures } = set.assess(combine(fund.own.holdings, times(benchmark, -1)));
  const totals = pricer.total(blocks.nextDay);
  // `auto` gives a standard deviation that includes its scale. For `historical` it is NaN, and is worked out here.
  const deviation = figures.volatility || Math.sqrt(varianceOf(totals));
  const trackingError = (100 * deviation * Math.sqrt(rowsInYear(fund.market.times, 252))) / value;
  const [rows, gaps] = [pricer.table(blocks.nextDay), centered(totals)];
  const relative = {
    ...risk,
    benchmarkValueAtRisk,
    ratio: fund.risk.valueAtRisk / benchmarkValueAtRisk,
    trackingError,
    // By Euler's rule, a position's part of a standard deviation is proportional to its covariance with the total.
    positions: pricer.book.positions.map(({ name, quantity }, j) => ({
      name,
      activeValue: quantity * pricer.unitSizes[j],
      contribution: trackingError && (trackingError * quantity * dot(rows[j], gaps)) / dot(gaps, gaps),
    })),
  };
  return { relative, notices: noticesOf(set.market) };
}
