import { describe, expect, test } from 'vitest';
import { buildCell, cellMix } from '../build-cell.ts';
import { DEFAULT_CELL } from '../cell.ts';
import { byDistance } from '../channel/by-distance.ts';
import { ROUGH_SAMPLE } from '../channel/sample.ts';
import edge from '../fixtures/cell-edge.json';
import { simulateCell } from './simulate-cell.ts';
import { portrayCell, surveyCell } from './survey.ts';

const ZEROS = Array<number>(15).fill(0);
const VIDEO = { bitrate: 2, arrivalRate: 0.25, serviceRate: 1 / 60 };
const one = (service = {}) => ({ servers: 200, services: [{ ...VIDEO, ...service }] });
const briefly = (cell, traffic = one(), options = {}) =>
  simulateCell(cell, traffic, { seed: 1, sessions: 3000, ...options });
const town = edge.cases[2];

// On one layer, 5 Mbit/s takes 63.5 blocks at CQI 2 and 2.7 at CQI 15: the efficiency times 12 × 28,000 symbols a second.
const MEASURED = { ...DEFAULT_CELL, bitrate: 5, usableShare: 1, cqiTable: 1 };
const COUNTED = { ...MEASURED, source: 'counts', counts: ZEROS.with(1, 1).with(14, 3) };

describe('a limit on a session’s resource blocks', () => {
  test('slows those who need more, and nobody who needs just that', () => {
    const survey = (maxPrbs) => surveyCell(COUNTED, one({ bitrate: 5, maxPrbs })).services[0];
    expect(survey(10)).toMatchObject({ slowed: 0.25, meanPrbs: 0.75 * 3 + 0.25 * 10 });
    expect([63, 64, 2].map((most) => survey(most).slowed)).toEqual([0.25, 0, 1]);
  });

  test('holds for the chain, for sessions that redraw, and along the distance', () => {
    const traffic = one({ bitrate: 5, maxPrbs: 3, signalRate: 1 });
    const [service] = cellMix(COUNTED, traffic).services;
    expect(service.demand.entries).toEqual([{ units: 3, probability: 1 }]);
    expect(service).not.toHaveProperty('maxPrbs');
    expect(briefly(COUNTED, traffic, { capacity: 30 }).overall.termination.mean).toBe(0);
    expect(byDistance(DEFAULT_CELL, { ...VIDEO, maxPrbs: 1 }).at(-1).blockedPrbs).toBeCloseTo(1, 12);
  });

  test('counts overall by sessions', () => {
    const services = [
      { ...VIDEO, bitrate: 5, maxPrbs: 2 },
      { ...VIDEO, arrivalRate: 0.75, serviceRate: 1 },
    ];
    expect(briefly(COUNTED, { servers: 9, services }).overall.slowed).toBe(0.25);
  });

  test('is offered where a few large demands decide, and not where all are large, or none', () => {
    const large = (service) =>
      surveyCell(town.cell, one({ arrivalRate: 0.05, ...service }), 100, ROUGH_SAMPLE).largeDemands;
    expect(large({})).toEqual({ maxPrbs: 25, services: [0], share: expect.closeTo(0.1, 1) });
    for (const service of [{ maxPrbs: 25 }, { bitrate: 0.1 }, { bitrate: 20 }])
      expect(large(service)).toBeUndefined();
  });
});

describe('the rank', () => {
  const logged = (...entries) => ({
    ...MEASURED,
    source: 'log',
    log: entries.map(([cqi, seconds, layers]) => ({ cqi, seconds, layers })),
  });

  test('sets each report’s need, and a report without one has the cell’s layers', () => {
    const cell = { ...logged([2, 1, 1], [2, 2, 2], [2, 1], [0, 5, 8]), layers: 4 };
    expect(buildCell(cell)).toMatchObject({
      cqiShares: ZEROS.with(1, 1),
      demandInPrbs: [
        { prbs: 16, probability: 0.25 },
        { prbs: 32, probability: 0.5 },
        { prbs: 64, probability: 0.25 },
      ],
    });
  });

  test('alone can change, and that is a signal which can end a session', () => {
    const cell = logged([2, 10, 1], [2, 30, 2]);
    // As for a log that alternates between two CQIs.
    const share = (10 / 30) * (1 - Math.exp(-30 / 10));
    expect(buildCell(cell).signalRate).toBeCloseTo((4 * share) / (1 - share) / 10, 10);
    expect(
      briefly(cell, one({ bitrate: 5, serviceRate: 1e-6 }), { capacity: 63 }).overall.termination.mean,
    ).toBeCloseTo(1, 2);
    cell.log[0].layers = 2;
    expect(buildCell(cell).signalRate).toBe(0);
  });

  test('orders the modes by their rate, not by their CQI', () => {
    // CQI 3 on one layer needs 40 blocks, and CQI 2 on two 32, so the demand rises from the second to the first.
    const share = (10 / 30) * (1 - Math.exp(-30 / 10));
    expect(buildCell(logged([3, 10, 1], [2, 30, 2])).signalRate).toBeCloseTo(
      (4 * share) / (1 - share) / 10,
      10,
    );
  });

  test('of counts stands in for the counts and the layers', () => {
    const countsByRank = [ZEROS.with(1, 1), ZEROS, ZEROS, ZEROS.with(1, 3)];
    expect(buildCell({ ...COUNTED, layers: 2, countsByRank }).demandInPrbs).toEqual([
      { prbs: 16, probability: 0.75 },
      { prbs: 64, probability: 0.25 },
    ]);
    const atRank2 = { ...COUNTED, countsByRank: [ZEROS, COUNTED.counts] };
    expect(briefly(atRank2)).toEqual(briefly({ ...COUNTED, layers: 2 }));
  });
});

