import { isConstant } from '@tailrisk/core-stats/checks';

/** The columns that move, and so can be modelled. A constant column is treated as cash. */
export interface Moving {
  places: number[];
  /** From a list with one item per column, picks the items of the moving columns. */
  pick: <Item>(all: readonly Item[]) => Item[];
  /** The reverse of `pick`: gives one item per column, with `still` supplying the items of the constant columns. */
  spread: <Item>(items: ArrayLike<Item>, still: (place: number) => Item) => Item[];
}

export function findMoving(columns: readonly Float64Array[]): Moving {
  const places = [...columns.keys()].filter((j) => !isConstant(columns[j]));
  const ranks = new Map(places.map((place, i) => [place, i]));
  return {
    places,
    pick: (all) => places.map((j) => all[j]),
    spread: (items, still) => columns.map((_, j) => items[ranks.get(j) ?? -1] ?? still(j)),
  };
}
