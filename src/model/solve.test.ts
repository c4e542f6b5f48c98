import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from './analyse.ts';
import { dimension } from './dimensioning/dimension.ts';
import { RelsError } from './error.ts';
import { decades, expectClose, systems, table } from './fixtures/helpers.js';
import noSignals from './fixtures/no-signals.json';
import solved from './fixtures/solved.json';
import { solve, sweep } from './solve.ts';
import { METHOD_NAMES } from './system/methods.ts';

const figure4 = solved.cases[0].system;
const cell = solved.cases.find((c) => c.name === '100 MHz cell').system;

describe('reference systems', () => {
  test.each(solved.cases)('$name', (reference) => {
    expectClose(solve(reference.system, 'exact'), reference.exact, 1e-6);
    expectClose(solve(reference.system, 'new'), reference.new, 1e-8);
    expectClose(solve(reference.system, 'old'), reference.old, 1e-8);
  });

  test.each(noSignals.cases)('no signals, R = $system.capacity: $source', (reference) => {
    for (const method of METHOD_NAMES) {
      expectClose(solve(reference.system, method), reference.expected, reference.relativeTolerance);
    }
  });

  // Signals this rare move no metric by 1e-9, but they send the solve through the iteration.
  test.each(noSignals.cases)('almost no signals, R = $system.capacity', ({ system, expected }) => {
    expectClose(solve({ ...system, signalRate: 1e-12 }, 'exact'), expected, 1e-6);
  });

  test('3,300 units', () => {
    const { blocking } = solve({ ...cell, servers: 1000, capacity: 3300, arrivalRate: 6 }, 'exact');
    expect(blocking).toBeCloseTo(0.0104765, 7);
  });
});

describe.each(METHOD_NAMES)('special cases, %s', (method) => {
  test('when nothing fits, everyone is blocked', () => {
    expect(solve({ ...figure4, demand: table({ 101: 1 }) }, method)).toEqual({
      blocking: 1,
      termination: 0,
      terminationOffered: 0,
      signalLoss: 0,
      meanCustomers: 0,
      meanOccupied: 0,
    });
  });

  test('zero-unit demands without signals give Erlang B', () => {
    const system = { ...figure4, servers: 2, arrivalRate: 1, signalRate: 0, demand: table({ 0: 1 }) };
    expectClose(solve(system, method), { blocking: 0.5 / 2.5, meanOccupied: 0 }, 1e-12);
  });

  test('the corners of the allowed rates give finite results', () => {
    for (const arrivalRate of [1e-12, 1e12]) {
      for (const serviceRate of [1e-12, 1e12]) {
        for (const signalRate of [1e-12, 1e12]) {
          const system = { ...cell, capacity: 70, arrivalRate, serviceRate, signalRate };
          expect(Object.values(solve(system, method)).every(Number.isFinite)).toBe(true);
        }
      }
    }
  });
});

describe('properties', () => {
  const options = { seed: 2025, numRuns: 300 };

  test('probabilities lie in [0, 1], and means within the system', () => {
    const property = fc.property(systems(60), fc.constantFrom(...METHOD_NAMES), (system, method) => {
      const { meanCustomers, meanOccupied, ...probabilities } = solve(system, method);
      for (const p of Object.values(probabilities)) expect(p >= 0 && p <= 1).toBe(true);
      expect(meanOccupied >= 0 && meanOccupied <= system.capacity * (1 + 1e-12)).toBe(true);
      // The approximations' N̄ is a fixed point, not a mean, and can exceed N.
      if (method === 'exact') expect(meanCustomers).toBeLessThanOrEqual(system.servers * (1 + 1e-12));
    });
    fc.assert(property, options);
  });

  // The old method's fixed point uses π_B where conservation needs π_s, so it is not held to this.
  test('customers are conserved', () => {
    const property = fc.property(systems(60), fc.constantFrom('exact', 'new'), (system, method) => {
      const { blocking, terminationOffered, meanCustomers } = solve(system, method);
      const completed = (system.serviceRate * meanCustomers) / system.arrivalRate;
      expect(Math.abs(blocking + terminationOffered + completed - 1)).toBeLessThan(1e-6);
    });
    fc.assert(property, options);
  });

  test('the time unit changes nothing', () => {
    const methods = fc.constantFrom(...METHOD_NAMES);
    const property = fc.property(systems(60), decades(-6, 6), methods, (system, unit, method) => {
      const rescaled = {
        ...system,
        arrivalRate: system.arrivalRate * unit,
        serviceRate: system.serviceRate * unit,
        signalRate: system.signalRate * unit,
      };
      expectClose(solve(rescaled, method), solve(system, method), 1e-6);
    });
    fc.assert(property, options);
  });

  test('without signals the methods agree on blocking', () => {
    const property = fc.property(systems(60), (system) => {
      const { blocking } = solve({ ...system, signalRate: 1e-12 }, 'exact');
      for (const method of METHOD_NAMES) {
        expectClose(solve({ ...system, signalRate: 0 }, method), { blocking }, 1e-6);
      }
    });
    fc.assert(property, options);
  });
});

