import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../model/fixtures/helpers.js';
import { meanDemand } from '../model/system/demand.ts';
import { checkSystem } from '../model/system/system.ts';
import { buildCell, cellMix } from './build-cell.ts';
import { CELL_RANGES } from './cell-ranges.ts';
import { cellWarnings } from './cell-warnings.ts';
import { CELL_FIELD_NAMES } from './cell-ranges.ts';
import { type Cell, cellAtBandwidth, cellProblems, DEFAULT_CELL, FREQUENCY_LIMITS } from './cell.ts';
import { ENVIRONMENT_NAMES, ENVIRONMENTS } from './channel/environments.ts';
import { CELL_EXAMPLES } from './examples.ts';
import reference from './fixtures/cells.json';

const ZEROS = Array<number>(15).fill(0);

test('own counts give the demand, and no signal rate', () => {
  const service = { bitrate: 5, usableShare: 1, cqiTable: 1, bandwidth: 20 } as const;
  expect(
    buildCell({ ...DEFAULT_CELL, ...service, source: 'counts', counts: ZEROS.with(1, 1).with(14, 3) }),
  ).toEqual({
    unitsPerPrb: 1,
    capacity: 51,
    demand: {
      kind: 'table',
      entries: [
        { units: 3, probability: 0.75 },
        { units: 64, probability: 0.25 },
      ],
    },
    signalRate: null,
    crossingRate: null,
    cqiShares: ZEROS.with(1, 0.25).with(14, 0.75),
    // 5 Mbit/s over the efficiency times 12 × 28,000 symbols a second, rounded up.
    prbsByCqi: [98, 64, 40, 25, 17, 13, 11, 8, 7, 6, 5, 4, 4, 3, 3],
    outOfCoverage: 0,
  });
});

test.each(CELL_EXAMPLES.slice(0, 2))('$name covers most users, at every CQI', ({ cell }) => {
  const { cqiShares, outOfCoverage } = buildCell(cell);
  expect(outOfCoverage).toBeLessThan(0.05);
  expect(Math.min(...cqiShares)).toBeGreaterThan(0.01);
});

test.each(reference.cases)('the reference cell “$name”', ({ cell, traffic, ...expected }) => {
  const { capacity, demand, signalRate, outOfCoverage } = buildCell(cell);
  const { meanUnits } = expected;
  expectClose(
    { meanUnits: meanDemand(demand, capacity), signalRate },
    { meanUnits, signalRate: expected.signalRate },
    0.03,
  );
  // The reference counted 2 million users, so at 0.24% its own standard error is 1.4%. This allows three.
  const error = Math.sqrt(expected.outOfCoverage / 2e6);
  expect(Math.abs(outOfCoverage - expected.outOfCoverage)).toBeLessThanOrEqual(3 * error);
  expect(cellMix(cell, traffic).services[0]).toMatchObject({ demand, signalRate });
});

test('each service has the demand and γ of its own bitrate', () => {
  const { cell, traffic } = CELL_EXAMPLES[2];
  const mix = cellMix(cell, traffic, 77);
  expect(mix).toMatchObject({ servers: traffic.servers, capacity: 77 });
  for (const [k, { bitrate, ...rest }] of traffic.services.entries()) {
    const { demand, signalRate } = buildCell({ ...cell, bitrate });
    expect(mix.services[k]).toEqual({ ...rest, demand, signalRate });
  }
});

test('a field of a service that the cell does not know is passed on', () => {
  const traffic = { servers: 9, services: [{ bitrate: 2, arrivalRate: 1, serviceRate: 1, colour: 3 }] };
  expect(cellMix(DEFAULT_CELL, traffic).services[0]).toMatchObject({ colour: 3 });
});

test('a service’s own γ counts with CQI counts alone', () => {
  const traffic = { servers: 9, services: [{ bitrate: 2, arrivalRate: 1, serviceRate: 1, signalRate: 7 }] };
  expect(cellMix({ ...DEFAULT_CELL, source: 'counts' }, traffic).services[0].signalRate).toBe(7);
  expect(cellMix(DEFAULT_CELL, traffic).services[0].signalRate).toBe(buildCell(DEFAULT_CELL).signalRate);
});

