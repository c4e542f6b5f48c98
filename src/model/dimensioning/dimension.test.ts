import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eliminate } from '../chain/elimination.ts';
import reference from '../fixtures/dimensioning.json';
import { decades, expectClose, systems, table } from '../fixtures/helpers.js';
import { finish } from '../task.ts';
import { dimension, dimensioning } from './dimension.ts';

const exact = (system, vary, value) => finish(eliminate({ ...system, [vary]: value })).metrics;
const meets = (metrics, goal) =>
  metrics.blocking <= goal.maxBlocking && metrics.termination <= goal.maxTermination;
const figure4 = reference.cases[3].system;

test.each(reference.cases)('$goal.vary: $value', ({ system, goal, value, largerValuesThatFail }) => {
  const result = dimension(system, goal);
  if (value === null) {
    expect(result).toEqual({
      value: null,
      reason: expect.stringMatching(/(Servers are|Capacity is) the limit/),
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
  const result = finish(dimensioning(system, goal, 0));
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
  expect(result).toEqual({ value: null, reason: expect.stringMatching(reason) });
});

test('refuses a bad goal', () => {
  const goal = { vary: 'capacity', maxBlocking: 0.01, maxTermination: 0.01 };
  expect(() => dimension(figure4, { ...goal, maxBlocking: 2 })).toThrow(/maxBlocking.*to 1, not 2/);
  expect(() => dimension(figure4, { ...goal, vary: 'signalRate' })).toThrow(/vary.*capacity, servers/);
});
