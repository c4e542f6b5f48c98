import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../model/fixtures/helpers.js';
import { meanDemand } from '../model/system/demand.ts';
import { checkSystem } from '../model/system/system.ts';
import { cellAssumptions } from './assumptions.ts';
import { buildCell, cellMix } from './build-cell.ts';
import { CELL_RANGES } from './cell-ranges.ts';
import { cellWarnings } from './cell-warnings.ts';
import { cellProblems } from './cell-checks.ts';
import { type Cell, cellAtBandwidth, DEFAULT_CELL, FREQUENCY_LIMITS } from './cell.ts';
import { ENVIRONMENT_NAMES, ENVIRONMENTS, recommendedWall, WALL_NAMES } from './channel/environments.ts';
import { surveyCell } from './traffic/survey.ts';
import options from './fixtures/cell-options.json';
import reference from './fixtures/cells.json';

const ZEROS = Array<number>(15).fill(0);
const LTE = { range: 'LTE', subcarrierSpacing: 15_000, bandwidth: 1.4 };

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
    demandInPrbs: [
      { prbs: 3, probability: 0.75 },
      { prbs: 64, probability: 0.25 },
    ],
    signalRate: null,
    crossingRate: null,
    cqiShares: ZEROS.with(1, 0.25).with(14, 0.75),
    // 5 Mbit/s over the efficiency times 12 × 28,000 symbols a second, rounded up.
    prbsByCqi: [98, 64, 40, 25, 17, 13, 11, 8, 7, 6, 5, 4, 4, 3, 3],
    outOfCoverage: 0,
  });
});

test.each(reference.cases.filter(({ name }) => name.endsWith('example')))(
  '$name covers most users, at every CQI',
  ({ cell }) => {
    const { cqiShares, outOfCoverage } = buildCell(cell);
    expect(outOfCoverage).toBeLessThan(0.05);
    expect(Math.min(...cqiShares)).toBeGreaterThan(0.01);
  },
);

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
  const { cell, traffic } = reference.cases.find(({ name }) => name === 'calls and video with a guard');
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

describe('resource blocks shared in time', () => {
  const [midBand, voice, withGuard] = options.cases;
  // A block carries 12 × 28,000 symbols a second, so 0.5 Mbit/s takes 9.77 blocks at CQI 1 and 0.2009 at CQI 15.
  const counted = {
    ...DEFAULT_CELL,
    source: 'counts',
    counts: ZEROS.with(0, 1).with(14, 3),
    usableShare: 1,
    bitrate: 0.5,
  };

  test('a need is rounded up to twentieths, and the chain’s coarser units keep its mean', () => {
    const { unitsPerPrb, demand, demandInPrbs, prbsByCqi } = buildCell({ ...counted, timeSharing: true });
    expect([prbsByCqi[0], prbsByCqi[14]]).toEqual([9.8, 0.25]);
    expect(demandInPrbs).toEqual([
      { prbs: 0.25, probability: 0.75 },
      { prbs: 9.8, probability: 0.25 },
    ]);
    expect(unitsPerPrb).toBe(1);
    expect(demand.entries.map(({ units }) => units)).toEqual([0, 1, 9, 10]);
    expect(meanDemand(demand, 1)).toBeCloseTo(0.75 * 0.25 + 0.25 * 9.8, 12);
  });

  test('what whole blocks add to the mean need', () => {
    const traffic = { servers: 9, services: [{ bitrate: 0.5, arrivalRate: 1, serviceRate: 1 }] };
    const roundingExcess = (cell) => surveyCell(cell, traffic).services[0].roundingExcess;
    expect(roundingExcess({ ...counted, bitrate: 7 })).toBeCloseTo(
      (0.75 * 1 + 0.25 * 10) / (0.75 * 0.25 + 0.25 * 9.8) - 1,
      12,
    );
    expect(roundingExcess({ ...counted, timeSharing: true })).toBe(0);
  });

  test('the traffic chooses the chain’s unit, within the chain’s limit', () => {
    expect(cellMix(midBand.cell, midBand.traffic)).toMatchObject({ unitsPerPrb: 1, capacity: 273 });
    const guarded = { servers: 9, services: [{ ...voice.traffic.services[0], guard: 2 }] };
    expect(cellMix(voice.cell, guarded)).toMatchObject({
      unitsPerPrb: 20,
      capacity: 20 * 52,
      services: [{ guard: 40 }],
    });
    expect(cellMix(voice.cell, guarded, 2001)).toMatchObject({ unitsPerPrb: 4, capacity: 8004 });
    expect(cellMix(voice.cell, guarded, 10_000).unitsPerPrb).toBe(1);
    // 9,000 Erlangs of calls take more than 450 blocks, whatever the carrier has.
    const crowded = { servers: 9, services: [{ ...voice.traffic.services[0], arrivalRate: 100 }] };
    expect(cellMix(voice.cell, crowded).unitsPerPrb).toBe(10);
  });

  test('a redraw between split sizes counts towards the peak, so γ falls', () => {
    // The path falls from 0.25 to 0.5 blocks, both split between 0 and 1. A draw is 1 with probability p.
    const log = [
      { cqi: 8, seconds: 10 },
      { cqi: 15, seconds: 30 },
    ];
    const cell = { ...counted, source: 'log', log, timeSharing: true };
    const [{ signalRate }] = cellMix(
      cell,
      { servers: 9, services: [{ bitrate: 0.55, arrivalRate: 1, serviceRate: 1 }] },
      10_000,
    ).services;
    const p = 0.75 * 0.25 + 0.25 * 0.5;
    const draws = 10 * signalRate * p;
    expect(((1 - p) * draws) / (1 + draws)).toBeCloseTo(0.25 * (10 / 40) * (1 - Math.exp(-3)), 10);
  });

  test('the assumptions follow the options', () => {
    const text = (cell) => cellAssumptions(cell).join();
    expect(text(withGuard.cell)).toMatch(/twentieths/);
    expect(text(DEFAULT_CELL)).not.toMatch(/twentieths|wall/);
    expect(text({ ...DEFAULT_CELL, indoorShare: 0.3, wall: 'flat' })).toMatch(/whole.*flat wall/);
  });
});