describe('sweep', () => {
  test('keeps the order of the values, repeats and jumps included', () => {
    const [light, heavy] = solved.cases;
    const results = [...sweep(figure4, 'arrivalRate', [23, 15, 15, 500, 23], 'exact')];
    const overload = solved.cases.find((c) => c.name === 'overload 25 times');
    [heavy, light, light, overload, heavy].forEach((c, i) => expectClose(results[i], c.exact, 1e-6));
  });

  test('is lazy: an unsolvable later value does not stop the first', () => {
    const uniform = table(Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [i + 1, 0.001])));
    const results = sweep({ ...figure4, demand: uniform }, 'capacity', [10, 10_000], 'exact')[
      Symbol.iterator
    ]();
    expect(results.next().value.blocking).toBeGreaterThan(0.99);
    expect(() => results.next()).toThrow(/too much time or memory/);
  });

  test('takes the input as it was at the call', () => {
    const system = structuredClone(figure4);
    const results = sweep(system, 'arrivalRate', [system.arrivalRate], 'exact');
    system.demand.p = 0.9;
    expectClose([...results][0], solved.cases[0].exact, 1e-6);
  });

  test('checks every value at once', () => {
    expect(() => sweep(figure4, 'servers', [1, 2.5], 'new')).toThrow(/Servers.*whole number.*2\.5/);
    expect(() => sweep(figure4, 'load', [1], 'new')).toThrow(/parameter.*servers, capacity/);
    expect(() => sweep(figure4, 'servers', 3, 'new')).toThrow(/list of numbers/);
  });
});

describe('refused input', () => {
  test.each([
    [{ servers: 0 }, /Servers \(servers\) must be a whole number from 1 to 10,000, not 0/],
    [{ capacity: 10_001 }, /Capacity.*10,000, not 10001/],
    [{ arrivalRate: NaN }, /Arrival rate.*not NaN/],
    [{ serviceRate: '1' }, /Service rate.*not “1”/],
    [{ signalRate: -1 }, /Signal rate.*0 or a number/],
    [{ demand: undefined }, /kind “table” or “geometric”/],
    [{ demand: { kind: 'geometric', p: 0 } }, /Geometric parameter/],
    [{ demand: table({ 1: 0.5 }) }, /sum to 1/],
    [{ demand: table({ 1.5: 1 }) }, /row 1: units must be a whole number/],
    [{ demand: table({ 1: 1, 2: -0.1 }) }, /row 2: probability/],
    [
      { demand: { kind: 'table', entries: Array(1001).fill({ units: 1, probability: 1 / 1001 }) } },
      /1,000 rows/,
    ],
  ])('%j', (change, message) => {
    const call = () => solve({ ...figure4, ...change }, 'exact');
    expect(call).toThrow(RelsError);
    expect(call).toThrow(message);
  });

  test('an unknown method', () => {
    expect(() => solve(figure4, 'best')).toThrow(/method.*exact, new, old/);
  });
});

test.each([
  ['solveMix', (system) => solve(system, 'exact')],
  ['sweepMix', (system) => sweep(system, 'servers', [], 'new')],
  ['analyseMix', (system) => analyse(system)],
  ['dimensionMix', (system) => dimension(system, { vary: 'servers', maxBlocking: 1, maxTermination: 1 })],
])('a guard or services on a system point to %s; other extra fields are harmless', (name, call) => {
  expect(() => call({ ...figure4, guard: 20 })).toThrow(new RegExp(`no “guard”.*${name}`));
  expect(() => call({ ...figure4, services: [] })).toThrow(new RegExp(`no “services”.*${name}`));
  expect(() => call({ ...figure4, guard: 0, name: 7, colour: 'red' })).not.toThrow();
});
