import { describe, expect, test } from 'vitest';
import { startingState } from '../../model/simulation/paths.ts';
import { buildCell } from '../build-cell.ts';
import { byDistance } from '../channel/by-distance.ts';
import { DEFAULT_CELL } from '../cell.ts';
import options from '../fixtures/cell-options.json';
import reference from '../fixtures/cells.json';
import { cellSimulator, simulateCell } from './simulate-cell.ts';
import { shortLogWarning } from './traffic.ts';

const CERTAIN_ZERO = { mean: 0, halfWidth: 0, reliable: true, doubt: null };
const one = (service, servers = 200) => ({
  servers,
  services: [{ bitrate: 2, arrivalRate: 0.25, serviceRate: 1 / 60, ...service }],
});
const logged = (...pairs) => ({
  ...DEFAULT_CELL,
  source: 'log',
  log: pairs.map(([cqi, seconds]) => ({ cqi, seconds })),
});

/** Two half-widths are four standard errors. */
function expectNear({ mean, halfWidth, reliable }, value, ownHalfWidth = 0) {
  expect(reliable).toBe(true);
  expect(Math.abs(mean - value)).toBeLessThanOrEqual(2 * Math.hypot(halfWidth, ownHalfWidth));
}

/** The blocking of each class of `{ erlangs, units }`. */
function kaufmanRoberts(capacity, classes) {
  const q = [1];
  for (let r = 1; r <= capacity; r++)
    q[r] = classes.reduce((sum, { erlangs, units }) => sum + erlangs * units * (q[r - units] ?? 0), 0) / r;
  const total = (values) => values.reduce((sum, value) => sum + value);
  return classes.map(({ units }) => total(q.slice(-units)) / total(q));
}

test.each([...reference.cases, ...options.cases])(
  'the reference cell “$name”',
  ({ cell, traffic, capacity, services }) => {
    const simulated = simulateCell(cell, traffic, { seed: 1, sessions: 150_000, capacity }).services;
    for (const [k, losses] of services.entries()) {
      for (const [loss, { mean, halfWidth }] of Object.entries(losses)) {
        const estimate = simulated[k][loss];
        // Shadowing has no bound, so the voice cell has outages, if too few for its reference to have met one.
        const unseen = loss === 'outage' && traffic.services[0].bitrate === 0.015;
        // Its calls have priority. They are lost only among themselves, which is possible but never seen.
        const onTop = traffic.services[k].priority > 0;
        if (mean === 0 && !unseen && !onTop) expect(estimate).toEqual(CERTAIN_ZERO);
        else if (mean < 5e-4 && !estimate.reliable) expect(estimate.atMost).toBeGreaterThan(mean);
        // The reference's sample of users adds 1%.
        else expectNear(estimate, mean, Math.hypot(halfWidth, 0.01 * mean));
      }
    }
  },
);

