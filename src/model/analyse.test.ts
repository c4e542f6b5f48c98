import { expect, test } from 'vitest';
import { analyse, analyseMix } from './analyse.ts';
import { expectClose, table } from './fixtures/helpers.js';
import noSignals from './fixtures/no-signals.json';
import solved from './fixtures/solved.json';

const sum = (values) => values.reduce((a, b) => a + b, 0);

test('blocking by size is the class blocking of the Kaufman–Roberts example', () => {
  const { system } = noSignals.cases.find((c) => c.source.includes('class blocking 0.1721854 and 0.3818984'));
  const [one, two] = analyse(system).distributions.blockingBySize;
  expect([one.units, two.units]).toEqual([1, 2]);
  expect(one.blocking).toBeCloseTo(0.1721854, 6);
  expect(two.blocking).toBeCloseTo(0.3818984, 6);
});

test.each(solved.cases)('the distributions give the reference means: $name', ({ system, exact }) => {
  const { occupied, customers, blockingBySize } = analyse(system).distributions;
  expect([occupied.length, customers.length]).toEqual([system.capacity + 1, system.servers + 1]);
  expect(sum(occupied)).toBeCloseTo(1, 10);
  const means = {
    meanOccupied: sum(occupied.map((p, r) => p * r)),
    meanCustomers: sum(customers.map((p, n) => p * n)),
    blocking: sum(blockingBySize.map((size) => size.probability * size.blocking)),
  };
  const { meanOccupied, meanCustomers, blocking } = exact;
  expectClose(means, { meanOccupied, meanCustomers, blocking }, 1e-6);
});

test('blocking by size heeds the guard', () => {
  // Without signals, a guard of 2 on 7 units leaves the link of 5. Its weights by r are the Kaufman–Roberts recursion.
  const service = { arrivalRate: 3, serviceRate: 1, signalRate: 0, demand: table({ 1: 2 / 3, 2: 1 / 3 }) };
  const weights = [1, 2, 3, 10 / 3, 19 / 6, 13 / 5];
  const { distributions } = analyseMix({ servers: 7, capacity: 7, services: [{ ...service, guard: 2 }] });
  const [one, two] = distributions.blockingBySize[0];
  expectClose(one, { blocking: weights[5] / sum(weights) }, 1e-6);
  expectClose(two, { blocking: (weights[4] + weights[5]) / sum(weights) }, 1e-6);
});
