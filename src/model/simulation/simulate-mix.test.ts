import { describe, expect, test } from 'vitest';
import { table } from '../fixtures/helpers.js';
import fixture from '../fixtures/mixes.json';
import { METRIC_NAMES } from '../system/metrics.ts';
import { simulate, simulateMix } from './simulate.ts';

const CASES = fixture.cases.filter(({ real }) => real);
const CERTAIN_ZERO = { mean: 0, halfWidth: 0, reliable: true, doubt: null };
const unit = (arrivalRate, serviceRate, more = {}) => ({
  arrivalRate,
  serviceRate,
  signalRate: 0,
  demand: table({ 1: 1 }),
  ...more,
});

/** Two half-widths are four standard errors. */
function expectNear({ mean, halfWidth, reliable }, value, ownHalfWidth = 0) {
  expect(reliable).toBe(true);
  expect(Math.abs(mean - value)).toBeLessThanOrEqual(2 * Math.hypot(halfWidth, ownHalfWidth));
}

describe('the real system', () => {
  test.each(CASES)('$name', ({ mix, real, halfWidth }) => {
    const { services } = simulateMix(mix, {
      seed: 1,
      events: !halfWidth ? 3e5 : mix.services.length < 3 ? 2e6 : 4e6,
    });
    for (const [k, estimates] of services.entries()) {
      for (const metric of METRIC_NAMES)
        expectNear(estimates[metric], real[k][metric], halfWidth?.[k][metric]);
    }
  });

  test('95% of the intervals of pooled streams cover it, by service and overall', () => {
    const { mix, real } = CASES.find(({ name }) => name === 'small and far from the real system');
    const [a, b] = mix.services.map(({ arrivalRate }) => arrivalRate);
    const offered = (metric) => (a * real[0][metric] + b * real[1][metric]) / (a + b);
    const overall = {
      blocking: offered('blocking'),
      termination: offered('terminationOffered') / (1 - offered('blocking')),
      meanOccupied: real[0].meanOccupied + real[1].meanOccupied,
    };
    const runs = Array.from({ length: 200 }, (_, seed) =>
      simulateMix(mix, { seed, events: 16_000, streams: 2 }),
    );
    for (const [k, values] of [...real, overall].entries()) {
      for (const [metric, value] of Object.entries(values).filter(([, value]) => value > 0.01)) {
        const estimates = runs.map((run) => (run.services[k] ?? run.overall)[metric]);
        const hits = estimates.filter(
          ({ reliable, mean, halfWidth }) => reliable && Math.abs(mean - value) <= halfWidth,
        );
        // The 0.01% and 99.96% quantiles of Binomial(200, 0.95).
        expect(hits.length, `${k} ${metric}`).toBeGreaterThanOrEqual(177);
        expect(hits.length, `${k} ${metric}`).toBeLessThanOrEqual(198);
      }
    }
  });
});

test.each([
  ['a guard of the whole capacity', { guard: 2 }],
  ['a guard above it, even for a demand of 0', { guard: 3, demand: table({ 0: 1 }) }],
  ['a demand above it', { demand: table({ 3: 1 }), signalRate: 1 }],
])('a service is never admitted with %s', (_, more) => {
  const mix = { servers: 9, capacity: 2, services: [unit(3, 1, more), unit(1, 1)] };
  const { services, overall } = simulateMix(mix, { seed: 2, events: 100_000 });
  expect(services[0]).toMatchObject({ blocking: { ...CERTAIN_ZERO, mean: 1 }, meanCustomers: CERTAIN_ZERO });
  // Erlang B for 1 Erlang on 2 lines is 1/5.
  expectNear(services[1].blocking, 0.2);
  expectNear(overall.blocking, (3 + 0.2) / 4);
  expect(overall.termination).toEqual(CERTAIN_ZERO);
});

describe('rates a million apart', () => {
  const run = (second) =>
    simulateMix({ servers: 9, capacity: 2, services: [unit(1, 1), second] }, { seed: 3, events: 100_000 })
      .services;

  test('a rare service meets the same blocking, and leaves the other’s estimates standing', () => {
    const [common, rare] = run(unit(1e-6, 1));
    expectNear(common.blocking, 0.2);
    expectNear(rare.blocking, 0.2);
    expect(rare.meanCustomers.doubt).toBe('too-short');
  });

  test('a slow service that the run never met makes it too short for both', () => {
    expect(run(unit(1e-6, 1e-6)).map(({ blocking }) => blocking.doubt)).toEqual(['too-short', 'too-short']);
  });
});

test('few losses are called rare only when they are', () => {
  // Erlang B gives 0.5% for 4 Erlangs on 10 lines, and 1e-7 for 1 Erlang.
  const blocking = (load, events) =>
    simulate({ servers: 10, capacity: 10, ...unit(load, 1) }, { seed: 1, events }).blocking;
  expect(blocking(4, 12_000)).toMatchObject({
    doubt: 'too-short',
    atMost: expect.toSatisfy((bound) => bound > 0.0053),
  });
  expect(blocking(1, 200_000)).toMatchObject({
    doubt: 'too-few-losses',
    atMost: expect.toSatisfy((bound) => bound < 1e-3),
  });
});

test('bad input names the field', () => {
  const mix = { servers: 1, capacity: 1, services: [unit(1, 1)] };
  const options = { seed: 1, events: 10 };
  expect(() => simulateMix(mix, { ...options, streams: 0 })).toThrow(/streams/);
  expect(() => simulateMix({ ...mix, services: [unit(1, 1, { guard: -1 })] }, options)).toThrow(
    /Service 1.*guard/,
  );
  expect(() => simulate({ servers: 1, capacity: 1, ...unit(1, 1, { guard: 1 }) }, options)).toThrow(
    /simulateMix/,
  );
});
