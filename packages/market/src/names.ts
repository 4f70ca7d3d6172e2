import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import type { Series } from '@tailrisk/series';
import { least } from 'd3-array';
import { distance } from 'fastest-levenshtein';

/** A series that a position can also refer to by other names, such as the name of its file. */
export interface NamedSeries extends Series {
  aliases?: readonly string[];
}

export const namesOf = ({ name, aliases = [] }: NamedSeries): string[] => [name, ...aliases];

const loosely = (name: string): string => name.trim().normalize('NFC').toLowerCase();

/** Makes a function that finds a series by name. An exact match comes first, then a match that ignores case. */
export function createFinder(all: readonly NamedSeries[]): (name: string) => NamedSeries | undefined {
  const [exact, loose] = [new Map<string, Set<NamedSeries>>(), new Map<string, Set<NamedSeries>>()];
  for (const series of all) {
    for (const name of namesOf(series)) {
      exact.set(name, (exact.get(name) ?? new Set()).add(series));
      loose.set(loosely(name), (loose.get(loosely(name)) ?? new Set()).add(series));
    }
  }
  return (name) => {
    const found = [...(exact.get(name) ?? loose.get(loosely(name)) ?? [])];
    if (found.length < 2) return found.at(0);
    throw new RiskError('AMBIGUOUS_COLUMN', `${found.length} series are called ${quote(name)}.`, {
      remedy: { advice: 'Give only one of them.' },
    });
  };
}

/** The choice that is spelled most like `name`. A choice that contains the name, or is part of it, beats all others. */
export function findNearest(name: string, choices: readonly string[]): string | undefined {
  const wanted = loosely(name);
  return least(choices, (choice) => {
    const other = loosely(choice);
    const holds =
      Math.min(wanted.length, other.length) > 2 && (other.includes(wanted) || wanted.includes(other));
    return distance(wanted, other) / Math.max(wanted.length, other.length) - Number(holds);
  });
}

export function describeNearest(name: string, choices: readonly string[]): string {
  const nearest = findNearest(name, choices);
  return nearest === undefined ? '' : ` The nearest name is ${quote(nearest)}.`;
}
