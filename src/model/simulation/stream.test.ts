import fc from 'fast-check';
import { expect, test } from 'vitest';
import { METRIC_NAMES } from '../system/metrics.ts';
import { mixOf, type System } from '../system/system.ts';
import { finish } from '../task.ts';
import { mixSimulator } from './mix-simulator.ts';
import { pairedPaths, pathsOf } from './paths.ts';
import { exponential, nextBits, uniform } from './random.ts';
import { simulate } from './simulate.ts';
import { advanceStream } from './stream.ts';

const FIGURE_4: System = {
  servers: 100,
  capacity: 100,
  arrivalRate: 20,
  serviceRate: 1,
  signalRate: 2,
  demand: { kind: 'geometric', p: 0.2 },
};
const [service] = mixOf(FIGURE_4).services;
const MIX = { ...mixOf(FIGURE_4), services: [service, { ...service, arrivalRate: 2, guard: 9 }] };
const onPaths = (timing) => ({
  servers: 30,
  capacity: 40,
  services: [
    { arrivalRate: 9, serviceRate: 1, units: [4, 1] },
    { arrivalRate: 3, serviceRate: 0.5, units: [2, 2], guard: 3 },
  ],
  paths: pathsOf(
    {
      timing,
      levels: Uint8Array.of(2, 1, 0),
      durations: Float64Array.of(0.3, 0.1, 0.05),
      next: Int32Array.of(1, 2, 0),
    },
    [0.3, 0.1, 0.05],
  ),
});

const withTwoLinks = ({ paths, ...system }) => ({
  ...system,
  paths: pairedPaths(paths, { first: Int32Array.of(0), second: Int32Array.of(1) }),
});

const withOptions = (system, ...options) => ({
  ...system,
  services: system.services.map((one, k) => ({ ...one, ...options[k] })),
});

const advance = (system, amount, state?) =>
  finish(advanceStream({ spec: { system, seed: 1, index: 0 }, state, amount }));

test.each([
  ['one service', mixOf(FIGURE_4)],
  ['a mix', MIX],
  ['fixed paths', onPaths('fixed')],
  ['exponential paths', onPaths('exponential')],
  ['a priority and sources', withOptions(MIX, { sources: 30 }, { priority: 1 })],
  ['paths with a priority', withOptions(onPaths('fixed'), { priority: 1 })],
  ['paths with sources too', withOptions(onPaths('exponential'), { priority: 1 }, { sources: 9 })],
  [
    'two links and a tolerance',
    withOptions(withTwoLinks(onPaths('exponential')), { outageTolerance: 0.02 }, { priority: 1, sources: 9 }),
  ],
])('neither slicing nor copying the state changes a bit of the result: %s', (_, system) => {
  fc.assert(
    fc.property(fc.array(fc.nat(10_000), { maxLength: 5 }), (slices) => {
      const sliced = slices.reduce(
        (state, slice) => structuredClone(advance(system, slice, state)),
        advance(system, 1),
      );
      const whole = advance(
        system,
        slices.reduce((sum, slice) => sum + slice, 1),
      );
      expect(sliced.events).toBe(whole.events);
      expect(sliced.engine).toEqual(whole.engine);
      expect(Buffer.from(sliced.slots.buffer).equals(Buffer.from(whole.slots.buffer))).toBe(true);
    }),
    { seed: 1, numRuns: 8 },
  );
});

test('a stream pauses often, leaves the state it was given alone, and does not grow', () => {
  const state = advance(MIX, 4000);
  const before = structuredClone(state);
  const spec = { system: MIX, seed: 1, index: 0 };
  expect([...advanceStream({ spec, state, amount: 500_000 })].length).toBeGreaterThanOrEqual(10);
  expect(state).toEqual(before);
  expect(advance(MIX, 500_000).slots.length).toBeLessThan(2 * state.slots.length);
});

test('a customer’s own random numbers are uniform and independent, also from neighbouring seeds', () => {
  const owners = Array.from({ length: 25_600 }, (_, seed) => ({ seed }));
  const pairs = Array(256).fill(0);
  const sixteenth = (owner) => Math.floor(16 * uniform(nextBits(owner)));
  for (const owner of owners) pairs[16 * sixteenth(owner) + sixteenth(owner)]++;
  // χ² with 255 degrees of freedom, within four standard deviations.
  const chiSquare = pairs.reduce((sum, count) => sum + (count - 100) ** 2 / 100, 0);
  expect(Math.abs(chiSquare - 255)).toBeLessThan(4 * Math.sqrt(2 * 255));
});

test('an exponential time is the negative logarithm of the uniform number, and never 0', () => {
  const edges = Array.from({ length: 33 }, (_, power) => [2 ** power - 1, 2 ** power]).flat();
  const owner = { seed: 1 };
  const draws = [...edges.map((bits) => bits | 0), ...Array.from({ length: 5000 }, () => nextBits(owner))];
  expect(
    Math.max(...draws.map((bits) => Math.abs(exponential(bits) + Math.log(uniform(bits))))),
  ).toBeLessThan(2e-14);
  expect(exponential(-1)).toBeGreaterThan(0);
});

test('sixteen times the events make the intervals about four times as tight', () => {
  const early = simulate(FIGURE_4, { seed: 2, events: 200_000 });
  const late = simulate(FIGURE_4, { seed: 2, events: 3_200_000 });
  for (const metric of METRIC_NAMES) {
    // The squared ratio is 16 times an F(29, 29) variable, which lies within a factor of 4 of 1.
    expect(early[metric].halfWidth / late[metric].halfWidth).toBeGreaterThan(2);
    expect(early[metric].halfWidth / late[metric].halfWidth).toBeLessThan(8);
  }
});

test('before the first event nothing is reliable, and nothing is NaN', () => {
  const mix = mixOf(FIGURE_4);
  const estimates = mixSimulator(mix).estimates([advance(mix, 0)]).overall;
  for (const metric of METRIC_NAMES) {
    expect(estimates[metric]).toEqual({ mean: 0, halfWidth: 0, reliable: false, doubt: 'too-short' });
  }
});
