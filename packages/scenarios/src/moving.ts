import { isConstant } from '@tailrisk/core-stats/checks';

/** The columns that a model can be fitted to. One that never moves is cash. */
export interface Moving {
  places: number[];
  /** The items of the moving columns, from one per column. */
  pick: <Item>(all: readonly Item[]) => Item[];
  /** One item per column again, with `still` giving those of the others. */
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
