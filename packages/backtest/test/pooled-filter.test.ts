import { maximize } from '@tailrisk/core-stats/internal';
import { test } from 'vitest';
import { market, marketRanges } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS } from '../src/forecasting/pooled/constants.js';
import { rollingForecasts } from '../src/index.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const contrast = (a, b) => (a - b) / (a + b);

/** The days that are fitted: they end with the largest move of the last sixteenth. */
function plainSpan(window) {
  const recent = window.slice(-Math.min(64, Math.floor(window.length / 16))).map(Math.abs);
  const start = recent.lastIndexOf(Math.max(...recent));
  const count = window.length - recent.length + 1;
  return count < 100 ? [0, window.length] : [start, count];
}

/** The filter as docs/methods.md states it, for a window whose ranges are all sound. */
function plainVolatility(window, given, constants) {
  const { power, knee, slowWeight, levelWeight, trendGain } = constants;
  const [first, fitted] = plainSpan(window);
  const own = window.slice(first, first + fitted);
  const unit = sum(own.map(Math.abs)) / own.filter(Boolean).length;
  const [x, ranges] = [window, given].map((each) => each?.slice(first).map((value) => value / unit));
  const start = (count) =>
    (1 +
      sum(
        x
          .filter(Boolean)
          .slice(0, count)
          .map((value) => Math.min(8, Math.abs(value))),
      )) /
    (count + 1);
  let [fast, slow] = [20, 60].map((count) => (power === 1 ? start(count) : (start(count) / 0.7592) ** 2));
  const capped = (of) =>
    sum(Array.from(ranges?.slice(0, fitted) ?? [], (range, t) => Math.min(1, 4 / range) * of(t)));
  let moves = start(60);
  let spans = (moves * (10 + capped((t) => ranges[t]))) / (5.5 + capped((t) => Math.abs(x[t])));
  let [trend, last] = [0, 0];
  const days = [...x, 0].map((value, t) => {
    const typical = ((1 - slowWeight - levelWeight) * fast + slowWeight * slow + levelWeight) ** (1 / power);
    const day = {
      value,
      typical,
      last,
      features: [1, -trend / typical, contrast(fast, slow), contrast(1, typical)],
    };
    const size = ranges ? (ranges[t] * moves) / spans : Math.abs(value);
    if (size === 0) last = 0;
    if (size === 0) return day;
    const weight = Math.min(1, (4 * typical) / size);
    if (ranges)
      [moves, spans] = [
        0.995 * moves + 0.005 * weight * Math.abs(value),
        0.995 * spans + 0.005 * weight * ranges[t],
      ];
    const damping =
      size > knee * typical ? (2 * Math.sqrt(knee * typical * size) - knee * typical) / size : 1;
    const news = (damping * size) ** power * (ranges && power === 2 ? Math.LOG2E : 1);
    fast += (ranges ? constants.fastGainWithRange : constants.fastGain) * (news - fast);
    slow += (ranges ? constants.slowGainWithRange : constants.slowGain) * (news - slow);
    last = damping * value;
    trend += trendGain * (last - trend);
    return day;
  });
  const tomorrow = days.splice(fitted).at(-1);
  const moving = days.filter(({ value }) => value !== 0);
  const scale =
    sum(moving.map(({ value, typical }) => Math.min(4, Math.abs(value) / typical))) / moving.length / 0.7592;
  const weighted = (name) =>
    sum(days.map((day) => (8 * day.last * day[name]) / (5 * (scale * day.typical) ** 2 + day.value ** 2)));
  const ar =
    (weighted('value') + constants.ar / constants.arSpread ** 2) /
    (weighted('last') + 1 / constants.arSpread ** 2);

  const means = [Math.log(scale), constants.leverage, 0, 0];
  const spreads = [1, constants.leverageSpread, constants.surgeSpread, constants.calmSpread];
  const sigma = ({ typical, features }, point) =>
    typical * Math.exp(sum(features.map((feature, j) => feature * point[j])));
  const logPosterior = (point) =>
    -sum(
      moving.map(
        (day) =>
          Math.log(sigma(day, point)) +
          4 * Math.log1p(((day.value - ar * day.last) / sigma(day, point)) ** 2 / 5),
      ),
    ) - sum(point.map((value, j) => ((value - means[j]) / spreads[j]) ** 2 / 2));
  return (
    unit *
    (1 + constants.optimism / moving.length) *
    sigma(
      tomorrow,
      maximize(
        logPosterior,
        means.map((mean) => ({ start: mean })),
      ).x,
    )
  );
}

test.each([
  ['pooled-absolute', ABSOLUTE_DYNAMICS],
  ['pooled-squared', SQUARED_DYNAMICS],
])('%s in the kernel equals its plain formulas, maximised by another optimiser', (filter, constants) => {
  for (const [start, window] of [
    [0, 101],
    [300, 500],
    [2000, 222],
  ]) {
    for (const given of [undefined, marketRanges]) {
      const [returns, ranges] = [market, given].map((each) => each?.slice(start, start + window + 1));
      const [{ volatility }] = rollingForecasts(returns, {
        methods: [{ name: filter, filter, tail: 'pooled' }],
        window,
        ranges,
      });
      expectClose(
        volatility[0],
        plainVolatility(returns.slice(0, -1), ranges?.slice(0, -1), constants),
        1e-4,
      );
    }
  }
});
