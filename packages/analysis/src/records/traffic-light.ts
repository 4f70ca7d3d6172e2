import { type TrafficLight, trafficLight } from '@tailrisk/backtest';

export const RECORD_DAYS = 250;
const MIN_DAYS_FOR_ZONE = 100;

export const zoneOf = (
  exceedances: number,
  observations: number,
  level: number,
): TrafficLight['zone'] | null =>
  observations < MIN_DAYS_FOR_ZONE ? null : trafficLight({ exceedances, observations, level }).zone;
