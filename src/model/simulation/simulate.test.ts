import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RelsError } from '../error.ts';
import fixture from '../fixtures/real-system.json' with { type: 'json' };
import type { Demand } from '../system/demand.ts';
import { METRIC_NAMES, PROBABILITIES } from '../system/metrics.ts';
import type { System } from '../system/system.ts';
import type { Estimate } from './estimates.ts';
import { simulate, type SimulationOptions } from './simulate.ts';

function table(probabilities: Record<number, number>): Demand {
  const entries = Object.entries(probabilities).map(([units, probability]) => ({
    units: +units,
    probability,
  }));
  return { kind: 'table', entries };
}

function erlang(servers: number, load: number, changes: Partial<System> = {}): System {
  const rates = { arrivalRate: load, serviceRate: 1, signalRate: 0 };
  return { servers, capacity: servers, ...rates, demand: table({ 1: 1 }), ...changes };
}

function erlangB(servers: number, load: number): number {
  let blocking = 1;
  for (let n = 1; n <= servers; n++) blocking = (load * blocking) / (n + load * blocking);
  return blocking;
}

function covers({ mean, halfWidth }: Estimate, value: number): boolean {
  return Math.abs(mean - value) <= halfWidth;
}

/** For single runs: two half-widths are four standard errors, which a right answer misses 3 times in 10,000. */
function expectNear(estimate: Estimate, value: number): void {
  expect(estimate.reliable).toBe(true);
  expect(Math.abs(estimate.mean - value)).toBeLessThanOrEqual(2 * estimate.halfWidth);
}

const CERTAIN_ZERO = { mean: 0, halfWidth: 0, reliable: true, doubt: null };
const CASES = fixture.cases.map((each) => ({ ...each, system: each.system as System }));

describe('the real system, solved in full', () => {
  test.each(CASES)('95% of the intervals cover it, case %#', ({ system, real }) => {
    const runs = Array.from({ length: 400 }, (_, seed) => simulate(system, { seed, events: 20_000 }));
    for (const metric of METRIC_NAMES) {
      const hits = runs.filter((run) => run[metric].reliable && covers(run[metric], real[metric])).length;
      // The 0.01% and 99.99% quantiles of Binomial(400, 0.95).
      expect(hits, metric).toBeGreaterThanOrEqual(362);
      expect(hits, metric).toBeLessThanOrEqual(394);
    }
  });

  test('a long run tells it apart from the (n, r) chain', () => {
    const { system, real, exact } = CASES[0];
    const estimates = simulate(system, { seed: 1, events: 10_000_000 });
    for (const metric of METRIC_NAMES) {
      expectNear(estimates[metric], real[metric]);
      expect(Math.abs(estimates[metric].mean - exact[metric]), metric).toBeGreaterThan(
        2 * estimates[metric].halfWidth,
      );
    }
  });
});

