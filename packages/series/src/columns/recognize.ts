// Finds the series in a table by checking how its columns behave against what their names say.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import type { DecimalMark } from '../cells/number.js';
import type { Settings } from '../options.js';
import { ambiguity } from '../refusals.js';
import { listNames } from '../table/choose-columns.js';
import type { Fields } from '../table/fields.js';
import type { Column } from '../table/header.js';
import type { RangeColumns } from '../table/range-columns.js';
import { isFieldName, isGenericPrice, mayNameAnAsset, PRICE_ROLES, rangeFieldOf } from '../table/roles.js';
import { type Asset, findAssets } from './assets.js';
import { liesAsBar } from './by-place.js';
import { isChangeOf, isEarlier, isSame, isScaledCopy, movesWith } from './relations.js';
import { type Sample, takeSample, type Trace } from './sample.js';
import { isCalendar, isPriceLike, isSigned, isVolumeLike, MIN_STEPS, moveOf } from './traits.js';

/** If the two ends of the table give this many row-to-row steps, a pass over the whole table is not needed. */
const ENOUGH_STEPS = 40;
/**
 * A download may carry an index or an exchange rate beside its prices.
 * With more extra price columns than this, the table holds several assets.
 */
const MOST_EXTRAS = 4;

const isSurelyClose = ({ role }: Column): boolean => role !== 'price' && PRICE_ROLES.includes(role);
const namesOf = (traces: Trace[]): string => listNames(traces.map(({ column }) => column.name));

function refuseDoubt(problem: string, choices: Trace[]): never {
  throw ambiguity(problem, `Choose one of ${namesOf(choices)} with`, 'column');
}

function refuseBackwards(): never {
  throw new RiskError(
    'INVALID_DATE',
    'The file has no dates, and its rows seem to run newest first: each open follows the close below it.',
    { remedy: { advice: 'Add the dates, or put the oldest row first.' } },
  );
}

function describeAsset({ open, high, low, adjusted }: Asset, close: Trace): string {
  const fields = { close, 'adjusted close': adjusted, open, high, low };
  const found = Object.entries(fields).flatMap(([field, trace]) =>
    trace ? `${quote(trace.column.name)} the ${field}` : [],
  );
  return `by their behaviour, ${found.join(', ').replace(' the close', ' is the close')}`;
}

/** Answers questions about how a table's columns behave. The rows are sampled only when the names do not answer. */
export class Behaviour {
  #sample: Sample | undefined;
  #assets: Asset[] | undefined;

  constructor(
    private readonly layout: Fields,
    private readonly settings: Settings,
    private readonly decimal: DecimalMark,
  ) {}

