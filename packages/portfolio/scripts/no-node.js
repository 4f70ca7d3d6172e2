// Stands in for node:module in the solver's loader, whose Node branch is switched off.
export const createRequire = undefined;
