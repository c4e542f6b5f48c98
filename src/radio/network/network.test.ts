import { describe, expect, test } from 'vitest';
import { finish } from '../../model/task.ts';
import { cellArea, ownTraffic, siteArea, siteDistance } from '../area.ts';
import { cellAssumptions } from '../assumptions.ts';
import { budgetLines } from '../budget-lines.ts';
import { buildCell, cellMix } from '../build-cell.ts';
import { DEFAULT_CELL } from '../cell.ts';
import { ROUGH_SAMPLE } from '../channel/sample.ts';
import edge from '../fixtures/cell-edge.json';
import { expectReference } from '../fixtures/helpers.js';
import reference from '../fixtures/network.json';
import { cellSimulator, simulateCell } from '../traffic/simulate-cell.ts';
import { portrayCell, surveyCell } from '../traffic/survey.ts';
import { drawUsers, linksOf } from './links.ts';

const [street] = reference.cases;
const town = edge.cases[2];
const [video] = street.traffic.services;
const rough = (cell, traffic = street.traffic, capacity = 160) =>
  surveyCell(cell, traffic, capacity, ROUGH_SAMPLE);

test.each([...reference.cases, ...edge.cases.slice(0, 3)])('the reference cell “$name”', (one) =>
  expectReference(one, 80_000),
);

// The medians of the companies' results in R1-165974, as in QuaDRiGa's calib_3GPP_ref_data.m: percentiles 5, 10, … 95.
// prettier-ignore
test.each([
  ['UMi', 200, 10, [-1.7, -0.5, 0.4, 1.2, 2.1, 3, 4, 5, 6.1, 7.3, 8.6, 9.9, 11.4, 13, 14.9, 17, 19.4, 22.1, 24.9]],
  ['UMa', 500, 25, [-1, 0.1, 1.1, 2, 2.9, 3.9, 5, 6, 7.2, 8.6, 9.9, 11.3, 12.9, 14.7, 16.5, 18.6, 20.9, 23.4, 25.6]],
])('%s agrees with the calibration of TR 38.901', (environment, apart, antennaHeight, medians) => {
  const grid = { layout: 'network', environment, radius: apart / Math.sqrt(3), antennaHeight, downtilt: 12 };
  const noiseless = { transmitPower: 80, antennaGain: 60, neighbourLoad: 1 };
  const { sinrPercentiles } = buildCell({ ...DEFAULT_CELL, ...grid, ...noiseless, frequency: 6, indoorShare: 0.8 });
  for (const [i, median] of medians.entries()) expect(Math.abs(sinrPercentiles[5 * i + 5] - median)).toBeLessThan(1.7);
});

describe('the neighbours’ load', () => {
  test('is what the cell’s own services offer at that load, sources and limits included', () => {
    const calls = { bitrate: 0.1, arrivalRate: 0.01, serviceRate: 0.03, sources: 80, guard: 3, priority: 1 };
    const traffic = { servers: 1000, services: [{ ...video, maxPrbs: 10 }, calls] };
    const { neighbourLoad } = rough(street.cell, traffic);
    const [first, second] = rough({ ...street.cell, neighbourLoad }, traffic).services;
    expect((15 * first.meanPrbs + 20 * second.meanPrbs) / 160).toBeCloseTo(neighbourLoad, 3);
  });

  test('falls with the capacity, from 1 in overload to next to nothing', () => {
    const loads = [20, 150, 160, 161, 273, 10_000].map(
      (prbs) => rough(street.cell, street.traffic, prbs).neighbourLoad,
    );
    expect(loads[0]).toBe(1);
    for (let i = 1; i < loads.length; i++) expect(loads[i]).toBeLessThan(loads[i - 1]);
    expect(loads.at(-1)).toBeGreaterThan(0);
    expect(loads.at(-1)).toBeLessThan(0.005);
  });

  test('must be typed for buildCell, and cellMix takes the one that holds', () => {
    expect(() => buildCell(street.cell)).toThrow(expect.objectContaining({ field: 'neighbourLoad' }));
    const { neighbourLoad } = surveyCell(street.cell, street.traffic, 160);
    const { demand, signalRate } = buildCell({ ...street.cell, neighbourLoad });
    expect(cellMix(street.cell, street.traffic, 160).services[0]).toMatchObject({ demand, signalRate });
  });

  test('weighs the same as a beam gain', () => {
    const percentiles = (changes) => buildCell({ ...street.cell, ...changes }).sinrPercentiles;
    const beamed = percentiles({ neighbourLoad: 1, beamGain: 10 });
    percentiles({ neighbourLoad: 0.1 }).forEach((sinr, p) => expect(sinr).toBeCloseTo(beamed[p], 6));
  });
});

test('a blockage cuts off those whom it takes beyond the uplink’s limit', () => {
  const limited = (uplinkLimit) => rough({ ...street.cell, neighbourLoad: 0, blockageLoss: 10, uplinkLimit });
  const [{ outOfCoverage, exposed }, blocked] = [limited(110), limited(100)];
  expect(exposed).toBeGreaterThan(0.1);
  expect(exposed).toBeCloseTo((blocked.outOfCoverage - outOfCoverage) / (1 - outOfCoverage), 9);
});

