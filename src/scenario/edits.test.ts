import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dimensionMix } from '../model/dimensioning/dimension.ts';
import { decades, expectClose, table } from '../model/fixtures/helpers.js';
import solved from '../model/fixtures/solved.json';
import { solve, solveMix } from '../model/solve.ts';
import { meanDemand } from '../model/system/demand.ts';
import { checkMix } from '../model/system/mix.ts';
import { PARAMETER_NAMES, readParameter } from '../model/system/parameters.ts';
import { systemOf } from '../model/system/system.ts';
import { cellProblems, DEFAULT_CELL } from '../radio/cell.ts';
import { cellStatus, retuned, withBandwidth, withBitrate, withCell, withCellApplied } from './cell-edits.ts';
import {
  convertedDemand,
  withFamily,
  withParameter,
  withPreset,
  withService,
  withSweptParameter,
  withUnlimitedServers,
  withValidTargets,
} from './edits.ts';
import { EXAMPLES } from './examples.ts';
import { decodeLink, encodeLink } from './formats/link.ts';
import { DEFAULT_SCENARIO, GEOMETRIC_SYSTEM, PRESETS } from './presets.ts';
import { chosenService, solvable } from './scenario.ts';
import { withClasses, withServiceAdded, withServiceDuplicated, withServiceRemoved } from './service-edits.ts';
import { allowed, sweepProblem, sweepValues, targetsOf } from './sweep.ts';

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
    fc.constantFrom(...PARAMETER_NAMES, 'guard', 'p'),
    values,
    values,
    fc.boolean(),
    (parameter, a, b, log) => {
      const target = { parameter };
      const start = withSweptParameter(
        withParameter(DEFAULT_SCENARIO, target, allowed(parameter, a)),
        target,
      );
      start.sweep.log = log && start.sweep.from > 0;
      for (const { sweep, mix } of [start, withParameter(start, target, allowed(parameter, b))]) {
        expect(sweepProblem(sweep)).toBeUndefined();
        expect(sweep.from <= readParameter(mix, target) && readParameter(mix, target) <= sweep.to).toBe(true);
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
  const system = { capacity: 5000, demand: { kind: 'geometric', p: 0.001 } };
  expect(() => convertedDemand(system)).toThrow(/1,000 rows/);
});

test('a cell sets the system only while it is in use and possible', () => {
  const narrow = withCell(DEFAULT_SCENARIO, { bandwidth: 20 });
  expect(narrow.mix).toBe(DEFAULT_SCENARIO.mix);
  const used = withCellApplied(narrow);
  expect(used.mix.capacity).toBe(51);
  expect(withCell(used, { antennaHeight: 1.6 })).toMatchObject({ mix: used.mix, cellInUse: true });
  expect(withService(used, { demand: GEOMETRIC_SYSTEM.demand }).cellInUse).toBe(false);
});

test('a typed capacity or signal rate outlasts edits of the cell that do not bear on it', () => {
  const typed = withService(
    withParameter(withCellApplied(DEFAULT_SCENARIO), { parameter: 'capacity' }, 235),
    { signalRate: 0.5 },
  );
  expect(cellStatus(typed)).toBe('overridden');
  expect(systemOf(withCell(typed, { comparePower: 'total' }).mix)).toMatchObject({
    capacity: 235,
    signalRate: 0.5,
  });
  expect(withBitrate(typed, 0, 3).mix.capacity).toBe(235);
  expect(systemOf(withCell(typed, { bandwidth: 20, crowdDensity: 0 }).mix)).toMatchObject({
    capacity: 51,
    signalRate: 0,
  });
});

test('another carrier keeps the demand at the same power density, and not at the same total power', () => {
  const used = withCellApplied(DEFAULT_SCENARIO);
  const mean = (scenario) => meanDemand(chosenService(scenario).demand, 273);
  const half = withBandwidth(used, 50);
  expect([half.mix.capacity, cellStatus(half)]).toEqual([133, 'followed']);
  expect(half.cell.transmitPower).toBeCloseTo(44 - 3.0103, 4);
  expect(mean(half)).toBeCloseTo(mean(used), 8);
  expect(mean(withBandwidth(withCell(used, { comparePower: 'total' }), 50))).toBeLessThan(0.9 * mean(used));
});

