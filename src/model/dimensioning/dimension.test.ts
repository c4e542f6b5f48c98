import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../analyse.ts';
import { eliminate } from '../chain/elimination.ts';
import reference from '../fixtures/dimensioning.json';
import {
  decades,
  eliminated,
  expectClose,
  expectMixClose,
  mixes,
  systems,
  table,
} from '../fixtures/helpers.js';
import mixReference from '../fixtures/mix-dimensioning.json';
import { solve, solveMix } from '../solve.ts';
import { withTailsKept } from '../system/mix.ts';
import { setParameter } from '../system/parameters.ts';
import { mixOf } from '../system/system.ts';
import { finish } from '../task.ts';
import { dimension, dimensionMix } from './dimension.ts';
import { limitOf } from './goal.ts';
import { KaufmanRoberts } from './kaufman-roberts.ts';
import { Evaluator } from './evaluator.ts';
import { dimensioning } from './search.ts';

/** By block elimination. Where the capacity varies, a geometric demand is written out with its tail. */
function exact(system, vary, value) {
  const { demand } = system;
  if (vary !== 'capacity' || demand.kind === 'table') return eliminated({ ...system, [vary]: value });
  const atLeast = (units) => (1 - demand.p) ** (units - 1);
  const sizes = Array.from({ length: value }, (_, i) => [i + 1, demand.p * atLeast(i + 1)]);
  return eliminated({
    ...system,
    capacity: value,
    demand: table({ ...Object.fromEntries(sizes), [value + 1]: atLeast(value + 1) }),
  });
}
const meets = (metrics, goal) =>
  metrics.blocking <= goal.maxBlocking && metrics.termination <= goal.maxTermination;
const figure4 = reference.cases[3].system;

test.each(reference.cases)('$goal.vary: $value', ({ system, goal, value, largerValuesThatFail }) => {
  const result = dimension(system, goal);
  if (value === null) {
    expect(result).toEqual({
      value: null,
      reason: expect.stringMatching(/(Servers are|Capacity is) the limit/),
      bottleneck: goal.vary === 'capacity' ? 'servers' : 'capacity',
    });
  } else if (goal.vary === 'arrivalRate') {
    expectClose(result, { value }, 1e-4);
    expect(meets(result.metrics, goal)).toBe(true);
  } else {
    expect(result).toMatchObject({ value, exhaustive: true });
    // The reference lists no failures beyond these.
    const listed = Math.max(value + 13, ...largerValuesThatFail);
    expect(result.largerValuesThatFail.filter((larger) => larger <= listed)).toEqual(largerValuesThatFail);
  }
});

const goals = (vary) =>
  fc.record({
    vary: fc.constantFrom(...vary),
    maxBlocking: decades(-2, 0).map((limit) => Math.min(1, limit * 1.0123)),
    maxTermination: decades(-2, 0).map((limit) => Math.min(1, limit * 1.0123)),
  });

