import { Doubles } from './arrays/doubles';
import { add, both, first, mul, second, total } from './arrays/pair';

/** Writes the largest size of a move, the sum of the sizes, the sum of the moves, and how many of sign·moves are positive. */
export function tallyMoves(moves: Doubles, n: i32, sign: f64, out: Doubles): void {
  let largest = both(0);
  let sizes = largest;
  let sum = largest;
  let count = largest;
  moves[n] = 0;
  for (let t = 0; t < n; t += 2) {
    const move = moves.pair(t);
    largest = f64x2.pmax(largest, f64x2.abs(move));
    sizes = add(sizes, f64x2.abs(move));
    sum = add(sum, move);
    count = add(count, v128.and(both(1), f64x2.gt(mul(both(sign), move), both(0))));
  }
  out[0] = max(first(largest), second(largest));
  out[1] = total(sizes);
  out[2] = total(sum);
  out[3] = total(count);
}