test('a user who has the carrier to itself', () => {
  const perEfficiency = (273 * 12 * 28_000) / 1e6;
  expect(surveyCell(COUNTED, one()).userRate).toEqual({
    mean: expect.closeTo(perEfficiency * (0.25 * 0.2344 + 0.75 * 5.5547), 9),
    edge: expect.closeTo(perEfficiency * 0.2344, 9),
  });
});

test('the SNR of a cell so small that all its users are in sight at 10 m is normal', () => {
  const { sinrPercentiles } = buildCell({ ...DEFAULT_CELL, radius: 10 });
  const median =
    44 + 17 - 10 + 174 - 80 - 9 - (32.4 + 21 * Math.log10(Math.hypot(10, 8.5)) + 20 * Math.log10(3.5));
  expect(sinrPercentiles).toHaveLength(101);
  for (const [p, deviations] of [
    [0, -3.719],
    [5, -1.645],
    [50, 0],
    [99, 2.326],
  ])
    expect(Math.abs(sinrPercentiles[p] - median - 4 * deviations)).toBeLessThan(0.15);
  expect(buildCell(COUNTED)).not.toHaveProperty('sinrPercentiles');
});

test('only a crowd exposes users to an outage', () => {
  // One deviation of shadowing separates the uplink's limit from the median loss, and a blockage crosses it.
  const uplinkLimit = 32.4 + 21 * Math.log10(Math.hypot(10, 8.5)) + 20 * Math.log10(3.5) + 4;
  const cell = { ...DEFAULT_CELL, radius: 10, blockageLoss: 4, uplinkLimit };
  const { outOfCoverage, exposed } = surveyCell(cell, one());
  expect(outOfCoverage).toBeCloseTo(0.1587, 4);
  expect(exposed).toBeCloseTo(0.3413 / 0.8413, 3);
  expect(surveyCell({ ...cell, crowdDensity: 0 }, one()).exposed).toBe(0);
});

test.each(['alone', 'network'])('a cell (%s) that covers nobody is surveyed, but not simulated', (layout) => {
  const cell = {
    ...DEFAULT_CELL,
    layout,
    radius: 10_000,
    transmitPower: -30,
    otherLosses: 100,
    indoorShare: 1,
  };
  const portrait = portrayCell(cell, one(), undefined, ROUGH_SAMPLE);
  expect(portrait).toMatchObject({ covered: false, outOfCoverage: expect.closeTo(1, 6), slowed: 0 });
  JSON.stringify(portrait, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) expect.unreachable(`${key} is ${value}`);
    return value;
  });
  expect(() => briefly(cell)).toThrow(expect.objectContaining({ field: 'radius' }));
});

describe('warnings', () => {
  test.each([
    ['“timeSharing”', { timesharing: true }, one(), {}],
    ['Service 1: “maxPRBs”', {}, one({ maxPRBs: 9 }), {}],
    ['“perKm2”', {}, { ...one(), perkm2: true }, {}],
    ['“maxPrbs” belongs to the service', { maxPrbs: 9 }, one(), {}],
    ['“layers”', { source: 'log', log: [{ cqi: 9, seconds: 9999, layer: 2 }] }, one(), {}],
    ['“capacity”', {}, one(), { capacty: 100 }],
    ['274 PRBs, but the 100 MHz carrier has only 273', {}, one(), { capacity: 274 }],
    ['“downtilt” has no effect', { downtilt: 6 }, one(), {}],
    ['5,000 m', { radius: 5001, transmitPower: 80 }, one(), {}],
  ])('name %s', (words, changes, traffic, options) => {
    expect(briefly({ ...DEFAULT_CELL, ...changes }, traffic, options).warnings).toEqual([
      expect.stringContaining(words),
    ]);
  });

  test('are none for a field that is no slip, and come from the chain’s functions too', () => {
    const cell = { ...DEFAULT_CELL, name: 'Mine', colour: 3n, radius: 5000, transmitPower: 80 };
    expect(briefly(cell, one(), { capacity: 273 }).warnings).toEqual([]);
    expect(buildCell({ ...cell, timesharing: true }).warnings).toHaveLength(1);
    expect(cellMix(cell, one({ gaurd: 2 })).warnings).toHaveLength(1);
  });
});

test.each([
  ['layout', { layout: 'grid' }, one()],
  ['neighbourLoad', { layout: 'network', neighbourLoad: 50 }, one()],
  ['downtilt', { layout: 'network', downtilt: '12' }, one()],
  ['beamGain', { layout: 'network', beamGain: -1 }, one()],
  ['uplinkLimit', { uplinkLimit: NaN }, one()],
  ['secondLink', { layout: 'network', secondLink: 1 }, one()],
  ['secondLink', { secondLink: true }, one()],
  ['radius', { radius: 10_001 }, one()],
  ['countsByRank', { source: 'counts', countsByRank: [] }, one()],
  ['countsByRank', { source: 'counts', countsByRank: [ZEROS, ZEROS] }, one()],
  ['countsByRank', { source: 'counts', countsByRank: [COUNTED.counts, [1]] }, one()],
  ['log', { source: 'log', log: [{ cqi: 3, seconds: 1, layers: 0 }] }, one()],
  ['services[0].maxPrbs', {}, one({ maxPrbs: 2.5 })],
  ['services[0].outageTolerance', {}, one({ outageTolerance: -1 })],
  ['maxPrbs', {}, { ...one(), maxPrbs: 3 }],
])('%s is refused in %j', (field, changes, traffic) => {
  expect(() => briefly({ ...DEFAULT_CELL, ...changes }, traffic)).toThrow(
    expect.objectContaining({ name: 'RelsError', field }),
  );
});
