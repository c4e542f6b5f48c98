import { expect, test } from 'vitest';
import { buildCell } from '../build-cell.ts';
import { DEFAULT_CELL } from '../cell.ts';
import { dimensionCell } from './dimension-cell.ts';
import withOptions from '../fixtures/cell-options.json';
import reference from '../fixtures/cells.json';
import { simulateCell } from './simulate-cell.ts';

const USUAL = { maxBlocking: 0.01, maxTermination: 0.02 };
/** Large losses take short runs. */
const LOOSE = { seed: 1, limits: [{ maxBlocking: 0.1, maxTermination: 0.2 }] };
const video = (arrivalRate) => ({
  servers: 200,
  services: [{ bitrate: 2, arrivalRate, serviceRate: 1 / 60 }],
});

// The benchmark holds every reference cell to its capacity; these two are the quickest with terminations.
test.each([
  ['28 GHz, few people', 400, 0],
  ['a short log', 35, 1],
])('the reference cell “%s”', (name, bandwidth, warned) => {
  const { cell, traffic, least } = reference.cases.find((one) => one.name === name);
  const { value, range, services, carrier, binding, warnings } = dimensionCell(cell, traffic, {
    limits: [USUAL],
    seed: 1,
  });
  expect(Math.abs(value / least - 1)).toBeLessThanOrEqual(0.02);
  expect(range[1] - range[0]).toBeLessThanOrEqual(0.03 * least);
  expect(services[0].termination.mean).toBeLessThanOrEqual(0.02);
  expect(services[0].outage.mean).toBeGreaterThan(0.1);
  expect([binding.limit, carrier.narrowest.bandwidth, warnings.length]).toEqual([
    'termination',
    bandwidth,
    warned,
  ]);
});

test.each(withOptions.cases)('the reference cell “$name”', ({ cell, traffic, least }) => {
  const limits = traffic.services.map(() => USUAL);
  const { value, range, estimate } = dimensionCell(cell, traffic, { limits, seed: 1 });
  expect(Math.abs(value - least)).toBeLessThanOrEqual(Math.max(1, 0.02 * least));
  // Also where the termination falls by only 1% for each 1% of capacity, as it does with twelve sources.
  expect(range[1] - range[0]).toBeLessThanOrEqual(Math.max(1, 0.03 * least));
  // In PRBs too, whatever the chain counts in.
  if (traffic.services[0].priority) expect(estimate).toBeNull();
  else expect(Math.abs(estimate / least - 1)).toBeLessThan(0.25);
});

test('the most subscribers of a cell whose sessions all need the same are Engset’s', () => {
  const cell = { ...DEFAULT_CELL, source: 'log', log: [{ cqi: 9, seconds: 1e5 }] };
  const [{ units }] = buildCell({ ...cell, bitrate: 2 }).demand.entries;
  const traffic = { servers: 99, services: [{ bitrate: 2, arrivalRate: 0.25, serviceRate: 1, sources: 1 }] };
  const limits = [{ maxBlocking: 0.02, maxTermination: 0.01 }];
  // On 5 lines, 10 sources lose 1.66%, and 11 lose 2.54%.
  expect(
    dimensionCell(cell, traffic, { vary: 'sources', service: 0, capacity: 5 * units, limits, seed: 1 }),
  ).toMatchObject({
    value: 10,
    range: [10, 10],
    estimate: 10,
  });
});

test('a reason counts in PRBs, where the chain counts more finely', () => {
  const { cell, traffic } = withOptions.cases.find(({ name }) => name === 'voice, shared in time');
  const { reason } = dimensionCell(cell, traffic, { limits: [USUAL], seed: 1, vary: 'servers', capacity: 2 });
  expect(reason).toMatch(/at least \d+(\.\d+)? PRBs in use on average, and the number of PRBs is 2\./);
  expect(reason).not.toMatch(/server|customer|unit/i);
});

