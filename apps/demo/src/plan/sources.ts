// The files as they were read, put together as the series, the book and the market data of one analysis.
import { type Book, type BookOptions, type NamedSeries, settleBook } from '@tailrisk/analysis';
import { RiskError } from '@tailrisk/core-stats';
import type { Series } from '@tailrisk/series';
import type { FileReading } from '../worker/protocol.js';
import type { FileEntry, Role } from '../workspace/workspace.js';
import { CHOICES, labelIn, READING_LABELS } from './labels.js';
import type { Message, Messages } from './messages.js';
import { aboutFile, fieldOfFile } from './problems.js';

export interface Source extends FileReading {
  entry: FileEntry;
}

export const seriesOf = (sources: Source[]): NamedSeries[] =>
  sources.flatMap(({ role, series }) => (role === 'prices' ? series : []));

/** Lists the faults of whole files. Each stops the report, because leaving a file out would change the portfolio. */
export function checkSources(sources: Source[]): Message[] {
  const isFirstOfRole = (source: Source): boolean =>
    sources.find(({ role }) => role === source.role) === source;
  const hasDates = sources.some(
    ({ role, series }) => role === 'holdings' || series.some(({ times }) => times),
  );
  const advice = `Remove it, or change “${READING_LABELS.role}”.`;
  return sources.flatMap((source) => {
    const { entry, role, series, book, problem } = source;
    const say = (text: string, option = 'role'): Message => ({
      field: fieldOfFile(entry, option),
      text: `${entry.name}: ${text}`,
    });
    if (problem) return aboutFile(entry, problem);
    if (book && !isFirstOfRole(source))
      return say(`Another file is “${labelIn(CHOICES.role, role)}” already. ${advice}`);
    if (hasDates && series.some(({ times }) => !times))
      return say(`It has no dates, so it cannot be lined up with the other files. ${advice}`);
    if (entry.target === '' && (role === 'curve' || role === 'zeroCurve'))
      return say('Name the currency of these yields.', 'target');
    if (entry.target === '' && role === 'volatility')
      return say('Name the underlying of this volatility.', 'target');
    return [];
  });
}

/** Finds the book that has this role. If its headers leave open which column is the quantity, the prices decide. */
export function findBook(sources: Source[], role: Role): { entry: FileEntry; book: Book } | undefined {
  const { entry, book } = sources.find((each) => each.role === role && each.book) ?? {};
  if (!entry || !book) return undefined;
  try {
    return { entry, book: settleBook(book, seriesOf(sources)) };
  } catch (error) {
    // The analysis will report this error. Until it is mended, the book keeps its alternatives and cannot be edited.
    if (error instanceof RiskError) return { entry, book };
    throw error;
  }
}

export function gatherMarket(
  sources: Source[],
  messages: Messages,
): Pick<BookOptions, 'curves' | 'zeroCurves' | 'volatilities'> {
  // Several files for one currency each give some of its tenors.
  const curvesOf = (wanted: Role): Record<string, Series[]> | undefined => {
    const curves = new Map<string, Series[]>();
    for (const { entry, series } of sources.filter(({ role }) => role === wanted))
      curves.set(entry.target.toUpperCase(), [...(curves.get(entry.target.toUpperCase()) ?? []), ...series]);
    return curves.size > 0 ? Object.fromEntries(curves) : undefined;
  };
  const volatilities = new Map<string, Series>();
  for (const { entry, series } of sources.filter(({ role }) => role === 'volatility')) {
    if (volatilities.has(entry.target))
      messages.add(
        fieldOfFile(entry, 'target'),
        `${entry.name}: Another file has the volatility of ${entry.target} already.`,
      );
    volatilities.set(entry.target, series[0]);
  }
  return {
    curves: curvesOf('curve'),
    zeroCurves: curvesOf('zeroCurve'),
    volatilities: volatilities.size > 0 ? Object.fromEntries(volatilities) : undefined,
  };
}