describe('the sample', () => {
  test('is one list, of which any stretch can be drawn, in one go or with pauses', () => {
    const cell = { ...street.cell, radius: 77 };
    const whole = { from: 0, users: 10_000 };
    const dropped = drawUsers(cell, whole);
    dropped.next();
    dropped.return();
    const [stretch] = linksOf(cell, { from: 3001, users: 6999 });
    expect(
      linksOf(cell, whole)[0]
        .others.subarray(3001)
        .every((value, i) => value === stretch.others[i]),
    ).toBe(true);
    expect(Math.min(...stretch.others)).toBeGreaterThan(0);
    expect(() => finish(drawUsers({ ...cell, environment: 'moon' }))).not.toThrow();
  });

  test('keeps a curve along the radius smooth', () => {
    const means = [400, 401, 402, 403, 404, 405, 406].map(
      (radius) => rough({ ...town.cell, radius }, town.traffic, 100).slowed,
    );
    // A metre adds about 0.001. Independent samples of this size would differ by 0.003.
    for (let i = 1; i < means.length; i++) expect(means[i]).toBeGreaterThan(means[i - 1]);
  });

  test('gives the same paths for another traffic at a typed load, and new ones when the cell changes in place', () => {
    const cell = { ...street.cell, neighbourLoad: 0.5 };
    const paths = (capacity) => cellSimulator(cell, street.traffic, capacity, ROUGH_SAMPLE).system.paths;
    const before = paths(100);
    expect(paths(200)).toBe(before);
    cell.downtilt = 6;
    expect(paths(100).startingLevels).not.toEqual(before.startingLevels);
  });
});

test('the map has 19 sites, and users all over the central hexagon whose SINR is the cell’s', () => {
  const { map, sinrPercentiles, outOfCoverage } = portrayCell(reference.cases[4].cell, street.traffic);
  const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const share = (holds) => map.users.filter(holds).length / map.users.length;
  expect(map.sites).toHaveLength(19);
  for (const site of map.sites.slice(1, 7))
    expect(apart(site, map.sites[0])).toBeCloseTo(2000 * Math.sqrt(3), 6);
  expect(share((user) => map.sites.every((site) => apart(user, site) >= apart(user, map.sites[0])))).toBe(1);
  expect(share(({ x, y }) => x > 0 && y < 0)).toBeCloseTo(0.25, 2);
  expect(share(({ sinr }) => sinr < sinrPercentiles[50])).toBeCloseTo(0.5, 1);
  expect(Math.abs(share(({ covered }) => !covered) - outOfCoverage)).toBeLessThan(0.015);
});

describe('traffic for a km²', () => {
  const perKm2 = (service) => ({ servers: 99, perKm2: true, services: [{ ...video, ...service }] });

  test('a sector is a third of a hexagon, and a cell alone a disc', () => {
    const cell = { ...street.cell, radius: 1000 };
    expect([cellArea(cell), siteArea(cell), siteDistance(cell)].map((x) => x.toFixed(3))).toEqual([
      '0.866',
      '2.598',
      '1732.051',
    ]);
    expect(cellArea({ ...cell, layout: 'alone' })).toBe(Math.PI);
  });

  test('arrivals grow with the area; subscribers do too, and keep their own rate', () => {
    const cell = { ...DEFAULT_CELL, radius: 500 };
    const own = (service) => ownTraffic(cell, perKm2(service)).services[0];
    expect(own({}).arrivalRate).toBeCloseTo(Math.PI / 16, 12);
    expect(own({ sources: 100.5 })).toMatchObject({ arrivalRate: 0.25, sources: 79 });
    expect(own({ sources: 0.1 }).sources).toBe(1);
    const options = { seed: 1, sessions: 2000, capacity: 50 };
    const typed = { servers: 99, services: [own({})] };
    expect(simulateCell(cell, perKm2({}), options)).toEqual(simulateCell(cell, typed, options));
    expect(cellMix(cell, perKm2({}))).toEqual(cellMix(cell, typed));
  });

  test.each([
    ['perKm2', { source: 'counts' }, perKm2({})],
    ['perKm2', {}, { ...perKm2({}), perKm2: 'yes' }],
    ['services[0].sources', { radius: 5000 }, perKm2({ sources: 1e5 })],
    ['services[0].sources', {}, perKm2({ sources: 0 })],
  ])('%s is refused in %j with %j', (field, changes, traffic) => {
    expect(() => surveyCell({ ...DEFAULT_CELL, ...changes }, traffic)).toThrow(
      expect.objectContaining({ field }),
    );
  });
});

test('the link budget adds up, and says what a network adds', () => {
  const lines = budgetLines(reference.cases[4].cell, 0.4);
  const [power, antenna, phone, ...against] = lines.slice(0, 8).map(({ value }) => value);
  // 46 + 15 − 3 + 104 − 9 − 3, and 9.53 because CQI 1 works below the noise: 10 log(2^0.1523 − 1).
  expect(lines[8].value).toBeCloseTo(159.53, 2);
  expect(against.reduce((left, value) => left - value, power + antenna + phone)).toBeCloseTo(
    lines[8].value,
    9,
  );
  expect(lines).toContainEqual({ label: 'Neighbours’ load', value: 40, unit: '%' });
  expect(
    budgetLines({ ...DEFAULT_CELL, downtilt: 3 })
      .map(({ label }) => label)
      .join(),
  ).not.toMatch(/tilt|uplink|wall/);
});

test('the assumptions follow the cell', () => {
  const text = (cell, traffic?) => cellAssumptions(cell, traffic).join();
  expect(text(DEFAULT_CELL)).toMatch(/alone/);
  expect(text(town.cell, town.traffic)).toMatch(/most PRBs.*19.*as busy.*8°/);
  expect(text(town.cell)).not.toMatch(/alone|disc|most PRBs|People/);
  expect(text({ ...town.cell, neighbourLoad: 0.3, beamGain: 6, uplinkLimit: 140 })).toMatch(
    /30%.*6 dB.*140 dB/,
  );
  expect(text({ ...town.cell, source: 'counts' })).not.toMatch(/sector|outage/);
});
