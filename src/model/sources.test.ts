import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse, analyseMix } from './analyse.ts';
import { eliminate } from './chain/elimination.ts';
import { confirmMix } from './dimensioning/confirm/confirm.ts';
import { dimension, dimensionMix } from './dimensioning/dimension.ts';
import {
  decades,
  expectClose,
  expectMixClose,
  iterated,
  lines,
  mixes,
  table,
  unit,
} from './fixtures/helpers.js';
import fixture from './fixtures/priorities-and-sources.json';
import { referenceMetrics } from './fixtures/reference-solver.js';
import { simulate } from './simulation/simulate.ts';
import { solve, solveMix, sweepMix } from './solve.ts';
import { methodsFor } from './system/methods.ts';
import { setParameter } from './system/parameters.ts';
import { finish } from './task.ts';

const CASES = fixture.cases.filter(({ chain }) => chain);
const FORTY = CASES.find(({ name }) => name === '40 sources on 106 units').mix;
const alone = (mix, change) => ({ ...mix, services: [{ ...mix.services[0], ...change }] });
const limit = (maxBlocking, maxTermination = 1) => ({ maxBlocking, maxTermination });

/** Engset's call congestion, by its recursion over the lines. */
function engset(count, sources, β) {
  let blocking = 1;
  for (let n = 1; n <= count; n++)
    blocking = (Math.max(0, sources - n) * β * blocking) / (n + Math.max(0, sources - n) * β * blocking);
  return blocking;
}
const erlangB = (count, load) => engset(count, 1e15, load / 1e15);

/** The first whole number from 1 on that passes. */
function firstThat(passes) {
  let value = 1;
  while (!passes(value)) value++;
  return value;
}

