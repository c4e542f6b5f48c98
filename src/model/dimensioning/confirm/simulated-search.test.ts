// The search on losses that follow known curves, with normal noise in place of a simulation.
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { describe, expect, test } from 'vitest';
import { sumOf } from '../../numerics/sums.ts';
import { certain } from '../../simulation/estimates.ts';
import { finish } from '../../task.ts';
import { AXES, axisOf } from '../axis.ts';
import { MODEL_TERMS } from '../reason.ts';
import { simulatedSearch } from './simulated-search.ts';

const BLOCKING = { service: 0, limit: 'blocking', max: 0.01 };
const COVERAGE = { service: 0, limit: 'coverage', max: 0.05 };
/** The relative standard error of one event. */
const NOISE = 25;

/** As in a real stream, the noise follows from the seed. */
function* advance(requests) {
  yield;
  return requests.map(({ spec, state = { events: 0, noise: 0 }, amount }) => {
    const random = mersenne((spec.seed + 7919 * spec.index + 104_729 * state.events) | 0);
    const [u, v] = [1 - uniformFloat64(random), uniformFloat64(random)];
    const normal = Math.sqrt(-2 * Math.log(u)) * Math.cos(2 * Math.PI * v);
    return { events: state.events + amount, noise: state.noise + Math.sqrt(amount) * normal };
  });
}

function paused(compute) {
  return function* (...inputs) {
    yield;
    return compute(...inputs);
  };
}

function search(lossAt, question, seed = 1) {
  const simulator = (value) => ({
    estimates(states) {
      const [events, noise] = ['events', 'noise'].map((field) => sumOf(states, (state) => state[field]));
      const blocking = {
        ...certain(lossAt(value) * (1 + (NOISE * noise) / events)),
        halfWidth: (lossAt(value) * NOISE * 1.96) / Math.sqrt(events),
      };
      return { services: [{ blocking, termination: certain(0) }] };
    },
  });
  const usual = {
    services: [{}],
    terms: MODEL_TERMS,
    bounds: [BLOCKING],
    leap: 0.1,
    smooth: true,
    inWords: String,
  };
  return finish(
    simulatedSearch({ ...usual, simulatorAt: paused(simulator), ...question }, { seed, advance }),
  );
}

const capacities = axisOf(AXES.capacity, { min: 1, max: 10_000 }, 0);
const radii = axisOf(AXES.load, { min: 10, max: 10_000 }, 0.005);

// Rounding to whole steps widens a narrow range. These span many, so too wide a range shows as well.
describe('the range holds the true answer about 19 times in 20', () => {
  const bent = (truth) => (value) => 0.01 * Math.exp(2 * (1 - (value / (truth - 0.5)) ** 2));
  test.each([
    ['from a start near it', 2000, bent(2000), { axis: capacities, start: 2150 }, 1.4],
    ['from a start far along a line that bends', 2000, bent(2000), { axis: capacities, start: 3600 }, 1.8],
    [
      'on an axis of a million values',
      500_000,
      (sources) => (0.01 * sources) / 500_000.5,
      { axis: axisOf(AXES.sources, { min: 1, max: 1e6 }, 0.005), start: 400_000 },
      1.6,
    ],
  ])('%s', (_, truth, lossAt, question, cost) => {
    const answers = Array.from({ length: 250 }, (_, seed) => search(lossAt, question, 1000 * seed));
    const held = answers.filter(({ range }) => range[0] <= truth && truth <= range[1]).length;
    expect(held / 250).toBeGreaterThan(0.91);
    expect(held / 250).toBeLessThan(0.99);
    expect(answers.every(({ value, range }) => range[0] <= value && value <= range[1])).toBe(true);
    // Pooled, the whole search costs little more than one run that knows the loss to 2.7%.
    expect(sumOf(answers, ({ events }) => events) / 250).toBeLessThan(cost * ((NOISE * 1.96) / 0.027) ** 2);
  });
});