describe('closed forms', () => {
  test.each([
    [1, 0.5],
    [10, 7],
    [50, 45],
    [10, 1e9],
  ])('Erlang B with %d servers at load %d', (servers, load) => {
    const { blocking, meanOccupied } = simulate(erlang(servers, load), { seed: 2, events: 300_000 });
    expectNear(blocking, erlangB(servers, load));
    expect(blocking.halfWidth).toBeLessThan(0.1 * blocking.mean);
    // The carried load by a sum over the states, since 1 − B has no digits left in deep overload.
    let [weight, total, busy] = [1, 1, 0];
    for (let n = 1; n <= servers; n++) {
      weight *= load / n;
      total += weight;
      busy += n * weight;
    }
    expectNear(meanOccupied, busy / total);
  });

  test('customers who hold nothing are limited by the servers alone', () => {
    const system = erlang(5, 4, { capacity: 1, signalRate: 2, demand: table({ 0: 1 }) });
    const estimates = simulate(system, { seed: 3, events: 200_000 });
    expectNear(estimates.blocking, erlangB(5, 4));
    expect(estimates.meanOccupied).toEqual(CERTAIN_ZERO);
    expect(estimates.termination).toEqual(CERTAIN_ZERO);
  });

  test('a demand above the capacity blocks an arrival and terminates a signalled customer', () => {
    // A quarter never fit: an Erlang system with arrivals at 6 × 0.75 and departures at 1 + 2 × 0.25.
    const system = erlang(4, 6, { signalRate: 2, demand: table({ 1: 0.75, 1_000_000_000: 0.25 }) });
    const estimates = simulate(system, { seed: 4, events: 200_000 });
    const accepted = 0.75 * (1 - erlangB(4, 3));
    expectNear(estimates.blocking, 1 - accepted);
    expectNear(estimates.signalLoss, 0.25);
    expectNear(estimates.termination, 1 / 3);
    expectNear(estimates.terminationOffered, accepted / 3);
  });

  test('when no demand fits, every arrival is blocked', () => {
    const estimates = simulate(erlang(3, 1, { signalRate: 1, demand: table({ 4: 1 }) }), {
      seed: 1,
      events: 10,
    });
    expect(estimates.blocking).toEqual({ ...CERTAIN_ZERO, mean: 1 });
    expect(estimates.termination).toEqual(CERTAIN_ZERO);
    expect(estimates.meanCustomers).toEqual(CERTAIN_ZERO);
  });

  test('geometric demand without signals has the product form', () => {
    // Sizes 1 and 2 with probabilities 2/3 and 1/3 at load 3: the states {}, {1}, {2}, {1, 1} weigh 1, 2, 1, 2.
    const system = erlang(2, 3, { demand: { kind: 'geometric', p: 0.5 } });
    const estimates = simulate(system, { seed: 5, events: 200_000 });
    expectNear(estimates.blocking, (2 / 3 + 1 + 2) / 6);
    expectNear(estimates.meanOccupied, (2 + 2 + 4) / 6);
    expectNear(estimates.signalLoss, (2 * 2 * (1 / 3)) / (2 + 1 + 2 * 2));
    expect(estimates.termination).toEqual(CERTAIN_ZERO);
    expect(estimates.terminationOffered).toEqual(CERTAIN_ZERO);
  });
});

describe('rare and impossible losses', () => {
  const options = { seed: 6, events: 200_000 };

  test('losses that were never seen are not a reliable zero', () => {
    const estimates = simulate(erlang(100, 5, { signalRate: 1, demand: table({ 1: 0.5, 2: 0.5 }) }), options);
    expect(estimates.blocking).toMatchObject({ reliable: false, doubt: 'too-few-losses' });
    expect(estimates.termination).toMatchObject({ reliable: false, doubt: 'too-few-losses' });
    expectNear(estimates.meanCustomers, 5);
  });

  test('tiny loss probabilities in every state are no evidence either', () => {
    const { blocking } = simulate(erlang(200, 2, { demand: { kind: 'geometric', p: 0.2 } }), options);
    expect(blocking.mean).toBeGreaterThan(0);
    expect(blocking.doubt).toBe('too-few-losses');
  });

  test('a resource that only a few customers ever held has no reliable mean', () => {
    const system = erlang(100, 20, { capacity: 1, demand: table({ 0: 0.9999, 1: 0.0001 }) });
    const { meanOccupied } = simulate(system, options);
    expect(meanOccupied.mean).toBeGreaterThan(0);
    expect(meanOccupied.reliable).toBe(false);
  });

  test.each([
    ['one size', 10, 10, { 3: 1 }, true],
    ['room for every server', 2, 10, { 1: 0.5, 5: 0.5 }, true],
    ['two of any size fit, and three never do', 10, 11, { 4: 0.5, 5: 0.5 }, true],
    ['three small ones fit', 10, 12, { 4: 0.5, 5: 0.5 }, false],
    ['one unit short', 2, 9, { 1: 0.5, 5: 0.5 }, false],
  ])('whether a signal can fail: %s', (_, servers, capacity, probabilities, impossible) => {
    const system = erlang(servers, 3, { capacity, signalRate: 1, demand: table(probabilities) });
    const { termination } = simulate(system, options);
    expect(termination.reliable).toBe(true);
    expect(termination.mean === 0).toBe(impossible);
  });
});