  get #numeric(): Column[] {
    return this.layout.fields.filter(({ content }) => content !== 'text');
  }

  get #traces(): Trace[] {
    return this.#sampled.traces;
  }

  get #sampled(): Sample {
    if (this.#sample) return this.#sample;
    const { layout, decimal } = this;
    const take = (isThorough: boolean): Sample =>
      takeSample(layout, this.#numeric, { dateOrder: this.settings.dateOrder, decimal, isThorough });
    const ends = take(false);
    const isFlat = (x: Trace): boolean => ends.traces.filter((y) => isSame(x, y)).length >= 4;
    const isTooLittle = ends.times.length < ENOUGH_STEPS || ends.traces.slice(0, 3).some(isFlat);
    return (this.#sample = isTooLittle && !layout.grid.isComplete ? take(true) : ends);
  }

  get #found(): Asset[] {
    return (this.#assets ??= this.#numeric.length < 2 ? [] : findAssets(this.#sampled));
  }

  /**
   * The numeric columns of a table without a header, if they start with an open, high, low and close in that
   * order and their behaviour alone has not identified the close.
   */
  get #barByPlace(): Column[] | undefined {
    const numeric = this.#numeric.filter(({ role, content }) => role === 'unknown' && content === 'numbers');
    if (numeric.length < 4 || numeric.some(({ labels }) => labels.length > 0)) return undefined;
    const { closes = [], high } = this.#assetOf(numeric[3]) ?? {};
    if (high && closes.length === 1 && closes[0].column === numeric[3]) return undefined;
    const traces = numeric.slice(0, 4).flatMap((column) => this.#traceOf(column) ?? []);
    return liesAsBar(traces, this.layout.body.rows, this.decimal) ? numeric : undefined;
  }

  get closeByPlace(): Column | undefined {
    return this.#barByPlace?.[3];
  }

  get #hasEnoughRows(): boolean {
    return this.#sampled.times.length >= MIN_STEPS;
  }

  #traceOf(column: Column): Trace | undefined {
    return this.#traces.find((trace) => trace.column === column);
  }

  #assetOf(column: Column): Asset | undefined {
    return this.#found.find(({ members }) => members.some((member) => member.column === column));
  }

  /** Whether the column is one of several prices of one asset, so that its header names a field and not the asset. */
  isField(column: Column): boolean {
    return this.#found.length === 1 && this.#assetOf(column) !== undefined;
  }

  rangesOf(column: Column): RangeColumns | undefined {
    if (this.#numeric.length < 3) return undefined;
    const bar = this.#barByPlace;
    if (bar?.[3] === column) return { open: bar[0], high: bar[1], low: bar[2], close: undefined };
    const asset = this.#assetOf(column);
    if (!asset?.high || !asset.low) return undefined;
    const isAdjusted = asset.adjusted?.column === column;
    const own = this.#traceOf(column);
    if (!isAdjusted && !asset.closes.some((close) => own && isSame(close, own))) return undefined;
    const close = isAdjusted ? asset.closes[0].column : undefined;
    return { open: asset.open?.column, high: asset.high.column, low: asset.low.column, close };
  }

  /** Drops the columns that behave as a volume, a change or part of a date, unless that would leave none. */
  withoutOtherFields(columns: Column[]): Column[] {
    const prices = this.#traces.filter(isPriceLike);
    if (prices.length === 0) return columns;
    const changes = this.#traces.filter(isSigned);
    const changed = prices.slice(0, 20).filter((price) => changes.some((x) => isChangeOf(x, price)));
    const isOther = (trace: Trace | undefined): boolean =>
      !!trace &&
      (isVolumeLike(trace) ||
        isCalendar(trace, this.#sampled.times) ||
        // In a table with a ticker column, a constant is a count of shares or a code. In a wide table it may be cash.
        (this.layout.label?.role === 'ticker' && moveOf(trace) === 0) ||
        (changes.includes(trace) && changed.some((price) => isChangeOf(trace, price))) ||
        // If the table gives the change of only one price, a scaled copy of that price is a fund's net assets or
        // a share's market value.
        (changed.length === 1 && trace !== changed[0] && isScaledCopy(trace, changed[0])));
    const kept = columns.filter((column) => !isOther(this.#traceOf(column)));
    return kept.some(({ content }) => content !== 'nothing') ? kept : columns;
  }

  /** The columns that behave as the prices of assets other than those of `chosen`. */
  #otherAssets(chosen: Column[], among: Column[]): Trace[] {
    const known = this.#traces.filter(({ column }) => chosen.includes(column));
    return this.#traces.filter(
      (trace) =>
        among.includes(trace.column) &&
        !known.includes(trace) &&
        isPriceLike(trace) &&
        !isCalendar(trace, this.#sampled.times) &&
        !this.#assetOf(trace.column) &&
        // In a table of many assets, a column that moves like another is still an asset of its own.
        (known.length > MOST_EXTRAS ||
          !known.some((other) => isScaledCopy(trace, other) || movesWith(trace, other))),
    );
  }

  /**
   * Finds the assets whose names look like field names: the tickers LOW and DIA, or a small-cap or total-return index.
   */
  findMisnamed(chosen: Column[], areChanges: boolean): Column[] {
    const doubtful = this.#numeric.filter(
      (column) =>
        !chosen.includes(column) &&
        column.role !== 'unknown' &&
        mayNameAnAsset(column.name) &&
        (chosen.length > 0 || !isFieldName(column.name)),
    );
    if (doubtful.length === 0 || (!areChanges && chosen.some((column) => this.#assetOf(column)))) return [];
    const traces = areChanges
      ? this.#traces.filter((trace) => doubtful.includes(trace.column) && isSigned(trace))
      : this.#otherAssets(chosen, doubtful);
    return traces.map(({ column }) => column);
  }

  /**
   * The columns that were passed over because of their names but behave as prices of other assets.
   * Empty if a chosen column is one of several prices of one asset.
   */
  findPassedOver(chosen: Column[]): Column[] {
    const rest = this.#numeric.filter((column) => !chosen.includes(column));
    if (rest.length === 0 || chosen.some((column) => this.#assetOf(column))) return [];
    return this.#otherAssets(chosen, rest).flatMap((trace) => (isSigned(trace) ? [] : trace.column));
  }

  /** Refuses an undated table that runs newest first, which shows when its open seems to come after its close. */
  checkDirection(close: Column): void {
    const open = this.#numeric.find(({ name }) => rangeFieldOf(name) === 'open');
    const [x, y] = open ? [this.#traceOf(close), this.#traceOf(open)] : [];
    if (x && y && isEarlier(x, y)) refuseBackwards();
  }

  #closeOf(asset: Asset, named: Column[], notes: string[]): Column[] {
    const own = asset.members.filter(({ column }) => named.includes(column));
    const isLatest = (x: Trace): boolean =>
      x === asset.adjusted || asset.closes.some((close) => isSame(x, close));
    const sure = own.filter((x) => isSurelyClose(x.column) || (isGenericPrice(x.column.name) && isLatest(x)));
    if (sure.length > 0) return sure.map(({ column }) => column);
    const { closes, members } = asset;
    const isNamedOtherwise = closes.length === 1 && rangeFieldOf(closes[0].column.name) && asset.high;
    if (closes.length !== 1 || isNamedOtherwise || own.some(({ column }) => isGenericPrice(column.name)))
      refuseDoubt(
        `${namesOf(members)} behave as the prices of one asset, and it is not clear which is its close.`,
        closes.length > 1 ? closes : members,
      );
    // In rows that run newest first, an open behaves as a close.
    // Without dates, the only sign is that the seeming close stands to the left of the seeming open.
    if (this.layout.body.dateColumn < 0 && asset.open && asset.open.column.index > closes[0].column.index)
      refuseBackwards();
    if (this.#found.length === 1) notes.push(describeAsset(asset, closes[0]));
    return [(asset.adjusted ?? closes[0]).column];
  }

  /** The columns that hold the series, starting from those that the names suggest. */
  refine(named: Column[], notes: string[]): Column[] {
    if (this.#numeric.length < 2 || named.every(isSurelyClose) || !this.#hasEnoughRows) return named;
    const unknown = this.#numeric.filter(({ role }) => role === 'unknown');
    const hasBar = this.#found.some(({ high, closes }) => high && closes.length > 0);
    if (named.every(({ name }) => isGenericPrice(name)) && !named.some((column) => this.#assetOf(column))) {
      // A column called "Value" may also be a traded amount, or a factor beside "Growth" and "Momentum".
      const others = named.every(({ name }) => mayNameAnAsset(name)) ? this.#otherAssets(named, unknown) : [];
      const isVolume =
        hasBar && this.#traces.some((trace) => named.includes(trace.column) && isVolumeLike(trace));
      if (others.length < 2 && !isVolume) return named;
      return this.refine(
        this.#numeric.filter((column) => unknown.includes(column) || (!isVolume && named.includes(column))),
        notes,
      );
    }
    const assets = this.#found.filter(({ members }) => members.some(({ column }) => named.includes(column)));
    const closes = assets.flatMap((asset) => this.#closeOf(asset, named, notes));
    if (assets.length > 1)
      notes.push(`the closes of ${assets.length} assets recognised from how the columns behave`);
    const rest = named.filter((column) => !this.#assetOf(column));
    if (hasBar && assets.length > 0) {
      const others = this.#otherAssets(closes, rest);
      if (others.length > MOST_EXTRAS)
        refuseDoubt(
          `Some columns behave as one asset's open, high, low and close, and others as assets of their own.`,
          [...this.#traces.filter(({ column }) => closes.includes(column)), ...others],
        );
      if (others.length > 0) notes.push(`${namesOf(others)} left out`);
      return closes;
    }
    const all = named.filter((column) => closes.includes(column) || rest.includes(column));
    const kept = this.withoutOtherFields([...new Set([...all, ...closes])]);
    const dropped = all.filter((column) => !kept.includes(column));
    if (dropped.length > 0)
      notes.push(
        `${listNames(dropped.map(({ name }) => name))} left out, because the values do not behave like prices`,
      );
    return kept;
  }
}
