// Which columns are VaRs to test, and at what level.
import { RiskError } from '@tailrisk/core-stats';
import { bySetting, notice, quote, refusal } from '@tailrisk/core-stats/checks';
import { ambiguity } from '@tailrisk/series/internal';
import { type Account, inPercent, leaveOut, listNames, prefer } from './account.js';
import { type Column, findColumn, refuseMissing, type RiskColumn } from './columns.js';
import { word } from './header/words.js';
import type { LayoutOptions } from './options.js';
import { isMostlyNegative, typicalSize } from './values.js';

const SIDELINES =
  's|stress(ed)?|component|marginal|incremental|contribution|avg|(?<!(moving|weighted).)average|undiversified|standalone';

/**
 * Whether the level in a column's header is certain. "VaR1" is ambiguous alone, but beside a smaller "VaR5" the
 * numbers must be tail probabilities: as horizons, they would make "VaR5" the larger.
 */
function isSure(column: Column, columns: Column[]): boolean {
  const { named, qualifier, values } = column;
  if (!named || named.isSure) return Boolean(named);
  return columns.some(
    (other) =>
      other.qualifier === qualifier &&
      other.named?.isSure === false &&
      [named.level, other.named.level].sort().join() === '0.95,0.99' &&
      (named.level - other.named.level) * (typicalSize(values) - typicalSize(other.values)) > 0,
  );
}

function refuseLevel({ title, named }: Column): never {
  throw refusal(
    'INVALID_LEVEL',
    'level',
    named
      ? `is needed, because the number in ${quote(title)} may or may not be its level. Give the confidence, such as 0.99.`
      : `is needed, because ${quote(title)} names no confidence, such as 0.99.`,
  );
}

function settleLevels(columns: Column[], wanted: number | undefined, { notes }: Account): RiskColumn[] {
  const sure = columns.flatMap((column) =>
    column.named && isSure(column, columns) ? { ...column, level: column.named.level } : [],
  );
  const open = columns.filter((column) => !isSure(column, columns));
  if (wanted === undefined) {
    if (sure.length === 0) refuseLevel(open[0]);
    leaveOut(open, 'no level named', notes);
    return sure;
  }
  const isHinted = open.some(({ named }) => named?.level === wanted);
  const chosen = columns.filter(
    (column) => column.named?.level === wanted || (open.includes(column) && !(isHinted && column.named)),
  );
  if (chosen.length === 0)
    throw new RiskError(
      'COLUMN_NOT_FOUND',
      `No VaR is at ${inPercent(wanted)}: there is only ${listNames(sure)}.`,
      {
        remedy: bySetting('Test what there is with', 'level', ...new Set(sure.map(({ level }) => level))),
      },
    );
  const kept = prefer(columns, (column) => chosen.includes(column), 'at another level', notes);
  return kept.map((column) => ({ ...column, level: wanted }));
}

function refuseWithoutVar(columns: Column[]): never {
  if (['Mu', 'Sigma', 'Realized'].every((wanted) => columns.some(({ name }) => name === wanted)))
    refuseMissing(columns, 'These are rugarch’s densities, which hold no VaR.', {
      advice: 'Write as.data.frame(roll, which = "VaR") instead.',
    });
  const hasShortfall = columns.some(({ kind }) => kind === 'es');
  refuseMissing(
    columns,
    `No column is plainly a VaR${hasShortfall ? ', and an ES is tested only with its VaR' : ''}.`,
    bySetting('If one is, name it with', 'varColumn'),
  );
}

export function chooseVar(columns: Column[], options: LayoutOptions, account: Account): RiskColumn[] {
  const { varColumn, returnColumn, esColumn, level } = options;
  if (varColumn !== undefined) {
    const column = findColumn(columns, varColumn);
    const named = column.named?.isSure ? column.named.level : undefined;
    if (named !== undefined && level !== undefined && named !== level) {
      const message = `${quote(column.title)} names ${inPercent(named)}, but is tested at ${inPercent(level)}.`;
      account.notices.push(notice('INCONSISTENT_TABLE', message, [column.title]));
    }
    return [{ ...column, level: level ?? named ?? refuseLevel(column) }];
  }
  const taken = [returnColumn, esColumn].flatMap((name) =>
    name === undefined ? [] : findColumn(columns, name),
  );
  const all = ['var', 'quantile', 'bare']
    .map((wanted) => columns.filter((column) => column.kind === wanted && !taken.includes(column)))
    .find(({ length }) => length > 0);
  if (!all) refuseWithoutVar(columns);
  const main = prefer(
    all,
    ({ qualifier }) => !word(SIDELINES).test(qualifier),
    'not the day’s whole VaR',
    account.notes,
  );
  const previous = options.lag
    ? main.filter(({ timing }) => timing !== 'previous')
    : main.filter(({ timing }) => timing === 'previous');
  const isSuperseded = (column: Column): boolean =>
    previous.some(
      ({ timing, qualifier, named }) =>
        timing !== column.timing &&
        qualifier === column.qualifier &&
        [undefined, column.named?.level].includes(named?.level),
    ) && !previous.includes(column);
  return settleLevels(
    prefer(main, (column) => !isSuperseded(column), 'for another day', account.notes),
    level,
    account,
  );
}

/**
 * If the table has quantiles in both tails, keeps those of the tail in which the position loses.
 * `losesAbove` is whether a positive P&L is a loss.
 */
export function chooseTail(
  columns: RiskColumn[],
  losesAbove: boolean,
  { side }: LayoutOptions,
  { notes }: Account,
): RiskColumn[] {
  const isUpper = ({ qualifier, values }: Column): boolean =>
    !/^(long|lower|left)$/i.test(qualifier) && !isMostlyNegative(values);
  const modelOf = ({ qualifier }: Column): string =>
    qualifier.replace(/^(long|short|lower|upper|left|right|neg\w*|minus)$/i, '');
  const hasOpposite = (column: RiskColumn): boolean =>
    columns.some(
      (other) =>
        isUpper(other) !== isUpper(column) &&
        modelOf(other) === modelOf(column) &&
        (other.level === column.level || column.kind === 'quantile'),
    );
  const chosen = prefer(
    columns,
    (column) => !hasOpposite(column) || isUpper(column) === losesAbove,
    'the other tail',
    notes,
  );
  for (const column of chosen.filter(({ kind }) => kind === 'quantile')) {
    const { title, named } = column;
    if (isUpper(column) && !named?.isTail && !losesAbove && side === undefined) {
      const problem = `${quote(title)} may be a quantile of losses, which is a long position’s VaR, or of gains, which is a short one’s.`;
      throw ambiguity(problem, 'Say which with', 'side', 'long', 'short');
    }
    if (!isUpper(column) && named?.isTail && side === 'short')
      throw new RiskError(
        'COLUMN_NOT_FOUND',
        `${quote(title)} is the lower tail, and a short position loses in the upper one.`,
        {
          remedy: bySetting('Add that quantile, or test this one with', 'side', 'long'),
        },
      );
  }
  return chosen;
}