describe('the warm-up', () => {
  test.each([
    ['thousands of customers', erlang(10_000, 5000)],
    ['signals far outnumber services', erlang(50, 40, { signalRate: 10_000 })],
    ['small demands slowly displace large ones', erlang(100, 1e6, { demand: table({ 1: 0.01, 2: 0.99 }) })],
  ])('a run is too short when %s', (_, system) => {
    const { blocking, meanCustomers } = simulate(system, { seed: 7, events: 200_000 });
    expect(blocking).toMatchObject({ reliable: false, doubt: 'too-short' });
    expect(meanCustomers).toMatchObject({ reliable: false, doubt: 'too-short' });
  });

  test('leaves no trace of the empty start with thousands of customers', () => {
    expectNear(simulate(erlang(10_000, 3000), { seed: 8, events: 4_000_000 }).meanCustomers, 3000);
  });

  test('leaves none when signals far outnumber services', () => {
    const { blocking } = simulate(erlang(10, 7, { signalRate: 300 }), { seed: 9, events: 3_000_000 });
    expectNear(blocking, erlangB(10, 7));
  });
});

test('the seed fixes the result', () => {
  const run = (seed: number) => simulate(CASES[1].system, { seed, events: 10_000 });
  expect(run(2 ** 32 - 1)).toEqual(run(2 ** 32 - 1));
  expect(run(1).blocking.mean).not.toBe(run(2).blocking.mean);
});

test('every valid input gives finite numbers within their bounds', () => {
  const rate = fc.integer({ min: -11, max: 11 }).map((exponent) => 10 ** exponent);
  const size = fc.integer({ min: 1, max: 30 });
  const demand = fc.oneof(
    fc.constantFrom(1e-6, 0.2, 1).map((p): Demand => ({ kind: 'geometric', p })),
    fc
      .tuple(fc.nat(20), size, fc.constantFrom(0, 5e-324, 1e-300, 1e-9, 0.3, 1))
      .map(([units, more, probability]) => table({ [units]: probability, [units + more]: 1 - probability })),
  );
  const systems = fc.record({
    servers: size,
    capacity: size,
    arrivalRate: rate,
    serviceRate: rate,
    signalRate: fc.oneof(fc.constant(0), rate),
    demand,
  });
  fc.assert(
    fc.property(systems, fc.integer({ min: 1, max: 5000 }), (system, events) => {
      const estimates = simulate(system, { seed: 1, events });
      for (const metric of METRIC_NAMES) {
        const { mean, halfWidth } = estimates[metric];
        const most = PROBABILITIES.includes(metric)
          ? 1
          : metric === 'meanCustomers'
            ? system.servers
            : system.capacity;
        expect(mean).toBeGreaterThanOrEqual(0);
        expect(mean).toBeLessThanOrEqual(most);
        expect(Number.isFinite(halfWidth)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['seed', { seed: -1, events: 10 }],
  ['seed', { seed: 0.5, events: 10 }],
  ['seed', { seed: 2 ** 32, events: 10 }],
  ['seed', undefined],
  ['events', { seed: 1, events: 0 }],
  ['events', { seed: 1, events: NaN }],
  ['events', { seed: 1, events: Infinity }],
  ['events', { seed: 1, events: '100' }],
])('refuses a bad %s in %o', (field, options) => {
  const run = () => simulate(erlang(1, 1), options as SimulationOptions);
  expect(run).toThrow(RelsError);
  expect(run).toThrow(expect.objectContaining({ field, message: expect.stringContaining(field) }));
});

test('refuses a bad system', () => {
  expect(() => simulate(erlang(0, 1), { seed: 1, events: 10 })).toThrow(
    expect.objectContaining({ field: 'servers' }),
  );
});
