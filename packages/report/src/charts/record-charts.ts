import * as Plot from '@observablehq/plot';
import type { MethodForecasts, MethodResult } from '@tailrisk/backtest';
import { formatLevel } from '../tables/table.js';
import { count, unitOf } from '../wording/figures.js';
import { COLORS, DASHES, type Figure, nameRow, shortTick, timeAxis } from './figure.js';
import { line } from './line.js';
import { thinLine } from './thin.js';

/** The returns or P&L that the forecasts were tested against. */
export interface Outcomes {
  times: Float64Array | null;
  returns: Float64Array;
  horizon: number;
  /** `quantity` and `units` label the axis, such as "Log return" and "%". */
  quantity: string;
  units: string;
}

/** A day whose fit failed has no VaR, and so no breach. */
export function findBreaches(
  { returns }: Outcomes,
  { side = 'long', failures = [], ...forecasts }: MethodForecasts,
): { valueAtRisk: Float64Array; sign: number; breaches: number[] } {
  const valueAtRisk = Float64Array.from(forecasts.valueAtRisk);
  for (const { index } of failures) valueAtRisk[index] = NaN;
  const sign = side === 'long' ? -1 : 1;
  return {
    valueAtRisk,
    sign,
    breaches: [...returns.keys()].filter((i) => sign * returns[i] > valueAtRisk[i]),
  };
}

const NAMED_BREACHES = 5;

export function breachFigure(outcomes: Outcomes, forecasts: MethodForecasts): Figure {
  const { times, returns, horizon, quantity, units } = outcomes;
  const { method, level } = forecasts;
  const { valueAtRisk, sign, breaches } = findBreaches(outcomes, forecasts);
  const unit = unitOf(horizon);
  const limit = valueAtRisk.map((value) => sign * value);
  const latest = breaches.slice(-NAMED_BREACHES).map((i) => nameRow(times, i));
  return {
    title: `${quantity} and the ${formatLevel(level)} VaR of ${method}`,
    result:
      `The VaR was breached on ${count(breaches.length)} of ${count(returns.length)} ${unit}s` +
      (latest.length > 0
        ? `${breaches.length > latest.length ? ', most recently on' : ':'} ${latest.join(', ')}.`
        : '.'),
    reading: `Each dot is a ${unit} that lost more than forecast. A sound method has about ${formatLevel(1 - level)} of ${unit}s as dots, spread evenly in time.`,
    legend: [
      { label: horizon === 1 ? quantity : `${quantity} over ${horizon} days`, color: COLORS.grey },
      { label: 'VaR forecast', color: COLORS.blue },
      { label: `Breach (${breaches.length})`, color: COLORS.red, mark: 'dot' },
    ],
    layout: 'full',
    plots(canvas) {
      const time = timeAxis(times, canvas.width);
      const x = (i: number): Date | number => time.at(i);
      const y = (i: number): number => returns[i];
      const quiet = { ...canvas, tip: false };
      const marks = [
        line(
          outcomes,
          { values: returns, first: 0, label: quantity, color: COLORS.grey, keep: breaches },
          quiet,
          { strokeWidth: 0.7 },
        ),
        line(outcomes, { values: limit, first: 0, label: 'VaR', color: COLORS.blue, keep: breaches }, quiet),
        Plot.dot(breaches, {
          x,
          y,
          r: 3,
          fill: COLORS.red,
          stroke: 'var(--card)',
          strokeWidth: 0.75,
          className: 'breaches',
        }),
        canvas.tip
          ? Plot.tip(
              thinLine(returns, canvas.width, breaches).map((i) => ({
                x: x(i),
                y: y(i),
                limit: valueAtRisk[i],
              })),
              Plot.pointer({
                x: { value: 'x', label: time.label },
                y: 'y',
                channels: { [`VaR (${units})`]: 'limit' },
              }),
            )
          : null,
      ];
      return [
        {
          height: 340,
          x: time.axis,
          y: { label: `${quantity} (${units})`, ...(units !== '%' && { tickFormat: shortTick }) },
          marks,
        },
      ];
    },
  };
}

const ZONE_COLORS = { green: COLORS.green, yellow: COLORS.amber, red: COLORS.red };

/** Charts the number of breaches in the previous 250 days over time. Empty unless the record has a traffic light. */
export function trafficLightFigures({ times, returns }: Outcomes, { method, basel }: MethodResult): Figure[] {
  if (!basel?.multiplier || basel.history[0].day === returns.length - 1) return [];
  const { history, deskLimit, mostExceedances } = basel;
  const figure: Figure = {
    title: `The Basel traffic light of ${method}`,
    result: `It ends at ${basel.exceedances}, with a multiplier of ${basel.multiplier.toFixed(2)}. Its highest was ${mostExceedances}.`,
    reading:
      'Breaches of the 99% VaR in the 250 days up to each date. From 5 the multiplier on capital rises, and above ' +
      `${deskLimit} a desk loses its model.`,
    legend: [
      { label: 'Green: ×1.5', color: COLORS.green, mark: 'dot' },
      { label: 'Yellow: ×1.7 to ×1.92', color: COLORS.amber, mark: 'dot' },
      { label: 'Red: ×2', color: COLORS.red, mark: 'dot' },
      { label: 'Desk limit', color: COLORS.ink, mark: 'dashed' },
    ],
    layout: 'full',
    plots({ width, tip }) {
      const time = timeAxis(times, width);
      const steps = history.map((step, i) => ({
        ...step,
        from: time.at(step.day),
        to: time.at(history.at(i + 1)?.day ?? returns.length - 1),
        color: ZONE_COLORS[step.zone],
        title: `${step.exceedances} in 250 days: ${step.zone}, ×${step.multiplier}`,
      }));
      const marks = [
        Plot.rectY(steps, {
          x1: 'from',
          x2: 'to',
          y: 'exceedances',
          fill: 'color',
          shapeRendering: 'crispEdges',
          ...(tip && { title: 'title', tip }),
        }),
        Plot.ruleY([deskLimit + 0.5], { stroke: COLORS.ink, strokeDasharray: DASHES }),
      ];
      const y = { label: 'Breaches (in 250 days)', domain: [0, Math.max(deskLimit, mostExceedances) + 1] };
      const x = { ...time.axis, domain: [time.at(0), time.at(returns.length - 1)] };
      return [{ height: 210, x, y, color: { type: 'identity' }, marks }];
    },
  };
  return [figure];
}