test.each(options.cases.slice(3, 5))(
  'the users out of coverage behind the $name',
  ({ cell, outOfCoverage }) => {
    // Three standard errors of the reference's 2 million users.
    expect(Math.abs(buildCell(cell).outOfCoverage - outOfCoverage)).toBeLessThan(
      3 * Math.sqrt(outOfCoverage / 2e6),
    );
  },
);

test.each([
  ['UMi', 3.5, 'flat', []],
  ['UMa', 6, 'low-loss', ['flat']],
  ['RMa', 0.7, 'low-loss', ['high-loss', 'flat']],
])(
  'in %s at %d GHz the %s wall is recommended, and %j draw a warning',
  (environment, frequency, wall, doubted) => {
    const cell = { ...DEFAULT_CELL, ...ENVIRONMENTS[environment].usual, environment, frequency };
    const warned = (indoorShare) =>
      WALL_NAMES.filter((wall) =>
        cellWarnings({ ...cell, indoorShare, wall }).some(({ field }) => field === 'wall'),
      );
    expect(recommendedWall(cell)).toBe(wall);
    expect(warned(0.3)).toEqual(doubted);
    expect(warned(0)).toEqual([]);
  },
);

describe('impossible input', () => {
  test.each<[keyof Cell, object, string]>([
    ['range', { range: 'FR3' }, '“FR1”, “FR2” or “LTE”'],
    ['subcarrierSpacing', { ...LTE, subcarrierSpacing: 30_000 }, 'must be 15000 Hz'],
    ['bandwidth', { ...LTE, bandwidth: 25 }, '1.4, 3, 5, 10, 15 or 20 MHz'],
    ['cqiTable', { ...LTE, cqiTable: 3 }, 'in LTE must be a whole number from 1 to 2'],
    ['frequency', { ...LTE, frequency: 6.5 }, 'in LTE'],
    ['wall', { wall: 'brick' }, '“low-loss”, “high-loss” or “flat”'],
    ['timeSharing', { timeSharing: 'yes' }, 'true or false'],
    ['subcarrierSpacing', { subcarrierSpacing: 120_000 }, '15000, 30000 or 60000 Hz'],
    ['bandwidth', { subcarrierSpacing: 15_000 }, '45 or 50 MHz, not 100'],
    ['cqiTable', { cqiTable: 0 }, 'from 1 to 3'],
    ['source', { source: 'guess' }, '“geometry” or “counts”'],
    ['bitrate', { bitrate: 5e6 }, 'Mbit/s'],
    ['radius', { radius: NaN }, 'from 10 to 10,000 m'],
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
  const numbers = Object.keys(CELL_RANGES).map((field) => {
    const { min, max, integer } = field === 'frequency' ? FREQUENCY_LIMITS.FR1 : CELL_RANGES[field];
    const any = integer ? fc.integer({ min, max }) : fc.double({ min, max, noNaN: true });
    return [field, fc.oneof(any, fc.constantFrom(min, max, DEFAULT_CELL[field]))];
  });
  numbers.push(
    ['environment', fc.constantFrom(...ENVIRONMENT_NAMES)],
    ['wall', fc.constantFrom(...WALL_NAMES)],
    ['timeSharing', fc.boolean()],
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

test('a beam gain beyond the antennas’ gains draws a warning', () => {
  const warned = (beamGain, layout) =>
    cellWarnings({ ...DEFAULT_CELL, phoneGain: 3, beamGain, layout }).map(({ field }) => field);
  expect([warned(20, 'network'), warned(21, 'network'), warned(21, 'alone')]).toEqual([[], ['beamGain'], []]);
});
