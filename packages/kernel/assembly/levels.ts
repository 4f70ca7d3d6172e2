import { Doubles } from './arrays/doubles';
import { Pair } from './arrays/elementary';
import { both, mul } from './arrays/pair';

/** Turns a factor's log moves into its levels, in place: level·exp(move). */
export function growLevels(moves: Doubles, n: i32, level: f64): void {
  for (let s = 0; s < n; s += 2) moves.setPair(s, mul(both(level), Pair.exp(moves.pair(s))));
}
