import type { Lane, Lanes, Row } from './lanes.js';

export interface Strike {
  /** 1 for a call, and -1 for a put. */
  sign: number;
  strike: number;
  isAmerican: boolean;
}

/**
 * Values options on one underlying with one expiry. `rate` is r·T, and `payout` is q·T for the underlying's yield q.
 */
export class Black {
  readonly #assets: number;
  readonly #discounts: number;
  readonly #logForwards: number;

  constructor(
    private readonly lanes: Lanes,
    private readonly spot: Lane,
    private readonly logSpot: Lane,
    private readonly rate: Lane,
    private readonly payout: Lane,
  ) {
    this.#assets = lanes.spread(lanes.times(spot, lanes.exp(payout, -1)));
    this.#discounts = lanes.spread(lanes.exp(rate, -1));
    this.#logForwards = lanes.spread(lanes.mix(1, logSpot, 1, lanes.mix(1, rate, -1, payout)));
  }

  /** `deviation` is σ√T. */
  value({ sign, strike, isAmerican }: Strike, deviation: Lane, usesLattice: boolean): Row {
    const { lanes } = this;
    const { call, count } = lanes;
    const values = lanes.create();
    const scratch = lanes.create().at;
    const deviations = lanes.spread(deviation);
    call.valueEuropean(
      values.at,
      scratch,
      count,
      sign,
      strike,
      this.#assets,
      this.#discounts,
      this.#logForwards,
      deviations,
    );
    if (isAmerican) {
      const [spots, logSpots, rates, payouts] = [this.spot, this.logSpot, this.rate, this.payout].map(
        (lane) => lanes.spread(lane),
      );
      call.raiseToAmerican(
        values.at,
        scratch,
        count,
        sign,
        strike,
        spots,
        logSpots,
        rates,
        payouts,
        deviations,
        Number(usesLattice),
      );
    }
    return values;
  }
}
