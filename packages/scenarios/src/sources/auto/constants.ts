export const CONSTANTS = (globalThis as unknown as { C: Record<string, number> }).C ?? {
  twinPower: 20,
  leadHurdle: 3,
  correlationWeight: 0.8,
  fallWeight: 0.37,
  age: 4,
};
