export const MAX_PEAKS = 4;
/** With a lead in log-likelihood as small as this, a new peak can overtake the best in a single day. */
export const FLAT: f64 = 1.5;

/** What one window's search hands to the next; each peak's position and Hessian follow it in memory. */
@unmanaged
export class Trail {
  peaks: f64 = 0;
  scale: f64 = 0;
  // Since the last exploration: the best peak's lead then, the windows passed, and the gains of their first steps.
  lead: f64 = 0;
  age: f64 = 0;
  drift: f64 = 0;
  // Where the likelihood is flat the starts take turns: how many have had theirs, and the least lead in this round.
  turns: f64 = 0;
  roundLead: f64 = 0;

  /**
   * Whether all starts should be tried again. The lead moves like a random walk, so the age and the drift that are
   * allowed grow with its square.
   */
  isStale(maxAge: f64): bool {
    const room = max(0, this.lead - FLAT);
    return this.age >= min(maxAge, 8 * room * room) || !(this.drift < min(0.25, 0.08 * room * room));
  }
}

export function ownTrailLength(size: i32): i32 {
  return offsetof<Trail>() / 8 + MAX_PEAKS * (size + size * size);
}
