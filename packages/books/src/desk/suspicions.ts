// What is read as it stands, but is more often a fault in the file.
import { quote } from '@tailrisk/core-stats/checks';
import type { Reading } from './summary.js';
import { typicalSize } from './values.js';

/** No book grows or shrinks so much overnight. */
const isLeap = (ratio: number): boolean => ratio > 0 && ratio < Infinity && Math.max(ratio, 1 / ratio) > 50;

export function warnAboutValues({ pnl, risk, losesAbove }: Reading, lines: Int32Array): string[] {
  const { title, values } = risk;
  const zeros = lines.filter((_, t) => values[t] === 0);
  const leap = lines.find((_, t) => isLeap(values[t] / values[t - 1]));
  const hasSign = (sign: number): boolean => pnl.values.some((value) => sign * value > 0);
  const [hasLoss, hasGain] = losesAbove ? [hasSign(1), hasSign(-1)] : [hasSign(-1), hasSign(1)];
  return [
    zeros.length > 0 &&
      `${quote(title)} is 0 on ${zeros.length} of the days, from line ${zeros[0]}, where any loss is a breach. Leave a missing VaR empty.`,
    leap !== undefined &&
      `${quote(title)} changes more than fiftyfold on line ${leap}. Check that its units stay the same.`,
    lines.length >= 20 &&
      !hasLoss &&
      `${quote(pnl.title)} never shows a loss. Check that it is the P&L, with its sign.`,
    lines.length >= 20 &&
      !hasGain &&
      hasLoss &&
      !pnl.values.includes(0) &&
      `${quote(pnl.title)} never shows a gain. The tests need every day, not only the losses.`,
  ].filter((warning) => warning !== false);
}

export function warnAboutOrder(readings: Reading[]): string[] {
  const sizeOf = ({ risk, scale }: Reading): number => scale * typicalSize(risk.values);
  return readings.flatMap((high) =>
    readings
      .filter(
        ({ pnl, risk }) =>
          pnl === high.pnl && risk.level < high.risk.level && risk.words.join() === high.risk.words.join(),
      )
      .filter((low) => sizeOf(low) > sizeOf(high))
      .map(
        ({ risk }) =>
          `${quote(high.risk.title)} is below ${quote(risk.title)}. Check that their headers are not swapped.`,
      ),
  );
}
