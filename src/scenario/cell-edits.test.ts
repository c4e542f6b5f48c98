import { expect, test } from 'vitest';
import { meanDemand } from '../model/system/demand.ts';
import { buildCell, cellMix } from '../radio/build-cell.ts';
import { cellProblems } from '../radio/cell-checks.ts';
import reference from '../radio/fixtures/cells.json';
import { copiedToModel, describeCopy } from './cell-copy.ts';
import {
  withBandwidth,
  withCqi,
  withDuplex,
  withEnvironment,
  withLayout,
  withPerKm2,
  withRadio,
  withTuning,
} from './cell-edits.ts';
import { withOptional, withParameter, withSweptParameter } from './edits.ts';
import { DEFAULT_SCENARIO, MID_BAND_CELL } from './presets.ts';
import { withServiceAdded } from './service-edits.ts';
import { capacityOf, cellOf, trafficOf } from './systems.ts';

const cell = { ...DEFAULT_SCENARIO.cell, system: MID_BAND_CELL };
const library = (study) => cellOf(study.system.radio);

test('typed PRBs outlast every edit of the cell but the choice of a carrier', () => {
  const typed = withParameter(cell, { parameter: 'capacity' }, 200);
  const mistyped = withRadio(withRadio(typed, { frequency: 35 }), { frequency: 3.5 });
  expect(capacityOf(mistyped.system)).toBe(200);
  const chosen = [
    withBandwidth(typed, 90),
    withTuning(typed, { subcarrierSpacing: 60_000 }),
    withTuning(typed, { range: 'LTE' }),
  ];
  expect(chosen.map(({ system }) => capacityOf(system))).toEqual([245, 135, 100]);
  const whole = withParameter(typed, { parameter: 'capacity' }, 273);
  expect(capacityOf(withRadio(whole, { bandwidth: 20 }).system)).toBe(51);
});

test('another carrier keeps the demand at the same power density, and not at the same total power', () => {
  const mean = (study) => meanDemand(buildCell({ ...library(study), timeSharing: false }).demand, 273);
  const half = withBandwidth(withParameter(cell, { parameter: 'capacity' }, 200), 50);
  expect(capacityOf(half.system)).toBe(133);
  expect(half.system.radio.transmitPower).toBe(40.99);
  expect(withBandwidth(half, 100).system.radio.transmitPower).toBe(44);
  expect(withTuning(cell, { subcarrierSpacing: 15_000 }).system.radio.transmitPower).toBe(40.99);
  // The power is rounded by 0.0003 dB.
  expect(mean(half)).toBeCloseTo(mean(cell), 3);
  expect(mean(withBandwidth(withRadio(cell, { comparePower: 'total' }), 50))).toBeLessThan(0.9 * mean(cell));
});

test('changing range or spacing leaves a valid carrier', () => {
  expect(withTuning(cell, { subcarrierSpacing: 15_000 }).system.radio.bandwidth).toBe(50);
  let study = withRadio(cell, { cqiTable: 3 });
  for (const range of ['FR2', 'LTE', 'FR1', 'LTE', 'FR2', 'FR1']) {
    study = withTuning(study, { range });
    expect(cellProblems(library(study))).toEqual([]);
  }
});

test('the duplex sets the usable share, with the overhead of the range, and a typed share stays', () => {
  const share = (study) => library(study).usableShare;
  const fdd = withDuplex(cell, 'FDD');
  expect([share(cell), share(fdd), share(withTuning(fdd, { range: 'FR2' }))]).toEqual([0.645, 0.86, 0.82]);
  expect(share(withParameter(cell, { parameter: 'downlinkShare' }, 50))).toBe(0.43);
  expect(share(withTuning(withDuplex(fdd, 'typed'), { range: 'FR2' }))).toBe(0.86);
});

test('a new cell’s wall follows the report, and a chosen one stays', () => {
  const wall = (change) => library(withRadio(cell, change)).wall;
  expect([wall({}), wall({ frequency: 7 }), wall({ environment: 'RMa' })]).toEqual([
    'flat',
    'low-loss',
    'low-loss',
  ]);
  expect(wall({ wall: 'high-loss', environment: 'RMa' })).toBe('high-loss');
});