describe('closed forms', () => {
  test.each(['geometry', 'counts'])('a channel from %s that never changes is Kaufman–Roberts', (source) => {
    const cell = { ...DEFAULT_CELL, source, crowdDensity: 0 };
    const { entries } = buildCell(cell).demand;
    const blocking = kaufmanRoberts(
      150,
      entries.map(({ units, probability }) => ({ units, erlangs: 15 * probability })),
    );
    const [losses] = simulateCell(cell, one({}), {
      seed: 2,
      sessions: 300_000,
      capacity: 150,
      streams: 3,
    }).services;
    expectNear(
      losses.blocking,
      entries.reduce((sum, { probability }, i) => sum + probability * blocking[i], 0),
    );
    expect(losses).toMatchObject({ termination: CERTAIN_ZERO, outage: CERTAIN_ZERO });
  });

  test('when a blockage cuts every link, it races the session’s end; and an outage keeps the server', () => {
    const cell = { ...DEFAULT_CELL, radius: 10, transmitPower: 20, blockageLoss: 100, crowdDensity: 0.2 };
    const crossings = ((2 / Math.PI) * 0.2 * 10 * 0.2) / 8.5;
    const odds = crossings / (crossings + 1 / 60);
    const [losses] = simulateCell(cell, one({ arrivalRate: 1 / 60 }, 2), {
      seed: 3,
      sessions: 100_000,
    }).services;
    expectNear(losses.outage, odds);
    // Erlang B for 1 Erlang on 2 servers.
    expectNear(losses.blocking, 0.2);
    expect(byDistance(cell, one({}).services[0])).toMatchObject([
      { distance: 10, blockedPrbs: null, outage: expect.closeTo(odds, 6) },
    ]);
  });

  test.each([
    logged([15, 1]),
    { ...DEFAULT_CELL, source: 'counts', counts: Array(15).fill(0).with(14, 1) },
    { ...DEFAULT_CELL, radius: 10 },
  ])('a guard keeps the last blocks for the other service, from $source', (cell) => {
    // Sessions of 2 blocks offer 1 and 2 Erlangs to 4 blocks: 0, 1 and 2 sessions weigh 2, 6 and 3.
    const [service] = one({ bitrate: 2, arrivalRate: 1 / 60 }).services;
    const traffic = { servers: 9, services: [service, { ...service, arrivalRate: 2 / 60, guard: 1 }] };
    const { services, overall } = simulateCell(cell, traffic, { seed: 1, sessions: 30_000, capacity: 4 });
    for (const [estimates, blocking, sessions] of [
      [services[0], 3 / 11, 8 / 11],
      [services[1], 9 / 11, 4 / 11],
      [overall, 7 / 11, 12 / 11],
    ]) {
      expectNear(estimates.blocking, blocking);
      expectNear(estimates.meanCustomers, sessions);
      expectNear(estimates.meanOccupied, 2 * sessions);
    }
  });

  test.each([logged([15, 1]), { ...DEFAULT_CELL, source: 'counts', counts: Array(15).fill(0).with(14, 1) }])(
    'shared in time, sessions from $source hold twentieths of up to 10,000 blocks',
    (cell) => {
      // 0.7 Mbit/s takes 0.433 blocks, so 0.45: two sessions fit outside the guard, which is Erlang B again.
      const traffic = one({ bitrate: 0.7, arrivalRate: 1 / 60, guard: 9999 });
      const { overall } = simulateCell({ ...cell, timeSharing: true }, traffic, {
        seed: 1,
        sessions: 30_000,
        capacity: 10_000,
      });
      expectNear(overall.blocking, 0.2);
      expectNear(overall.meanOccupied, 0.8 * 0.45);
    },
  );

  // A session alone starts within the 90 s at CQI 15, and meets their end with these odds.
  const odds = (60 / 90) * (1 - Math.exp(-90 / 60));
  const replay = (cqi, seed, sessions) =>
    simulateCell(logged([15, 50], [cqi, 5], [15, 40]), one({ arrivalRate: 1e-6 }, 1), {
      seed,
      sessions,
      capacity: 10,
    }).services[0];

  test('a replay runs into a demand that never fits', () => {
    expectNear(replay(1, 1, 50_000).termination, odds);
  });

  test('95% of the intervals cover the odds that it runs into a gap', () => {
    const runs = Array.from({ length: 200 }, (_, seed) => replay(0, seed, 1000).outage);
    const hits = runs.filter(
      ({ reliable, mean, halfWidth }) => reliable && Math.abs(mean - odds) <= halfWidth,
    );
    // The 0.01% and 99.96% quantiles of Binomial(200, 0.95).
    expect(hits.length).toBeGreaterThanOrEqual(177);
    expect(hits.length).toBeLessThanOrEqual(198);
  });

  test('95% of the intervals cover the mean blocks of two services together', () => {
    // 2 Erlangs of two blocks on 2 servers: Erlang B is 0.4.
    const [service] = one({ arrivalRate: 1 / 60 }).services;
    const traffic = { servers: 2, services: [service, service] };
    const hits = Array.from(
      { length: 200 },
      (_, seed) => simulateCell(logged([15, 1]), traffic, { seed, sessions: 3000 }).overall.meanOccupied,
    ).filter(({ reliable, mean, halfWidth }) => reliable && Math.abs(mean - 2 * 2 * 0.6) <= halfWidth);
    expect(hits.length).toBeGreaterThanOrEqual(177);
    expect(hits.length).toBeLessThanOrEqual(198);
  });

  test('with counts, sessions redraw at their service’s γ', () => {
    // A quarter of the demands never fit, so a session ends at rate μ and is terminated at rate γ/4.
    const cell = { ...DEFAULT_CELL, source: 'counts', counts: Array(15).fill(0).with(0, 1).with(14, 3) };
    const [losses] = simulateCell(cell, one({ signalRate: 2 / 60 }, 5), {
      seed: 4,
      sessions: 50_000,
      capacity: 20,
    }).services;
    expectNear(losses.termination, 1 / 3);
  });
});

test('overall, termination and outage are shares of all the accepted sessions', () => {
  const { cell, traffic, capacity, services } = options.cases[2];
  // A field that the cell does not know changes nothing, even one that a mix has.
  const withExtra = { ...traffic, services: traffic.services.map((service) => ({ ...service, demand: 1 })) };
  const { overall } = simulateCell(cell, withExtra, { seed: 1, sessions: 150_000, capacity });
  const [calls, video] = traffic.services.map(
    ({ arrivalRate }, k) => arrivalRate * (1 - services[k].blocking.mean),
  );
  for (const loss of ['termination', 'outage']) {
    const mean = (calls * services[0][loss].mean + video * services[1][loss].mean) / (calls + video);
    expectNear(overall[loss], mean, 0.01 * mean);
  }
});