describe('services', () => {
  const three = withServiceDuplicated(withService(withServiceAdded(DEFAULT_SCENARIO), { name: 'Video' }));
  const names = ({ mix }) => mix.services.map(({ name }) => name);

  test('services that are added one after another do not dwindle', () => {
    const { services } = withServiceAdded(withServiceAdded(DEFAULT_SCENARIO)).mix;
    expect(services.map(({ arrivalRate }) => arrivalRate)).toEqual([20, 5, 5]);
  });

  test('a sweep and a family follow their service when another is removed, and end with their own', () => {
    expect(names(three)).toEqual(['Service 1', 'Video', 'Video copy']);
    const varied = withFamily(withSweptParameter(three, { parameter: 'guard', service: 2 }), {
      parameter: 'p',
      service: 1,
    });
    expect(withServiceRemoved(varied, 0)).toMatchObject({
      sweep: { parameter: 'guard', service: 1 },
      family: { service: 0 },
      view: { service: 1 },
    });
    expect(withServiceRemoved(varied, 1).family).toBeNull();
    expect(withServiceRemoved(varied, 2).sweep.parameter).toBe('load');
  });

  test('classes share the arrivals of the service that they replace', () => {
    const classes = [1, 3].map((share) => ({ name: `Class ${share}`, share, demand: table({ [share]: 1 }) }));
    expect(withClasses(DEFAULT_SCENARIO, classes).mix.services.map(({ arrivalRate }) => arrivalRate)).toEqual(
      [5, 15],
    );
    expect(() => withClasses(three, Array(7).fill(classes[0]))).toThrow(/9 services/);
  });

  test('any edits, in any order, leave a scenario that can be solved and whose link opens as it is', () => {
    const target = (scenario, pick) =>
      targetsOf(scenario.mix, [{ parameter: 'load' }, { parameter: 'guard' }]).at(
        pick % targetsOf(scenario.mix).length,
      );
    const edits = [
      withServiceAdded,
      withServiceDuplicated,
      withCellApplied,
      (scenario, pick) => withServiceRemoved(scenario, pick % scenario.mix.services.length),
      (scenario, pick) => withSweptParameter(scenario, target(scenario, pick)),
      (scenario, pick) => withValidTargets(withFamily(scenario, target(scenario, pick))),
      (scenario, pick) =>
        withParameter(scenario, target(scenario, pick), allowed(target(scenario, pick).parameter, pick / 7)),
      (scenario, pick) => withUnlimitedServers(scenario, pick % 2 === 0),
      (scenario) =>
        withService(scenario, {
          demand: convertedDemand({ demand: chosenService(scenario).demand, capacity: 100 }),
        }),
      (scenario) => ({ ...scenario, baseline: scenario.mix }),
      (scenario, pick) => EXAMPLES[pick % EXAMPLES.length].load(scenario),
      (scenario, pick) => withPreset(scenario, PRESETS[pick % PRESETS.length]),
    ];
    const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.integer({ min: 1, max: 60 })), {
      maxLength: 14,
      size: 'max',
    });
    const property = fc.property(steps, (list) => {
      const scenario = list.reduce((before, [change, pick]) => change(before, pick), DEFAULT_SCENARIO);
      checkMix(solvable(scenario.mix));
      expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

test('the textbook examples give the textbook’s answers', () => {
  const [lines, guarded] = EXAMPLES.map((example) => solvable(example.load(DEFAULT_SCENARIO).mix));
  expect(
    dimensionMix(lines, { vary: 'capacity', limits: [{ maxBlocking: 0.01, maxTermination: 1 }] }).value,
  ).toBe(176);
  const [narrow, wide] = solveMix(guarded).services;
  expectClose(narrow, { blocking: wide.blocking }, 1e-9);
});

test('changing range or spacing leaves a valid carrier', () => {
  expect(retuned(DEFAULT_CELL, { subcarrierSpacing: 15_000 }).bandwidth).toBe(50);
  const millimetre = retuned(DEFAULT_CELL, { range: 'FR2' });
  expect(cellProblems(millimetre)).toEqual([]);
  expect(cellProblems(retuned(millimetre, { range: 'FR1' }))).toEqual([]);
});
