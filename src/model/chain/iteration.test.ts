import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LevelSums } from '../approximate/level-sums.ts';
import { expectClose, systems, table } from '../fixtures/helpers.js';
import solved from '../fixtures/solved.json';
import { sweep } from '../solve.ts';
import { Solver } from '../sweeper.ts';
import { PARAMETER_NAMES, PARAMETER_RANGES } from '../system/parameters.ts';
import { finish } from '../task.ts';
import { eliminate } from './elimination.ts';
import { Iteration } from './iteration.ts';

const named = (name) => solved.cases.find((c) => c.name === name);

describe('block elimination', () => {
  test.each(solved.cases.filter((c) => c.system.capacity <= 100))('$name', ({ system, exact }) => {
    expectClose(finish(eliminate(system)).metrics, exact, 1e-9);
  });

  test('refuses what would not fit', () => {
    expect(() => finish(eliminate(named('1,000 units').system))).toThrow(/too large/);
  });
});

describe('iteration against block elimination', () => {
  const somethingFits = ({ demand, capacity }) => demand.entries?.some((e) => e.units <= capacity) ?? true;

  test('from a cold start, without the fallback', () => {
    const property = fc.property(systems(50).filter(somethingFits), (system) => {
      const { metrics } = finish(new Iteration().solve(system, new LevelSums(system)));
      expectClose(metrics, finish(eliminate(system)).metrics, 1e-6);
    });
    fc.assert(property, { seed: 619, numRuns: 1500 });
  });

  test('at the end of a sweep over any parameter', () => {
    const steps = fc.constantFrom(-0.1, -0.02, 0.01, 0.2);
    const property = fc.property(
      systems(40),
      fc.constantFrom(...PARAMETER_NAMES),
      steps,
      (system, name, step) => {
        const values = [7, 6, 5, 4, 3, 2, 1, 0].map((k) =>
          PARAMETER_RANGES[name].integer
            ? Math.max(1, system[name] + k * Math.sign(step))
            : system[name] * (1 + k * step),
        );
        expectClose(
          [...sweep(system, name, values, 'exact')].at(-1),
          finish(eliminate(system)).metrics,
          1e-6,
        );
      },
    );
    fc.assert(property, { seed: 13, numRuns: 500 });
  });
});

describe('a solve that does not converge', () => {
  test('falls back on block elimination', () => {
    const { system, exact } = named('Figure 7, fastest signals');
    const { metrics, diagnostics } = finish(new Solver().exact(system, { maxIterations: 2 }));
    expect(diagnostics.solver).toBe('elimination');
    expectClose(metrics, exact, 1e-9);
  });

  test('says so where that does not fit, and the solver still works afterwards', () => {
    const { system, exact } = named('1,000 units');
    const solver = new Solver();
    expect(() => finish(solver.exact(system, { maxIterations: 2 }))).toThrow(
      expect.objectContaining({ kind: 'not-converged', message: expect.stringMatching(/did not converge/) }),
    );
    expectClose(finish(solver.exact(system)).metrics, exact, 1e-6);
  });
});

// These two take block elimination many seconds, so its results are stored.
test('a slow front through hundreds of levels does not stall the iteration', () => {
  const demand = table({ 1: 0.269, 3: 0.644, 164: 0.087 });
  const system = { servers: 475, capacity: 475, arrivalRate: 803, serviceRate: 1, signalRate: 3.5, demand };
  const { metrics } = finish(new Iteration().solve(system, new LevelSums(system)));
  expectClose(metrics, { blocking: 0.5561221556542383 }, 1e-6);
});

test('errors do not add up where nearly every customer is terminated', () => {
  const demand = table({ 0: 0.07, 1: 0.41, 2: 0.38, 4: 0.14 });
  const system = { servers: 357, capacity: 357, arrivalRate: 5000, serviceRate: 1, signalRate: 480, demand };
  const { metrics } = finish(new Iteration().solve(system, new LevelSums(system)));
  expectClose(metrics, { blocking: 0.1284452422356105 }, 1e-6);
});

test('only the states that matter are kept', () => {
  const { system } = named('1,000 units');
  const { states } = finish(new Solver().exact(system)).diagnostics;
  expect(states).toBeLessThan((system.servers * system.capacity) / 4);
  expect(finish(new Solver().exact({ ...system, servers: 10_000 })).diagnostics.states).toBe(states);
});
