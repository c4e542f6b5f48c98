import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decades, expectClose } from '../model/fixtures/helpers.js';
import solved from '../model/fixtures/solved.json';
import { solve } from '../model/solve.ts';
import { PARAMETER_NAMES } from '../model/system/parameters.ts';
import { cellProblems, DEFAULT_CELL } from '../radio/cell.ts';
import { retuned, withCell, withCellApplied } from './cell-edits.ts';
import { convertedDemand, withSweptParameter, withSystem } from './edits.ts';
import { DEFAULT_SCENARIO } from './presets.ts';
import { allowed, sweepProblem, sweepValues } from './sweep.ts';

test('swept values are round, and whole where they must be', () => {
  expect(sweepValues({ parameter: 'signalRate', from: 0, to: 0.4, points: 5, log: false })).toEqual([
    0, 0.1, 0.2, 0.3, 0.4,
  ]);
  expect(sweepValues({ parameter: 'arrivalRate', from: 0.1, to: 100, points: 4, log: true })).toEqual([
    0.1, 1, 10, 100,
  ]);
  expect(sweepValues({ parameter: 'servers', from: 1, to: 3, points: 21, log: false })).toEqual([1, 2, 3]);
});

test('whatever the values, a sweep stays valid and holds the current point', () => {
  const values = fc.oneof(decades(-13, 13), decades(0, 4), fc.constant(0));
  const property = fc.property(
    fc.constantFrom(...PARAMETER_NAMES),
    values,
    values,
    fc.boolean(),
    (name, a, b, log) => {
      const start = withSweptParameter(withSystem(DEFAULT_SCENARIO, { [name]: allowed(name, a) }), name);
      start.sweep.log = log && start.sweep.from > 0;
      for (const { sweep, system } of [start, withSystem(start, { [name]: allowed(name, b) })]) {
        expect(sweepProblem(sweep)).toBeUndefined();
        expect(sweep.from <= system[name] && system[name] <= sweep.to).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 3000 });
});

test('a geometric demand filled into a table gives the same results', () => {
  const { system, exact } = solved.cases.find((c) => c.name === '273 units, geometric');
  const demand = convertedDemand(system);
  expect(demand.entries.length).toBeLessThan(150);
  expectClose(solve({ ...system, demand }, 'exact'), exact, 1e-6);
});

test('one that would need more than 1,000 rows is refused', () => {
  const system = { ...DEFAULT_SCENARIO.system, capacity: 5000, demand: { kind: 'geometric', p: 0.001 } };
  expect(() => convertedDemand(system)).toThrow(/1,000 rows/);
});

test('a cell sets the system only while it is in use and possible', () => {
  const narrow = { ...DEFAULT_CELL, bandwidth: 20 };
  expect(withCell(DEFAULT_SCENARIO, narrow).system).toBe(DEFAULT_SCENARIO.system);
  const used = withCellApplied(DEFAULT_SCENARIO, narrow);
  expect(used.system.capacity).toBe(51);
  expect(withCell(used, { ...DEFAULT_CELL, antennaHeight: 1.6 })).toMatchObject({
    system: used.system,
    cellInUse: true,
  });
  expect(withSystem(used, { demand: DEFAULT_SCENARIO.system.demand }).cellInUse).toBe(false);
});

test('a typed capacity or signal rate outlasts edits of the cell that do not bear on it', () => {
  const typed = withSystem(withCellApplied(DEFAULT_SCENARIO, DEFAULT_CELL), {
    capacity: 235,
    signalRate: 0.5,
  });
  expect(withCell(typed, { ...DEFAULT_CELL, bitrate: 3 }).system).toMatchObject({
    capacity: 235,
    signalRate: 0.5,
  });
  expect(withCell(typed, { ...DEFAULT_CELL, bandwidth: 20, crowdDensity: 0 }).system).toMatchObject({
    capacity: 51,
    signalRate: 0,
  });
});

test('changing range or spacing leaves a valid carrier', () => {
  expect(retuned(DEFAULT_CELL, { subcarrierSpacing: 15_000 }).bandwidth).toBe(50);
  const millimetre = retuned(DEFAULT_CELL, { range: 'FR2' });
  expect(cellProblems(millimetre)).toEqual([]);
  expect(cellProblems(retuned(millimetre, { range: 'FR1' }))).toEqual([]);
});
