// What the bridge provides to the module.

/** Throws a RiskError on the JavaScript side. */
export declare function outOfMemory(bytes: f64): void;

/** Evaluates the JavaScript objective of the running job. */
export declare function callObjective(point: usize): f64;
