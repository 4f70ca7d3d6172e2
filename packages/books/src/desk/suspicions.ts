// Warnings about figures that are used as they stand, but usually mean a fault in the file.
import type { Notice } from '@tailrisk/core-stats';
import { notice, noticesIf, quote } from '@tailrisk/core-stats/checks';
import type { Reading } from './summary.js';
import { typicalSize } from './values.js';

/** No book's VaR grows or shrinks fiftyfold overnight. */
const isLeap = (ratio: number): boolean => ratio > 0 && ratio < Infinity && Math.max(ratio, 1 / ratio) > 50;

export function warnAboutValues({ pnl, risk, losesAbove }: Reading, lines: Int32Array): Notice[] {
  const { title, values } = risk;
  const zeros = lines.filter((_, t) => values[t] === 0);
  const leap = lines.find((_, t) => isLeap(values[t] / values[t - 1]));
  const hasSign = (sign: number): boolean => pnl.values.some((value) => sign * value > 0);
  const [hasLoss, hasGain] = losesAbove ? [hasSign(1), hasSign(-1)] : [hasSign(-1), hasSign(1)];
  const isOneSided = lines.length >= 20 && (!hasLoss || (!hasGain && !pnl.values.includes(0)));
  const zero = `is 0 on ${zeros.length} of the days, from line ${zeros[0]}, where any loss is a breach. Leave a missing VaR empty.`;
  const fiftyfold = `changes more than fiftyfold on line ${leap}. Check that its units stay the same.`;
  const lack = hasLoss
    ? 'a gain. The tests need every day, not only the losses.'
    : 'a loss. Check that it is the P&L, with its sign.';
  return noticesIf(
    [zeros.length > 0, 'MISSING_VALUES', `${quote(title)} ${zero}`, [title]],
    [leap !== undefined, 'DOUBTFUL_UNITS', `${quote(title)} ${fiftyfold}`, [title]],
    [isOneSided, 'DOUBTFUL_SIGN', `${quote(pnl.title)} never shows ${lack}`, [pnl.title]],
  );
}

export function warnAboutOrder(readings: Reading[]): Notice[] {
  const sizeOf = ({ risk, scale }: Reading): number => scale * typicalSize(risk.values);
  return readings.flatMap((high) =>
    readings
      .filter(
        ({ pnl, risk }) =>
          pnl === high.pnl && risk.level < high.risk.level && risk.words.join() === high.risk.words.join(),
      )
      .filter((low) => sizeOf(low) > sizeOf(high))
      .map(({ risk }) => {
        const message = `${quote(high.risk.title)} is below ${quote(risk.title)}. Check that their headers are not swapped.`;
        return notice('INCONSISTENT_TABLE', message, [high.risk.title, risk.title]);
      }),
  );
}
