import { expect, test } from 'vitest';
import { buildCell, cellMix, chainMix } from '../build-cell.ts';
import { DEFAULT_CELL } from '../cell.ts';
import { byDistance } from '../channel/by-distance.ts';
import { ROUGH_SAMPLE } from '../channel/sample.ts';
import reference from '../fixtures/continuity.json';
import { expectReference } from '../fixtures/helpers.js';
import { simulateCell } from './simulate-cell.ts';
import { surveyCell } from './survey.ts';

const [single, tolerant, paired] = reference.cases;
const { traffic } = single;

test.each(reference.cases)('the reference cell “$name”', (one) => expectReference(one, 40_000));

test('a log’s outage counts only for the services that it outlasts', () => {
  const log = [
    { cqi: 9, seconds: 10 },
    { cqi: 0, seconds: 2 },
  ];
  const service = { bitrate: 0.1, arrivalRate: 0.1, serviceRate: 0.05 };
  const services = [0, 1.5, 2].map((outageTolerance) => ({ ...service, outageTolerance }));
  const cell = { ...DEFAULT_CELL, source: 'log', log };
  const result = simulateCell(cell, { servers: 99, services }, { seed: 1, sessions: 30_000 });
  // A session must outlive what is left of the 10 s, and then its tolerance.
  const reached = (1 - Math.exp(-0.5)) / 0.5;
  for (const [k, share] of [reached, reached * Math.exp(-0.075), 0].entries()) {
    const { mean, halfWidth } = result.services[k].outage;
    expect(Math.abs(mean - share)).toBeLessThanOrEqual(2 * halfWidth);
  }
});

test('the odds of an outage by distance follow the tolerance, as the simulation does', () => {
  // All users stand at 10 m, where a blockage takes them beyond the uplink's limit.
  const cell = { ...DEFAULT_CELL, radius: 10, crowdDensity: 2, blockageLoss: 60, uplinkLimit: 100 };
  const service = { bitrate: 0.1, arrivalRate: 0.1, serviceRate: 0.1, outageTolerance: 0.8 };
  const { outage } = simulateCell(
    cell,
    { servers: 99, services: [service] },
    { seed: 1, sessions: 20_000 },
  ).overall;
  expect(Math.abs(byDistance(cell, service)[0].outage - outage.mean)).toBeLessThan(2 * outage.halfWidth);
  expect(outage.halfWidth).toBeLessThan(0.01);
});

test('a second link changes no demand without a crowd, and lowers it and the neighbours’ load with one', () => {
  const survey = (cell, crowdDensity) =>
    surveyCell({ ...cell, crowdDensity, neighbourLoad: undefined }, traffic, 600, ROUGH_SAMPLE);
  expect(survey(paired.cell, 0).services[0].meanPrbs).toBeCloseTo(
    survey(single.cell, 0).services[0].meanPrbs,
    9,
  );
  expect(survey(paired.cell, 1).neighbourLoad).toBeLessThan(0.9 * survey(single.cell, 1).neighbourLoad);
});

test('with two links, sessions of several services with guards, priorities and sources are conserved', () => {
  const [video] = traffic.services;
  const calls = { bitrate: 1, arrivalRate: 0.02, serviceRate: 0.05, sources: 30, priority: 1 };
  const cell = { ...paired.cell, uplinkLimit: 135 };
  const both = { servers: 1000, services: [{ ...video, guard: 5, maxPrbs: 4, outageTolerance: 1 }, calls] };
  const { services } = simulateCell(cell, both, { seed: 1, sessions: 10_000, capacity: 50 });
  const { blocking, termination, preemption, meanCustomers } = services[0];
  expect(preemption.mean).toBeGreaterThan(0.01);
  // Sessions end at rate μ each, and those that do are the ones neither blocked nor terminated.
  const completed = video.arrivalRate * (1 - blocking.mean) * (1 - termination.mean);
  expect((meanCustomers.mean * video.serviceRate) / completed).toBeCloseTo(1, 1);
});

test('a crowd that never lets go of a path is simulated with two links as well', () => {
  const cell = { ...paired.cell, crowdDensity: 10, walkingSpeed: 30, blockageDuration: 60 };
  const { overall } = simulateCell(cell, traffic, { seed: 1, sessions: 2000 });
  expect(overall.outage.mean).toBe(0);
  expect(overall.meanCustomers.mean).toBeGreaterThan(1);
});

test('the chain’s functions refuse what is simulated only, or say that they leave it out', () => {
  const refusal = (field) =>
    expect.objectContaining({ field, message: expect.stringContaining('simulateCell') });
  expect(() => cellMix(paired.cell, traffic)).toThrow(refusal('secondLink'));
  expect(() => cellMix(single.cell, tolerant.traffic)).toThrow(refusal('services[0].outageTolerance'));
  expect(chainMix(paired.cell, tolerant.traffic)).toEqual(cellMix(single.cell, traffic));
  expect(buildCell(paired.cell)).toEqual({
    ...buildCell(single.cell),
    warnings: [expect.stringContaining('secondLink')],
  });
  // Counts have no outages, so a tolerance means nothing to them.
  const counted = { ...single.cell, source: 'counts' };
  expect(cellMix(counted, tolerant.traffic)).toEqual(cellMix(counted, traffic));
});
