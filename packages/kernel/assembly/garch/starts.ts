/** (alpha, beta) in each region where GARCH likelihoods have their separate maxima. */
// prettier-ignore
export const STARTS: StaticArray<f64> = [
  0.07, 0.9,   0.015, 0.982,   0.15, 0.45,   0.002, 0.9975,   0.1, 0,
  // Tried only when the likelihood is flat.
  0, 0.9999,   0.015, 0.95,   0.04, 0.78,   0.25, 0.7,
  // Tried only in turns.
  0.4, 0.1,   0, 0.99,   0.03, 0.65,   0.04, 0.955,   0.015, 0.88,   0.5, 0.45,   0, 0.997,   0.12, 0.8,   0.05, 0.3,
];
export const USUAL_STARTS = 5;
export const FLAT_STARTS = 9;