test('a search ends once its answer is precise, though a steep loss is not', () => {
  const { range, events } = search((value) => 0.01 * Math.exp((5000.5 - value) / 100), {
    axis: capacities,
    start: 5040,
    leap: 0.014,
  });
  expect([range[0] <= 5001 && 5001 <= range[1], range[1] - range[0] <= 30]).toEqual([true, true]);
  expect(events).toBeLessThan(0.3 * ((NOISE * 1.96) / 0.027) ** 2);
});

test.each([true, false])(
  'the curve crosses the limit at the answer, and nowhere else (smooth: %s)',
  (smooth) => {
    const { value, readings, curve } = search((radius) => 0.01 * (radius / 300) ** 7, {
      axis: radii,
      start: 250,
      smooth,
    });
    expect(curve.find((point) => point.value === value).readings).toEqual(readings);
    expect(curve.map((point) => point.readings[0].estimate.mean <= 0.01)).toEqual(
      curve.map((point) => point.value <= value),
    );
    expect(curve.length).toBeGreaterThanOrEqual(6);
    expect([curve[0].value < 0.95 * value, curve.at(-1).value > 1.02 * value]).toEqual([true, true]);
  },
);

describe('where both small and large values fail', () => {
  /** Within the limit from 60 to 90. */
  const trough = (floor) => (radius) =>
    Math.min(0.9, floor * Math.max((60 / radius) ** 6, (radius / 90) ** 6));
  const question = { axis: radii, eitherSide: true };

  test.each([10, 40, 75, 400, 10_000])('the end of the stretch is found from %i', (start) => {
    expect(search(trough(0.01), { ...question, start }).value).toBeCloseTo(90, -0.5);
  });

  test('without such a stretch, the limit and the nearest value are named', () => {
    const { value, cause, unmet, nearest } = search(trough(0.1), { ...question, start: 400 });
    expect({ value, cause, unmet }).toMatchObject({ value: null, cause: 'no-answer', unmet: BLOCKING });
    expect(nearest).toBeCloseTo(73.5, -1.2);
  });
});

describe('a limit that takes no simulation', () => {
  const lossAt = (radius) => 0.01 * (radius / 300) ** 7;
  const reaching = (reach) => ({
    axis: radii,
    eitherSide: true,
    bounds: [BLOCKING, COVERAGE],
    knownAt: paused((radius, roughly) => () => Math.min(1, (roughly ? 0.046 : 0.05) * (radius / reach) ** 3)),
  });

  test.each([20, 190, 9000])(
    'binds where it is the nearer, from %i, and nothing beyond it is simulated',
    (start) => {
      const { value, range, binding, bottleneck, trials, curve } = search(lossAt, {
        ...reaching(200),
        start,
      });
      expect([range[0] <= 200, 200 <= range[1], range[1] - range[0] < 1.1, value]).toEqual([
        true,
        true,
        true,
        range[0],
      ]);
      expect([binding, bottleneck]).toEqual([{ service: 0, limit: 'coverage' }, undefined]);
      expect(trials.filter((trial) => trial.value > 200 && trial.events > 0)).toEqual([]);
      expect(
        curve.filter(({ readings }) => readings.some(({ limit }) => limit === 'coverage')).length,
      ).toBeGreaterThanOrEqual(6);
    },
  );

  test('widens the range by its own error', () => {
    // An error of 6% in a share that grows as the cube is one of 2% in the radius.
    const { value, range } = search(lossAt, { ...reaching(200), start: 190, systemError: () => 0.06 });
    expect([value, ...range]).toEqual([199.3, expect.closeTo(195.5, -0.2), expect.closeTo(204.5, -0.2)]);
  });

  test('yields to a loss that is nearer', () => {
    const { value, binding } = search(lossAt, { ...reaching(400), start: 2000 });
    expect([Math.abs(value - 300) < 4, binding.limit]).toEqual([true, 'blocking']);
  });

  test('that no value meets costs no simulation', () => {
    const { unmet, nearest, trials } = search(lossAt, { ...reaching(5), start: 400 });
    expect([unmet.limit, unmet.estimate.mean, nearest]).toEqual(['coverage', 0.4, 10]);
    expect(trials.map(({ events }) => events)).toEqual([0]);
  });
});