// On these carriers the blocking is at least a fifth away from its limit, so the noise cannot turn the choice.
test.each([
  ['density', 10, 33, 5, 30],
  ['total', 5, 36, 3, 36],
])(
  'at the same %s, %i MHz at %i dBm holds, and %i MHz does not',
  (comparePower, width, power, narrower, itsPower) => {
    const lte = { range: 'LTE', subcarrierSpacing: 15_000, bandwidth: 20, cqiTable: 1, transmitPower: 36 };
    const cell = { ...DEFAULT_CELL, ...lte, comparePower };
    const traffic = { servers: 200, services: [{ bitrate: 1, arrivalRate: 0.05, serviceRate: 1 / 60 }] };
    const blockingOn = (bandwidth, transmitPower) =>
      simulateCell({ ...cell, bandwidth, transmitPower }, traffic, { seed: 2, sessions: 30_000 }).services[0]
        .blocking.mean;
    const { carrier } = dimensionCell(cell, traffic, {
      seed: 1,
      limits: [{ maxBlocking: 0.078, maxTermination: 1 }],
    });
    expect(carrier).toMatchObject({
      narrowest: { bandwidth: width },
      marginal: false,
      transmitPower: expect.closeTo(power, 1),
    });
    expect(blockingOn(width, carrier.transmitPower)).toBeLessThan(0.07);
    expect(blockingOn(narrower, itsPower)).toBeGreaterThan(0.09);
  },
);

test('a voice cell says whether its sessions or its PRBs bind, in a cell’s words', () => {
  const cell = { ...DEFAULT_CELL, source: 'counts', timeSharing: true };
  const calls = (servers) => ({
    servers,
    services: [{ bitrate: 0.015, arrivalRate: 1, serviceRate: 1 / 20 }],
  });
  const most = (servers, capacity) =>
    dimensionCell(cell, calls(servers), { ...LOOSE, vary: 'load', capacity });
  expect([most(10, 100).bottleneck, most(1000, 2).bottleneck]).toEqual(['servers', 'capacity']);
  const { bottleneck, reason, unmet, remedies } = dimensionCell(cell, calls(10), LOOSE);
  expect([bottleneck, unmet.limit, remedies[0]]).toEqual([
    'servers',
    'blocking',
    { change: 'servers', to: 'more' },
  ]);
  expect(reason).not.toMatch(/server|customer|unit/i);
});

test('a misspelt option of the cell or of the goal draws a warning', () => {
  const goal = { ...LOOSE, limits: [{ ...LOOSE.limits[0], maxOutages: 0.1 }] };
  const { warnings } = dimensionCell({ ...DEFAULT_CELL, timesharing: true }, video(0.05), goal);
  expect(warnings).toEqual([
    expect.stringContaining('“timeSharing”'),
    expect.stringContaining('“maxOutage”'),
  ]);
});

test('no single carrier is wide enough', () => {
  const { value, carrier } = dimensionCell({ ...DEFAULT_CELL, source: 'counts' }, video(1), LOOSE);
  expect(value).toBeGreaterThan(273);
  expect(carrier).toEqual({ narrowest: null, reason: expect.stringContaining('100 MHz, has 273 PRBs') });
});

test('the servers are varied at the capacity that is given', () => {
  // With room for all, Erlang B: 3 Erlangs meet 11% blocking on 5 lines, and 5.2% on 6.
  const goal = { ...LOOSE, vary: 'servers', capacity: 1000 };
  const answer = dimensionCell(DEFAULT_CELL, video(0.05), goal);
  expect([answer.value, answer.carrier]).toEqual([6, undefined]);
  expect(dimensionCell(DEFAULT_CELL, video(0.05), { ...goal, capacity: 5 }).value).toBeNull();
});

test.each([
  ['limits', undefined],
  ['limits', { seed: 1, limits: [USUAL, USUAL] }],
  ['seed', { limits: [USUAL] }],
  ['vary', { ...LOOSE, vary: 'bandwidth' }],
  ['service', { ...LOOSE, vary: 'bitrate', service: 1 }],
  ['maxOutOfCoverage', { ...LOOSE, maxOutOfCoverage: 5 }],
  ['limits[0].maxSlowed', { seed: 1, limits: [{ ...USUAL, maxSlowed: -1 }] }],
])('refuses bad %s', (field, goal) => {
  expect(() => dimensionCell(DEFAULT_CELL, video(1), goal)).toThrow(
    expect.objectContaining({ name: 'RelsError', field }),
  );
});
