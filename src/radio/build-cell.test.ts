import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simulate } from '../model/simulation/simulate.ts';
import { meanDemand } from '../model/system/demand.ts';
import { checkSystem } from '../model/system/system.ts';
import { buildCell } from './build-cell.ts';
import { CELL_FIELD_NAMES, CELL_FIELDS } from './cell-fields.ts';
import { type Cell, cellProblems, DEFAULT_CELL, FREQUENCY_LIMITS } from './cell.ts';
import { CELL_EXAMPLES } from './examples.ts';

const ZEROS = Array<number>(15).fill(0);

test('own counts give the demand, and no signal rate', () => {
  const service = { bitrate: 5, usableShare: 1, cqiTable: 1, bandwidth: 20 } as const;
  expect(
    buildCell({ ...DEFAULT_CELL, ...service, source: 'counts', counts: ZEROS.with(1, 1).with(14, 3) }),
  ).toEqual({
    capacity: 51,
    demand: {
      kind: 'table',
      entries: [
        { units: 3, probability: 0.75 },
        { units: 60, probability: 0.25 },
      ],
    },
    signalRate: null,
    cqiShares: ZEROS.with(1, 0.25).with(14, 0.75),
    prbsByCqi: [92, 60, 37, 24, 16, 12, 10, 8, 6, 6, 5, 4, 4, 3, 3],
    outOfCoverage: 0,
  });
});

describe.each(CELL_EXAMPLES)('$name', ({ cell, traffic }) => {
  const { capacity, demand, signalRate, cqiShares, outOfCoverage } = buildCell(cell);

  test('covers most users, at every CQI', () => {
    expect(outOfCoverage).toBeLessThan(0.05);
    expect(Math.min(...cqiShares)).toBeGreaterThan(0.01);
  });

  test('is moderately loaded, and meets 1% blocking and 5% termination', () => {
    const load = ((traffic.arrivalRate / traffic.serviceRate) * meanDemand(demand, capacity)) / capacity;
    expect(load).toBeGreaterThan(0.4);
    expect(load).toBeLessThan(0.55);
    const system = { ...traffic, capacity, demand, signalRate: signalRate! };
    const { blocking, termination } = simulate(system, { seed: 1, events: 1_000_000 });
    expect(blocking.reliable && termination.reliable).toBe(true);
    expect(blocking.mean + blocking.halfWidth).toBeLessThan(0.01);
    expect(termination.mean + termination.halfWidth).toBeLessThan(0.05);
  });
});

describe('impossible input', () => {
  test.each<[keyof Cell, object, string]>([
    ['range', { range: 'FR3' }, '“FR1” or “FR2”'],
    ['subcarrierSpacing', { subcarrierSpacing: 120_000 }, '15000, 30000 or 60000 Hz'],
    ['bandwidth', { subcarrierSpacing: 15_000 }, '40 or 50 MHz, not 100'],
    ['cqiTable', { cqiTable: 0 }, 'from 1 to 3'],
    ['source', { source: 'guess' }, '“geometry” or “counts”'],
    ['bitrate', { bitrate: 5e6 }, 'Mbit/s'],
    ['radius', { radius: NaN }, 'from 10 to 5,000 m'],
    ['frequency', { frequency: 28 }, 'in FR1 must be a number from 0.5 to 7.125 GHz'],
    ['frequency', { range: 'FR2', subcarrierSpacing: 60_000 }, 'in FR2'],
    ['antennaHeight', { antennaHeight: 1.6 }, 'above head height (1.7 m)'],
    ['antennaHeight', { phoneHeight: 10 }, 'above the phone'],
    ['antennaHeight', { antennaHeight: 0 }, 'from 1.1 to 150 m'],
    ['counts', { source: 'counts', counts: ZEROS }, 'above 0'],
    ['counts', { source: 'counts', counts: [1, 2] }, '15 numbers'],
    ['counts', { source: 'counts', counts: ZEROS.with(6, -2) }, 'CQI 7'],
  ])('%s in %j', (field, changes, words) => {
    const cell = { ...DEFAULT_CELL, ...changes };
    const problem = { field, message: expect.stringContaining(words) };
    expect(cellProblems(cell)).toEqual([problem]);
    expect(() => buildCell(cell)).toThrow(expect.objectContaining({ name: 'RelsError', ...problem }));
  });

  test('every problem is listed', () => {
    const problems = cellProblems({ ...DEFAULT_CELL, bandwidth: 7, layers: 0, antennaHeight: 1.6 });
    expect(problems.map((problem) => problem.field)).toEqual(['bandwidth', 'layers', 'antennaHeight']);
  });

  test('the inputs of the source not chosen do not matter', () => {
    expect(cellProblems({ ...DEFAULT_CELL, counts: ZEROS })).toEqual([]);
    expect(cellProblems({ ...DEFAULT_CELL, source: 'counts', frequency: 28, antennaHeight: 1.6 })).toEqual(
      [],
    );
  });

  test('no user in coverage', () => {
    expect(() => buildCell({ ...DEFAULT_CELL, transmitPower: -30, otherLosses: 60 })).toThrow(
      expect.objectContaining({
        field: 'radius',
        message: expect.stringContaining('No user is in coverage'),
      }),
    );
  });
});

test('a cell without problems gives a valid system, unless nobody is in coverage', () => {
  const numbers = CELL_FIELD_NAMES.map((field) => {
    const { min, max, integer } = field === 'frequency' ? FREQUENCY_LIMITS.FR1 : CELL_FIELDS[field];
    const any = integer ? fc.integer({ min, max }) : fc.double({ min, max, noNaN: true });
    return [field, fc.oneof(any, fc.constantFrom(min, max, DEFAULT_CELL[field]))];
  });
  let built = 0;
  fc.assert(
    fc.property(fc.record(Object.fromEntries(numbers)), (changes) => {
      const cell = { ...DEFAULT_CELL, ...changes };
      fc.pre(cellProblems(cell).length === 0);
      let result;
      try {
        result = buildCell(cell);
      } catch (error) {
        expect((error as Error).message).toContain('No user is in coverage');
        return;
      }
      const { capacity, demand, signalRate, cqiShares } = result;
      checkSystem({ servers: 1, arrivalRate: 1, serviceRate: 1, capacity, demand, signalRate: signalRate! });
      expect(cqiShares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 12);
      built++;
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(built).toBeGreaterThan(100);
});
