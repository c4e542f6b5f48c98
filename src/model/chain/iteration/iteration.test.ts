import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eliminated, expectClose, expectMixClose, iterated, systems, table } from '../../fixtures/helpers.js';
import hard from '../../fixtures/hard-cases.json';
import mixReference from '../../fixtures/mixes.json';
import solved from '../../fixtures/solved.json';
import { Arena } from '../../numerics/kernels/arena.ts';
import { MixSolver } from '../../mix-solver.ts';
import { PARAMETER_NAMES, PARAMETER_RANGES, setParameter } from '../../system/parameters.ts';
import { mixOf, systemOf } from '../../system/system.ts';
import { finish } from '../../task.ts';

const named = (name) => solved.cases.find((c) => c.name === name);

describe('block elimination', () => {
  test.each(solved.cases.filter((c) => c.system.capacity <= 100))('$name', ({ system, exact }) => {
    expectClose(eliminated(system), exact, 1e-9);
  });

  test('refuses what would not fit', () => {
    expect(() => eliminated(named('1,000 units').system)).toThrow(/too much time or memory/);
  });
});

describe('iteration against block elimination', () => {
  const somethingFits = ({ demand, capacity }) => demand.entries?.some((e) => e.units <= capacity) ?? true;

  test('from a cold start, without the fallback', () => {
    const property = fc.property(systems(50).filter(somethingFits), (system) => {
      const metrics = iterated([mixOf(system)]).metrics.overall;
      expectClose(metrics, eliminated(system), 1e-6);
    });
    fc.assert(property, { seed: 619, numRuns: 1500 });
  });

  /** Eight systems that end in this one. */
  const approach = (system, parameter, step) =>
    [7, 6, 5, 4, 3, 2, 1, 0].map((k) => {
      const value = PARAMETER_RANGES[parameter].integer
        ? Math.max(1, system[parameter] + k * Math.sign(step))
        : system[parameter] * (1 + k * step);
      return setParameter(mixOf(system), { parameter }, value);
    });
  const steps = fc.constantFrom(-0.1, -0.02, 0.01, 0.2);

  test.each([
    ['up to 40 units', systems(40), 500],
    ['from 51 to 130 units', systems(130).filter(({ capacity }) => capacity > 50), 40],
  ])('at the end of a sweep over any parameter, %s', (_, arbitrary, numRuns) => {
    const property = fc.property(
      arbitrary,
      fc.constantFrom(...PARAMETER_NAMES),
      steps,
      (system, name, step) => {
        const mixes = approach(system, name, step).filter((mix) => somethingFits(systemOf(mix)));
        fc.pre(somethingFits(system));
        expectClose(iterated(mixes).metrics.overall, eliminated(system), 1e-6);
      },
    );
    fc.assert(property, { seed: 13, numRuns });
  });

  test('with the plain loops in place of the vector kernels', () => {
    const property = fc.property(systems(50).filter(somethingFits), (system) => {
      const { metrics, diagnostics } = iterated([mixOf(system)], new Arena('plain'));
      expect(diagnostics.kernels).toBe('plain');
      expectClose(metrics.overall, eliminated(system), 1e-6);
    });
    fc.assert(property, { seed: 620, numRuns: 200 });
  });
});

// A fallback would hide a broken iteration from the tests of `solve` on the same systems.
test.each(solved.cases)('the vector kernels alone reach the reference: $name', ({ system, exact }) => {
  const { metrics, diagnostics } = iterated([mixOf(system)]);
  expect(diagnostics.kernels).toBe('webassembly');
  expectClose(metrics.overall, exact, 1e-6);
});

test.each(hard.cases)('a case that needs $needs', ({ sweep, chain }) => {
  // The points of a real sweep share their demands, and by that their state space.
  const shared = sweep.map((mix) => ({
    ...mix,
    services: mix.services.map((one, k) => ({ ...one, demand: sweep[0].services[k].demand })),
  }));
  const [several, guarded] = [chain.length > 1, sweep.at(-1).services.some(({ guard }) => guard > 0)];
  const floor = several && guarded ? 1e-6 : undefined;
  expectMixClose(iterated(shared).metrics, { services: chain }, several || guarded ? 1e-5 : 1e-6, floor);
});

test('a warm start saves most of the iterations', () => {
  const mix = mixOf(named('100 MHz cell').system);
  const mixes = [0.42, 0.44, 0.46, 0.48, 0.5].map((rate) =>
    setParameter(mix, { parameter: 'arrivalRate' }, rate),
  );
  expect(iterated(mixes).diagnostics.iterations).toBeLessThan(
    iterated(mixes.slice(-1)).diagnostics.iterations / 2,
  );
});

describe('a solve that does not converge', () => {
  test('falls back on block elimination', () => {
    const { system, exact } = named('Figure 7, fastest signals');
    const { metrics, diagnostics } = finish(new MixSolver().chain(mixOf(system), { maxIterations: 2 }));
    expect(diagnostics.solver).toBe('elimination');
    expectClose(metrics.overall, exact, 1e-9);
  });

  test('says so where that does not fit, and the solver still works afterwards', () => {
    const { system, exact } = named('1,000 units');
    const solver = new MixSolver();
    expect(() => finish(solver.chain(mixOf(system), { maxIterations: 2 }))).toThrow(
      expect.objectContaining({ kind: 'not-converged', message: expect.stringMatching(/did not converge/) }),
    );
    expectClose(finish(solver.chain(mixOf(system))).metrics.overall, exact, 1e-6);
  });
});

// These two take block elimination many seconds, so its results are stored.
test('a slow front through hundreds of levels does not stall the iteration', () => {
  const demand = table({ 1: 0.269, 3: 0.644, 164: 0.087 });
  const system = { servers: 475, capacity: 475, arrivalRate: 803, serviceRate: 1, signalRate: 3.5, demand };
  const metrics = iterated([mixOf(system)]).metrics.overall;
  expectClose(metrics, { blocking: 0.5561221556542383 }, 1e-6);
});

test('errors do not add up where nearly every customer is terminated', () => {
  const demand = table({ 0: 0.07, 1: 0.41, 2: 0.38, 4: 0.14 });
  const system = { servers: 357, capacity: 357, arrivalRate: 5000, serviceRate: 1, signalRate: 480, demand };
  const metrics = iterated([mixOf(system)]).metrics.overall;
  expectClose(metrics, { blocking: 0.1284452422356105 }, 1e-6);
});

test('only the states that matter are kept', () => {
  const { system } = named('1,000 units');
  const { states } = finish(new MixSolver().chain(mixOf(system))).diagnostics;
  expect(states).toBeLessThan((system.servers * system.capacity) / 4);
  expect(finish(new MixSolver().chain(mixOf({ ...system, servers: 10_000 }))).diagnostics.states).toBe(
    states,
  );
});

// No result shows a tuned constant that is far off, only the work does. These bounds leave a quarter to spare.
test.each([
  ['1,000 units', () => [mixOf(named('1,000 units').system)], 58, 55_000],
  [
    'the end of Figure 4',
    () =>
      [21.4, 21.8, 22.2, 22.6, 23].map((arrivalRate) => mixOf({ ...solved.cases[0].system, arrivalRate })),
    3,
    3200,
  ],
  [
    'three services',
    () => [mixReference.cases.find((c) => c.name === 'calls, video and games').mix],
    72,
    5400,
  ],
])('the work stays small: %s', (_, sweep, iterations, states) => {
  const { diagnostics } = iterated(sweep());

  expect(diagnostics.iterations).toBeLessThanOrEqual(iterations);
  expect(diagnostics.states).toBeLessThanOrEqual(states);
});