describe('the chain of one service with sources', () => {
  test.each(CASES)('$name', ({ mix, chain }) => {
    expectMixClose(solveMix(mix), { services: chain }, 1e-6);
    expectMixClose(finish(eliminate(mix)).metrics, { services: chain }, 1e-6);
  });

  test.each([
    [5, 10, 0.25],
    [200, 1e6, 1e-4],
    [5000, 10_000, 1],
    [9, 10, 1e12],
    [10, 10, 1e12],
  ])('%d lines and %d sources at β = %d follow Engset, in closed form', (count, sources, β) => {
    const { metrics, diagnostics } = analyseMix(lines(count, unit(β, { sources })));
    expectClose(metrics.overall, { blocking: engset(count, sources, β) }, 1e-9);
    expect(diagnostics.iterations).toBe(0);
  });

  test('random systems, light and eager, match the plain solver with no fallback', () => {
    const rates = fc.oneof(decades(-1, 1), decades(-4, 8));
    const sources = fc.oneof(fc.integer({ min: 1, max: 10 }), fc.constantFrom(50, 1e6));
    const property = fc.property(mixes(10), rates, sources, (some, load, count) => {
      const mix = alone(some, { sources: count, arrivalRate: load / count });
      const solved = solveMix(mix);
      fc.pre(solved.overall.meanCustomers > 0);
      const expected = referenceMetrics(mix);
      expectMixClose(solved, expected, 1e-6);
      if (load < 100) expectMixClose(iterated([mix]).metrics, expected, 1e-6);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each([
    ['sources', [1, 2, 3, 5, 8, 12, 20, 40, 21, 9, 2]],
    ['load', [0.01, 0.1, 1, 1.1, 1.2, 1.3, 10, 1e3]],
  ])('a sweep of the %s needs no fallback', (parameter, values) => {
    const mix = { ...alone(FORTY, { sources: 9 }), capacity: 45 };
    const sweep = values.map((value) => setParameter(mix, { parameter }, value));
    const expected = sweep.map((one) => finish(eliminate(one)).metrics);
    [...sweepMix(mix, { parameter }, values)].forEach((metrics, i) =>
      expectMixClose(metrics, expected[i], 1e-6),
    );
    expectMixClose(iterated(sweep).metrics, expected.at(-1), 1e-6);
  });

  test.each([
    [13, unit(2e9, { sources: 5, signalRate: 0.3, guard: 3, demand: table({ 1: 1 - 2e-5, 10: 2e-5 }) })],
    [24, unit(1e11, { sources: 4, signalRate: 9, demand: table({ 2: 0.999, 19: 0.001 }) })],
  ])(
    'a rare state that shuts eager sources out holds many of their attempts, case %#',
    (capacity, service) => {
      const mix = lines(capacity, service);
      expectMixClose(solveMix(mix), referenceMetrics(mix), 1e-6);
    },
  );

  test('a million sources come close to Poisson arrivals', () => {
    const poisson = solveMix(alone(FORTY, { sources: undefined, arrivalRate: 0.18 }));
    expectMixClose(solveMix(alone(FORTY, { sources: 1e6, arrivalRate: 0.18e-6 })), poisson, 1e-4);
  });

  test.each([0, 2])(
    'the distributions are over time, and blocking by size over attempts, with γ = %d',
    (signalRate) => {
      // With one size, signals change nothing: the states of 4 sources on 2 lines at β = 1 weigh 1, 4 and 6.
      const { distributions } = analyseMix(lines(2, unit(1, { sources: 4, signalRate })));
      expectClose(distributions.customers, [1 / 11, 4 / 11, 6 / 11], 1e-6);
      expectClose(distributions.occupied, [1 / 11, 4 / 11, 6 / 11], 1e-6);
      expectClose(distributions.blockingBySize[0][0], { blocking: (2 * 6) / (4 + 3 * 4 + 2 * 6) }, 1e-6);
    },
  );
});

describe('what the chain cannot do', () => {
  const goal = { vary: 'capacity', limits: [limit(0.1), limit(0.1)] };

  test.each([
    ['services[0].priority', lines(3, unit(1), unit(1, { priority: 1 }))],
    ['services[1].sources', lines(3, unit(1), unit(1, { sources: 5 }))],
  ])('%s is refused, with the function to call', (field, mix) => {
    const naming = (call) => expect.objectContaining({ field, message: expect.stringContaining(call) });
    expect(methodsFor(mix)).toMatchObject({ solvers: [], exact: false, approximated: false });
    expect(() => solveMix(mix)).toThrow(naming('simulateMix'));
    expect(() => analyseMix(mix)).toThrow(naming('simulateMix'));
    expect(() => sweepMix(mix, { parameter: 'load' }, [1])).toThrow(naming('simulateMix'));
    expect(() => dimensionMix(mix, goal)).toThrow(naming('confirmMix'));
  });

  test('equal priorities change nothing', () => {
    const [a, b] = [unit(1), unit(2, { guard: 1 })];
    expect(solveMix(lines(3, { ...a, priority: 4 }, { ...b, priority: 4 }))).toEqual(
      solveMix(lines(3, a, b)),
    );
  });

  test.each(['priority', 'sources'])('the paper’s system has no %s', (field) => {
    const system = { servers: 1, capacity: 1, ...unit(1, { [field]: 2 }) };
    expect(() => solve(system, 'exact')).toThrow(/solveMix/);
    expect(() => analyse(system)).toThrow(/analyseMix/);
    expect(() => simulate(system, { seed: 1, events: 1 })).toThrow(/simulateMix/);
    expect(() => dimension(system, { vary: 'servers', ...limit(0.1) })).toThrow(/dimensionMix/);
  });

  test('only a service that has sources can have them varied', () => {
    const field = expect.objectContaining({ field: 'services[0].sources' });
    expect(() => sweepMix(lines(3, unit(1)), { parameter: 'sources' }, [1])).toThrow(field);
    expect(() => dimensionMix(lines(3, unit(1)), { vary: 'sources', limits: [limit(0.1)] })).toThrow(field);
    expect(() => confirmMix(lines(3, unit(1), unit(1)), { ...goal, vary: 'sources', seed: 1 })).toThrow(
      /“service”/,
    );
  });
});

describe('searches by the chain', () => {
  const search = (mix, vary, one) => dimensionMix(mix, { vary, limits: [one] });

  test.each([
    [5, 0.25, 0.02],
    [30, 1e-4, 0.01],
    [100, 50, 0.001],
  ])('the most sources on %d lines at β = %d', (count, β, most) => {
    expect(search(lines(count, unit(β, { sources: 1 })), 'sources', limit(most))).toMatchObject({
      value: firstThat((sources) => engset(count, sources, β) > most) - 1,
      binding: [{ service: 0, limit: 'blocking' }],
    });
  });

  test.each([
    ['capacity', 0.25],
    ['capacity', 1000],
    ['servers', 0.25],
    ['servers', 1000],
  ])('the least %s for 40 sources at β = %d', (vary, β) => {
    const { value } = search(lines(500, unit(β, { sources: 40 })), vary, limit(0.01));
    expect(value).toBe(firstThat((count) => engset(count, 40, β) <= 0.01));
  });

  test('the most load is a factor on the idle rate', () => {
    const { value } = search(lines(9, unit(0.25, { sources: 10 })), 'load', limit(0.3));
    expect(engset(9, 10, 0.25 * value)).toBeCloseTo(0.3, 5);
  });

  test('where every value meets the limits, the answer is the largest, and no limit binds', () => {
    expect(search(lines(9, unit(1e-9, { sources: 1 })), 'sources', limit(0.01))).toMatchObject({
      value: 1e6,
      binding: [],
    });
    const { value, binding } = search(
      lines(9, unit(1, { sources: 9, signalRate: 1 })),
      'load',
      limit(0.01, 0.01),
    );
    expect([value / 1e12, binding]).toEqual([expect.closeTo(1), []]);
  });

  test('the bounds rule out no answer that counting finds', () => {
    const limits = fc
      .tuple(decades(-2, 0), decades(-2, 0))
      .map(([blocking, termination]) => limit(blocking, termination));
    const property = fc.property(mixes(10), decades(-1, 2), limits, (some, arrivalRate, one) => {
      const mix = alone(some, { sources: 4, arrivalRate });
      const meets = (servers) => {
        const { blocking, termination } = solveMix({ ...mix, servers }).overall;
        return blocking <= one.maxBlocking && termination <= one.maxTermination;
      };
      expect(search(mix, 'servers', one).value).toBe([1, 2, 3, 4].find(meets) ?? null);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('searches by simulation', () => {
  const confirm = (mix, vary, limits, service?) => confirmMix(mix, { vary, service, limits, seed: 1 });

  test('the most sources of a top service are Engset’s, with no estimate', () => {
    const mix = lines(5, unit(1), unit(0.25, { sources: 3, priority: 1 }));
    // 10 sources lose 1.66%, and 11 lose 2.54%.
    expect(confirm(mix, 'sources', [limit(1), limit(0.02)], 1)).toMatchObject({
      value: 10,
      range: [10, 10],
      estimate: null,
      binding: { service: 1, limit: 'blocking' },
    });
  });

  test('one service has the chain’s estimate beside it', () => {
    const answer = confirm(lines(5, unit(0.25, { sources: 3 })), 'sources', [limit(0.02)]);
    expect(answer).toMatchObject({ value: 10, estimate: 10 });
  });

  test.each(['servers', 'capacity'])('the least %s that keeps pre-emption within its limit', (vary) => {
    // Of the 8 Erlangs, 3 are on top. They pre-empt whenever all lines are busy, and not all with their own.
    const preemption = (n) => (3 * (erlangB(n, 8) - erlangB(n, 3))) / (5 * (1 - erlangB(n, 8)));
    const mix = lines(99, unit(3, { priority: 1 }), unit(5));
    expect(confirm(mix, vary, [limit(0.05, 0.01), limit(0.2, 0.025)])).toMatchObject({
      value: firstThat((n) => erlangB(n, 8) <= 0.2 && preemption(n) <= 0.025),
      estimate: null,
      binding: { service: 1, limit: 'termination' },
    });
  });

  test('the most load under priorities', () => {
    const { range } = confirm(lines(4, unit(1, { priority: 1 }), unit(3)), 'load', [limit(1), limit(0.2)]);
    expect(erlangB(4, 4 * range[0])).toBeLessThan(0.2);
    expect(erlangB(4, 4 * range[1])).toBeGreaterThan(0.2);
    expect(range[1] / range[0]).toBeLessThan(1.05);
  });

  test('sources that always fit meet the limits at any load, and in any number if they are idle enough', () => {
    const limits = [limit(0.01), limit(0.01)];
    const { value, binding } = confirm(
      lines(5, unit(1, { sources: 2 }), unit(1, { sources: 3 })),
      'load',
      limits,
    );
    expect([value / 1e12, binding]).toEqual([expect.closeTo(1), null]);
    const idle = lines(9, unit(1), unit(1e-6, { sources: 3 }));
    expect(confirm(idle, 'sources', limits, 1)).toMatchObject({
      value: 1e6,
      range: [1e6, 1e6],
      binding: null,
    });
  });

  test('a single source can be too many', () => {
    expect(
      confirm(lines(1, unit(1), unit(1, { sources: 3 })), 'sources', [limit(0.1), limit(1)], 1),
    ).toMatchObject({
      value: null,
      cause: 'no-answer',
      reason: expect.stringContaining('a single source'),
    });
  });
});