test('the picture by distance adds up to the simulated cell', () => {
  const { cell, traffic } = reference.cases.find(({ name }) => name === '28 GHz example');
  const rows = byDistance({ ...cell, crowdDensity: 0.03 }, traffic.services[0], 400);
  const mean = (term) =>
    rows.reduce((sum, row) => sum + row.distance * term(row), 0) /
    (rows.reduce((sum, row) => sum + row.distance, 0) / 0.99);
  expect(rows.every(({ clearPrbs, blockedPrbs }) => blockedPrbs >= clearPrbs)).toBe(true);
  expect(mean((row) => row.outOfCoverage) / buildCell(cell).outOfCoverage).toBeCloseTo(1, 1);
  const [{ outage }] = simulateCell({ ...cell, crowdDensity: 0.03 }, traffic, {
    seed: 5,
    sessions: 100_000,
    capacity: 5000,
  }).services;
  expectNear(
    outage,
    mean((row) => row.outage),
  );
});

test('the paths of a cell or log are made once, and again when it is changed in place', () => {
  const paths = (cell) => cellSimulator(cell, one({})).system.paths;
  const [cell, measured] = [{ ...DEFAULT_CELL }, logged([9, 5], [3, 1])];
  expect(paths(cell)).toBe(paths(cell));
  expect(paths({ ...measured, bandwidth: 20 })).toBe(paths(measured));
  cell.radius = 20;
  measured.log[1].seconds = 2;
  expect(paths(cell)).toEqual(paths(structuredClone(cell)));
  expect([...paths(measured).durations]).toEqual([5, 2]);
});

test.each([
  [{ radius: 402 }, DEFAULT_CELL],
  [{ transmitPower: 44.05 }, DEFAULT_CELL],
  [{ indoorShare: 0.002 }, DEFAULT_CELL],
  // Every blockage cuts the link here, so an outage depends on the session's own path alone.
  [
    { crowdDensity: 0.101 },
    { ...DEFAULT_CELL, radius: 10, transmitPower: 20, blockageLoss: 100, crowdDensity: 0.1 },
  ],
])('one seed offers like sessions to a cell that differs in %j', (change, base) => {
  const run = (cell, seed) => simulateCell(cell, one({}), { seed, sessions: 4000, capacity: 180 }).overall;
  const squares = [1, 2, 3, 4, 5, 6].flatMap((seed) => {
    const [a, b] = [run(base, seed), run({ ...base, ...change }, seed)];
    return ['meanOccupied', 'outage'].map(
      (metric) => ((a[metric].mean - b[metric].mean) / a[metric].halfWidth) ** 2,
    );
  });
  // Independent runs would differ by 0.7 half-widths, as a root mean square.
  expect(Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length)).toBeLessThan(0.3);
});

test('the same random numbers start a session at much the same distance in a cell with 1 dB more', () => {
  const [a, b] = [44, 45].map(
    (transmitPower) => cellSimulator({ ...DEFAULT_CELL, transmitPower }, one({})).system.paths,
  );
  // A clear path's mean duration is inversely proportional to its length.
  const ratios = Array.from({ length: 900 }, (_, i) => {
    const numbers = [(i + 0.5) / 900, ((i % 30) + 0.5) / 30];
    return a.durations[startingState(a, ...numbers)] / b.durations[startingState(b, ...numbers)];
  }).filter((ratio) => ratio > 0 && ratio < Infinity);
  expect(ratios.filter((ratio) => Math.abs(Math.log(ratio)) < 0.1).length / ratios.length).toBeGreaterThan(
    0.8,
  );
});

test('a cell that covers nobody is refused', () => {
  expect(() => cellSimulator({ ...DEFAULT_CELL, transmitPower: -30, otherLosses: 60 }, one({}))).toThrow(
    expect.objectContaining({ field: 'radius' }),
  );
});

test('a log of a few session lengths is too short', () => {
  const services = [{ serviceRate: 1 / 5 }, { name: 'Video', serviceRate: 1 / 60 }];
  expect(shortLogWarning(logged([9, 600]), services)).toMatch(/10 min.*Video.*60 s.*20 min/);
  expect(shortLogWarning(logged([9, 600]), services.slice(0, 1))).toBeNull();
});

test.each([
  ['sessions', one({}), { seed: 1 }],
  ['seed', one({}), undefined],
  ['capacity', one({}), { seed: 1, sessions: 9, capacity: 0 }],
  ['services[0].bitrate', one({ bitrate: 2e6 }), { seed: 1, sessions: 9 }],
  ['services[0].guard', one({ guard: 0.5 }), { seed: 1, sessions: 9 }],
  ['traffic', null, { seed: 1, sessions: 9 }],
])('refuses a bad %s', (field, traffic, options) => {
  expect(() => simulateCell(DEFAULT_CELL, traffic, options)).toThrow(
    expect.objectContaining({ name: 'RelsError', field }),
  );
});