test('agrees with trying every value by block elimination', () => {
  const LAST = 45;
  const outcomes = { found: 0, none: 0 };
  const property = fc.property(
    systems(14, decades(-1, 1)),
    goals(['capacity', 'servers']),
    (system, goal) => {
      const values = Array.from({ length: LAST }, (_, i) => i + 1);
      const first = values.find((value) => meets(exact(system, goal.vary, value), goal));
      const result = dimension(system, goal);
      outcomes[first ? 'found' : 'none']++;
      if (!first) return void expect(result.value ?? Infinity).toBeGreaterThan(LAST);
      expect(result.value).toBe(first);
      expectClose(result.metrics, exact(system, goal.vary, first), 1e-6);
      for (const larger of result.largerValuesThatFail) {
        expect(meets(exact(system, goal.vary, larger), goal)).toBe(false);
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 200 });
  expect(Math.min(outcomes.found, outcomes.none)).toBeGreaterThan(40);
});

test('no rate above the largest meets the goal', () => {
  const property = fc.property(systems(14, decades(-1, 1)), goals(['arrivalRate']), (system, goal) => {
    const { value } = dimension(system, goal);
    if (value !== null) expect(meets(exact(system, goal.vary, value * 0.9999), goal)).toBe(true);
    const above = value === null ? [1e-6, 0.01, 1, 100] : [1.0001, 1.05, 1.5, 4, 50].map((f) => f * value);
    for (const rate of above.filter((r) => r <= 1e12)) {
      expect(meets(exact(system, goal.vary, rate), goal)).toBe(false);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 150 });
});

test('names the limit that binds', () => {
  const binding = (maxBlocking, maxTermination) =>
    dimension(figure4, { vary: 'capacity', maxBlocking, maxTermination }).binding;
  expect(binding(0.01, 0.5)).toEqual(['blocking']);
  expect(binding(0.5, 0.01)).toEqual(['termination']);
});

test.each([2, 3, 4, 5])('out of budget, it leaps to reference answer %i and says so', (index) => {
  const { system, goal, value } = reference.cases[index];
  const result = finish(dimensioning(new Evaluator(mixOf(system), goal), [goal], 0));
  expect(result.value).toBe(value);
  if (value === null) expect(result.reason).toMatch(/too large to try every value/);
  else expect(result.exhaustive).toBe(false);
});

test.each([
  // Erlang B for 16 servers at 15 Erlangs is 14.5%, though 16 exceeds the carried load.
  [{ servers: 16 }, 'capacity', /Servers are the limit.*14\.5%/],
  [{ demand: table({ 1: 0.9, 200: 0.1 }) }, 'arrivalRate', /10% of demands are larger than 100 units/],
  [{ capacity: 20 }, 'servers', /Capacity is the limit.*R is 20/],
  [{ servers: 10_000, arrivalRate: 5000 }, 'capacity', /more than 10,000 units/],
])('says why no value will do: %j', (change, vary, reason) => {
  const result = dimension({ ...figure4, ...change }, { vary, maxBlocking: 0.01, maxTermination: 0.01 });
  expect(result).toMatchObject({ value: null, reason: expect.stringMatching(reason) });
});

test('refuses a bad goal', () => {
  const goal = { vary: 'capacity', maxBlocking: 0.01, maxTermination: 0.01 };
  expect(() => dimension(figure4, { ...goal, maxBlocking: 2 })).toThrow(/maxBlocking.*to 1, not 2/);
  expect(() => dimension(figure4, { ...goal, vary: 'signalRate' })).toThrow(/vary.*capacity, servers/);
});

test('a geometric demand does not shrink to fit the capacity', () => {
  const system = { ...figure4, arrivalRate: 0.01, signalRate: 0, demand: { kind: 'geometric', p: 0.02 } };
  const goal = { vary: 'capacity', maxBlocking: 0.01, maxTermination: 1 };
  for (const signalRate of [0, 2]) {
    const { value, metrics } = dimension({ ...system, signalRate }, goal);
    // The tail alone, 0.98^R, passes 1% up to R = 227.
    expect(value).toBeGreaterThan(227);
    expect(value).toBeLessThan(235);
    expect(metrics.blocking).toBeGreaterThan(0.98 ** value);
  }
});

test('the bounds of a demand with many sizes take no time before the first pause', () => {
  let reads = 0;
  const entries = Array.from({ length: 1000 }, (_, i) => ({
    get units() {
      reads++;
      return 10 * (i + 1);
    },
    probability: 0.001,
  }));
  const mix = mixOf({ ...figure4, arrivalRate: 0.001, demand: { kind: 'table', entries } });
  dimensioning(new Evaluator(mix, { vary: 'capacity' }), [{ maxBlocking: 0.01, maxTermination: 1 }]).next();
  expect(reads).toBeLessThan(20 * entries.length);
});

describe('without signals', () => {
  const lines = { ...figure4, servers: 10_000, signalRate: 0, demand: table({ 1: 1 }) };
  const goal = { vary: 'capacity', maxBlocking: 0.01, maxTermination: 1 };

  test.each([156, 7000])('%i Erlangs need the lines that Erlang’s recursion gives', (erlangs) => {
    let [count, blocking] = [0, 1];
    while (blocking > 0.01) blocking = (erlangs * blocking) / (++count + erlangs * blocking);
    for (const vary of ['capacity', 'servers']) {
      const found = dimension({ ...lines, capacity: 10_000, arrivalRate: erlangs }, { ...goal, vary });
      expect(found).toMatchObject({ value: count, exhaustive: true });
      expectClose(found.metrics, { blocking }, 1e-9);
    }
  });

  test('a system too large to iterate is still dimensioned and analysed', () => {
    const demand = table(Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [i + 1, 0.001])));
    const system = { ...lines, servers: 100, capacity: 10_000, arrivalRate: 20, demand };
    const { blocking } = solve(system, 'exact');
    const { blockingBySize } = analyse(system).distributions;
    expectClose(
      { blocking: blockingBySize.reduce((sum, size) => sum + size.probability * size.blocking, 0) },
      { blocking },
      1e-9,
    );
    expect(dimension(system, { ...goal, maxBlocking: blocking * (1 + 1e-6) }).value).toBe(10_000);
    expectClose(
      dimension(system, { ...goal, vary: 'arrivalRate', maxBlocking: blocking }),
      { value: 20 },
      1e-5,
    );
  });

  test('the recursion over capacities gives the metrics of block elimination', () => {
    let compared = 0;
    const property = fc.property(mixes(20), ({ capacity, services }) => {
      const mix = withTailsKept({
        servers: 1000,
        capacity,
        services: services.map((one) => ({ ...one, signalRate: 0, guard: 0 })),
      });
      const metrics = finish(new KaufmanRoberts({ ...mix, capacity: 100 }).solve(capacity));
      if (!metrics) return;
      compared++;
      expectMixClose(metrics, finish(eliminate(mix)).metrics, 1e-8);
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
    expect(compared).toBeGreaterThan(40);
  });
});

describe('a mix', () => {
  test.each(mixReference.cases)('$name', ({ mix, goal, value }) => {
    expect(dimensionMix(mix, goal).value).toBe(value);
  });

  const mixGoals = (mix, vary) =>
    fc
      .array(goals([vary]), { minLength: mix.services.length, maxLength: mix.services.length })
      .map((limits) => [mix, { vary, limits }]);
  const allMeet = (mix, { vary, limits }, value) => {
    const { services } = finish(
      eliminate(setParameter(vary === 'capacity' ? withTailsKept(mix) : mix, { parameter: vary }, value)),
    ).metrics;
    return services.every((metrics, k) => meets(metrics, limits[k]));
  };

  test.each(['capacity', 'servers'])('agrees with trying every %s by block elimination', (vary) => {
    let found = 0;
    const property = fc.property(
      mixes(vary === 'capacity' ? 6 : 12).chain((mix) => mixGoals(mix, vary)),
      ([mix, goal]) => {
        const first = Array.from({ length: 12 }, (_, i) => i + 1).find((value) => allMeet(mix, goal, value));
        const { value } = dimensionMix(mix, goal);
        if (first) found++;
        expect(value > 12 ? undefined : (value ?? undefined)).toBe(first);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 80 });
    expect(found).toBeGreaterThan(8);
  });

  test('finds the most load, and names the service and the limit that bind', () => {
    const { mix, goal } = mixReference.cases[1];
    const sized = { ...mix, capacity: 90 };
    const { value, metrics, binding } = dimensionMix(sized, { ...goal, vary: 'load' });
    const [{ service, limit }] = binding;
    expectClose(metrics.services[service], { [limit]: limitOf(goal.limits[service], limit) }, 1e-4);
    expectMixClose(metrics, solveMix(setParameter(sized, { parameter: 'load' }, value)), 1e-5);
  });

  test('says whose guard or limit is at fault', () => {
    const { mix, goal } = mixReference.cases[2];
    const { reason, phrase } = dimensionMix({ ...mix, capacity: 12 }, { ...goal, vary: 'load' });
    expect(reason).toMatch(/Service 2 are larger than 7 units, all that the guard leaves/);
    const named = phrase.map((part) => ['calls', 'video'][part.service] ?? part).join('');
    expect(named).toBe(reason.replace('Service 2', 'video'));
    expect(() => dimensionMix(mix, { ...goal, limits: goal.limits.slice(1) })).toThrow(
      /one for each service, 2 in all, not 1/,
    );
    expect(() => dimensionMix(mix, { ...goal, limits: [goal.limits[0], { maxBlocking: 0 }] })).toThrow(
      /Service 2.*maxBlocking/,
    );
  });
});
