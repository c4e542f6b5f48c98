import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decades, expectMixClose, table } from '../fixtures/helpers.js';
import { stationary } from '../fixtures/reference-solver.js';
import { solveMix } from '../solve.ts';
import { methodsFor } from './methods.ts';

const service = (size, serviceRate, guard = 0, arrivalRate = 2, signalRate = 0) => ({
  arrivalRate,
  serviceRate,
  signalRate,
  guard,
  demand: table({ [size]: 1 }),
});
const link = (...services) => ({ servers: 7, capacity: 8, services });

/** The real system of services with one size each. Its state counts the customers of every service. */
function realSystem({ servers, capacity, services }) {
  const sizes = services.map(({ demand }) => demand.entries[0].units);
  const total = (counts, each) => counts.reduce((sum, count, k) => sum + count * each(k), 0);
  const admits = (counts, k) =>
    total(counts, () => 1) < servers &&
    total(counts, (i) => sizes[i]) + sizes[k] <= capacity - services[k].guard;
  const states = new Set([services.map(() => 0).join()]);
  const transitions = [];
  for (const state of states) {
    const counts = state.split(',').map(Number);
    services.forEach(({ arrivalRate, serviceRate }, k) => {
      const go = (change, rate) => {
        const next = counts.with(k, counts[k] + change).join();
        states.add(next);
        transitions.push([state, next, rate]);
      };
      if (admits(counts, k)) go(1, arrivalRate);
      if (counts[k] > 0) go(-1, counts[k] * serviceRate);
    });
  }
  const solved = [...stationary([...states][0], transitions)];
  const mean = (f) => solved.reduce((sum, [state, q]) => sum + q * f(state.split(',').map(Number)), 0);
  return {
    services: services.map((_, k) => ({
      blocking: mean((counts) => +!admits(counts, k)),
      termination: 0,
      meanCustomers: mean((counts) => counts[k]),
      meanOccupied: mean((counts) => counts[k] * sizes[k]),
    })),
  };
}

describe('where the chain is exact', () => {
  test.each([
    ['guard channels', link(service(1, 1), service(1, 1, 2))],
    ['two rates', link(service(1, 0.1, 2), service(3, 1))],
    ['two rates, one of them twice', link(service(1, 0.1, 2), service(3, 1), service(3, 1, 1, 5, 4))],
  ])('%s', (_, mix) => {
    expect(methodsFor(mix)).toMatchObject({ exact: true, approximated: false });
    expectMixClose(solveMix(mix), realSystem(mix), 1e-6);
  });

  test.each([
    ['one size with two durations', link(service(1, 0.1), service(1, 1, 2))],
    ['three sizes', link(service(1, 0.1, 2), service(2, 1), service(3, 0.3))],
  ])('not with %s', (_, mix) => {
    expect(methodsFor(mix).exact).toBe(false);
    const errors = solveMix(mix).services.map(
      ({ blocking }, k) => blocking / realSystem(mix).services[k].blocking - 1,
    );
    expect(Math.max(...errors.map(Math.abs))).toBeGreaterThan(1e-3);
  });

  test('a size counts if it can be drawn at any capacity, so that a search over capacities keeps its answer', () => {
    const exactWith = (demand) =>
      methodsFor({ ...link(service(1, 1), { ...service(1, 1, 1), demand }), capacity: 1 }).exact;
    expect(exactWith(table({ 1: 1, 2: 0 }))).toBe(true);
    expect(exactWith({ kind: 'geometric', p: 1 })).toBe(true);
    expect(exactWith(table({ 1: 0.5, 2: 0.5 }))).toBe(false);
    expect(exactWith({ kind: 'geometric', p: 0.5 })).toBe(false);
  });

  test('whatever is called exact equals the real system', () => {
    const services = fc
      .tuple(fc.nat(3), fc.constantFrom(0.2, 1), fc.nat(3), decades(-1, 1), fc.constantFrom(0, 3))
      .map((fields) => service(...fields));
    const mixes = fc.array(services, { minLength: 2, maxLength: 3 }).map((list) => link(...list));
    const property = fc.property(
      mixes.filter((mix) => methodsFor(mix).exact),
      (mix) => expectMixClose(solveMix(mix), realSystem(mix), 1e-6),
    );
    fc.assert(property, { seed: 1, numRuns: 80 });
  });
});