test('a measurement turns the page to the cell, with its own traffic, and leaves the model alone', () => {
  const before = { ...DEFAULT_SCENARIO, cell: withSweptParameter(cell, { parameter: 'radius' }) };
  const read = withCqi(before, { counts: Array(15).fill(1), log: [{ cqi: 7, seconds: 9 }] });
  expect(read).toMatchObject({ active: 'cell', cell: { sweep: { parameter: 'sessionsPerHour' } } });
  expect(read.cell.system.services).toMatchObject([{ sessionsPerHour: 1080, duration: 60, bitrate: 2 }]);
  expect(read.model).toBe(DEFAULT_SCENARIO.model);
});

test('counts keep an earlier log, and a reading without ranks clears the old ones', () => {
  const [counts, log] = [Array(15).fill(1), [{ cqi: 7, seconds: 9 }]];
  const logged = withCqi(DEFAULT_SCENARIO, { counts, countsByRank: [counts], log });
  const { radio } = withCqi(logged, { counts, log: null }).cell.system;
  expect(radio).toMatchObject({ source: 'counts', log });
  expect(radio).not.toHaveProperty('countsByRank');
});

test('an environment or a layout moves only inputs that still have their usual values', () => {
  const radioOf = ({ system }) => system.radio;
  const typed = withRadio(cell, { radius: 321, antennaHeight: 17, snrGap: 5 });
  expect(radioOf(withEnvironment(cell, 'RMa'))).toMatchObject({ radius: 400, antennaHeight: 35 });
  expect(radioOf(withEnvironment(typed, 'RMa'))).toMatchObject({ radius: 321, antennaHeight: 17 });
  expect(radioOf(withLayout(cell, 'network'))).toMatchObject({ otherLosses: 3, snrGap: 3 });
  expect(radioOf(withLayout(typed, 'network'))).toMatchObject({ otherLosses: 10, snrGap: 5 });
});

test('traffic by area is the same traffic, as sessions and as subscribers', () => {
  const finite = withParameter(
    withOptional(withServiceAdded(cell), { parameter: 'sources', service: 1 }, true),
    { parameter: 'sources', service: 1 },
    37,
  );
  const byArea = withPerKm2(finite, true);
  const [sessions, subscribers] = byArea.system.services;
  const disc = Math.PI * 0.4 ** 2;
  expect(sessions.sessionsPerHour * disc).toBeCloseTo(1080, 3);
  expect(subscribers.sources * disc).toBeCloseTo(37, 4);
  expect(subscribers.sessionsPerHour).toBe(finite.system.services[1].sessionsPerHour);
  for (const back of [withPerKm2(byArea, false), withRadio(byArea, { source: 'counts' })]) {
    expect(back.system.services).toEqual(finite.system.services);
    expect(back.system.perKm2).toBeUndefined();
  }
  // A sector of the hexagon has (√3/2)·radius².
  const sector = withPerKm2(withLayout(cell, 'network'), true).system.services[0];
  expect(sector.sessionsPerHour * (Math.sqrt(3) / 2) * 0.4 ** 2).toBeCloseTo(1080, 3);
});

test('a copy writes the cell’s numbers into the model once', () => {
  const expected = reference.cases.find(({ name }) => name === 'mid-band example');
  const whole = withRadio(cell, { timeSharing: false, duplex: 'typed', usableShare: 0.65 });
  const mix = cellMix(library(whole), trafficOf(whole.system));
  const scenario = copiedToModel({ ...DEFAULT_SCENARIO, active: 'cell', cell: whole }, mix);
  const { capacity, services } = scenario.model.system;
  expect([scenario.active, capacity, scenario.cell]).toEqual(['model', 273, whole]);
  expect(services).toMatchObject([{ name: 'Video', arrivalRate: 0.3, serviceRate: 1 / 60 }]);
  expect(meanDemand(services[0].demand, capacity) / [expected.meanUnits].flat()[0]).toBeCloseTo(1, 2);
});

test('a copy says what it leaves behind', () => {
  const said = (change, outage) =>
    describeCopy(withRadio(DEFAULT_SCENARIO.cell, change).system, { unitsPerPrb: 4 }, outage);
  expect(said({}, '18%')).toMatch(
    /1\/4 of a PRB.*only estimate.*outages that 18% of the sessions meet.*out of coverage.*neighbours’ load/,
  );
  expect(said({ secondLink: true })).toContain('the second link');
  expect(said({ secondLink: true, layout: 'alone' })).not.toMatch(/second link|neighbours/);
  // Sessions on counts redraw as the paper's do.
  expect(said({ source: 'counts' })).not.toMatch(/estimate|leaves out/);
});