test('a log that alternates between two CQIs has the γ of the peak rule in closed form', () => {
  const log = [
    { cqi: 4, seconds: 10 },
    { cqi: 12, seconds: 30 },
    { cqi: 1, seconds: 0 },
  ];
  // Of the starts at CQI 12, this share meets CQI 4 within the window. Redrawing gives x/(1 + x), x = γτ/4.
  const share = (10 / 30) * (1 - Math.exp(-30 / 10));
  const { signalRate, cqiShares } = buildCell({ ...DEFAULT_CELL, source: 'log', log });
  expect(signalRate).toBeCloseTo((4 * share) / (1 - share) / 10, 10);
  expect(cqiShares).toEqual(ZEROS.with(3, 0.25).with(11, 0.75));
  expect(buildCell({ ...DEFAULT_CELL, source: 'log', log: log.slice(1) }).signalRate).toBe(0);
});

test('another bandwidth keeps the demand at the same power density, and not at the same total', () => {
  const mean = (cell: Cell) => meanDemand(buildCell(cell).demand, 1);
  expect(cellAtBandwidth(DEFAULT_CELL, 10)).toEqual({ ...DEFAULT_CELL, bandwidth: 10, transmitPower: 34 });
  expect(mean(cellAtBandwidth(DEFAULT_CELL, 35))).toBeCloseTo(mean(DEFAULT_CELL), 9);
  expect(mean(cellAtBandwidth({ ...DEFAULT_CELL, comparePower: 'total' }, 35))).toBeLessThan(
    0.9 * mean(DEFAULT_CELL),
  );
});

test.each(ENVIRONMENT_NAMES)(
  'the usual %s site is within the standard and covers its users',
  (environment) => {
    const cell = { ...DEFAULT_CELL, environment, ...ENVIRONMENTS[environment].usual };
    expect(cellWarnings(cell)).toEqual([]);
    expect(buildCell(cell).outOfCoverage).toBeLessThan(0.05);
  },
);

test('a field outside the standard’s range is named', () => {
  expect(cellWarnings({ ...DEFAULT_CELL, environment: 'UMa', phoneHeight: 1.2 })).toEqual([
    { field: 'antennaHeight', message: expect.stringContaining('25 m') },
    { field: 'phoneHeight', message: expect.stringContaining('1.5–13 m') },
  ]);
  expect(cellWarnings({ ...DEFAULT_CELL, environment: 'UMa', source: 'counts' })).toEqual([]);
});

describe('impossible input', () => {
  test.each<[keyof Cell, object, string]>([
    ['range', { range: 'FR3' }, '“FR1” or “FR2”'],
    ['subcarrierSpacing', { subcarrierSpacing: 120_000 }, '15000, 30000 or 60000 Hz'],
    ['bandwidth', { subcarrierSpacing: 15_000 }, '45 or 50 MHz, not 100'],
    ['cqiTable', { cqiTable: 0 }, 'from 1 to 3'],
    ['source', { source: 'guess' }, '“geometry” or “counts”'],
    ['bitrate', { bitrate: 5e6 }, 'Mbit/s'],
    ['radius', { radius: NaN }, 'from 10 to 5,000 m'],
    ['frequency', { frequency: 28 }, 'in FR1 must be a number from 0.5 to 7.125 GHz'],
    ['frequency', { range: 'FR2', subcarrierSpacing: 60_000 }, 'in FR2'],
    ['antennaHeight', { antennaHeight: 1.6 }, 'above head height (1.7 m)'],
    ['antennaHeight', { phoneHeight: 10 }, 'above the phone'],
    ['antennaHeight', { antennaHeight: 0 }, 'from 1.1 to 150 m'],
    ['environment', { environment: 'InH' }, '“UMi”, “UMa” or “RMa”'],
    ['indoorShare', { indoorShare: 50 }, 'from 0 to 1'],
    ['comparePower', { comparePower: 'same' }, '“density” or “total”'],
    ['log', { source: 'log' }, 'not undefined'],
    ['log', { source: 'log', log: [{ cqi: 0, seconds: 5 }] }, 'never has a link'],
    ['log', { source: 'log', log: [{ cqi: 16, seconds: 5 }] }, 'entry 1: the CQI'],
    [
      'log',
      {
        source: 'log',
        log: [
          { cqi: 1, seconds: 5 },
          { cqi: 2, seconds: -1 },
        ],
      },
      'entry 2: the seconds',
    ],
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
    const { min, max, integer } = field === 'frequency' ? FREQUENCY_LIMITS.FR1 : CELL_RANGES[field];
    const any = integer ? fc.integer({ min, max }) : fc.double({ min, max, noNaN: true });
    return [field, fc.oneof(any, fc.constantFrom(min, max, DEFAULT_CELL[field]))];
  });
  numbers.push(
    ['environment', fc.constantFrom(...ENVIRONMENT_NAMES)],
    ['indoorShare', fc.constantFrom(0, 0.4, 1)],
  );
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
