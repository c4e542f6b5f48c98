import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decades, lines, mixes, table, unit } from '../fixtures/helpers.js';
import fixture from '../fixtures/priorities-and-sources.json';
import { finish } from '../task.ts';
import { mixSimulator } from './mix-simulator.ts';
import { pathSimulator } from './path-simulator.ts';
import { pathsOf } from './paths.ts';
import { simulateMix } from './simulate.ts';
import { advanceInTurn, requestsFor } from './stream.ts';
import { readSlots, regroup, ROW_LENGTH } from './tally.ts';

const CASES = fixture.cases.filter(({ real }) => real);
const CERTAIN_ZERO = { mean: 0, halfWidth: 0, reliable: true, doubt: null };
const twoSized = ({ services }) => services.filter(({ demand }) => demand.entries.length > 1);

/** To redraw between two sizes is to follow a path between them. So a mix with one such service can go on paths. */
function onPaths(mix) {
  const [{ signalRate, demand } = unit(1, { signalRate: 1, demand: table({ 1: 0.5, 2: 0.5 }) })] =
    twoSized(mix);
  const shares = demand.entries.map(({ probability }) => probability);
  const states = {
    timing: 'exponential',
    levels: Uint8Array.of(1, 2),
    durations: Float64Array.from(shares, (share) => 1 / (signalRate * (1 - share))),
    next: Int32Array.of(1, 0),
  };
  const services = mix.services.map(({ demand: { entries }, ...service }) => ({
    ...service,
    units: [entries[0].units, entries.at(-1).units],
  }));
  return { ...mix, services, paths: pathsOf(states, shares) };
}

const fitsPaths = ({ mix }) =>
  twoSized(mix).length < 2 && twoSized(mix).every(({ demand }) => demand.entries.length === 2);
const statesOf = ({ system }, events, seed = 1) =>
  finish(advanceInTurn(requestsFor(system, { seed, streams: 1, events })));

/** Two half-widths are four standard errors. */
function expectNear({ mean, halfWidth, reliable }, value, ownHalfWidth = 0) {
  expect(reliable).toBe(true);
  expect(Math.abs(mean - value)).toBeLessThanOrEqual(2 * Math.hypot(halfWidth, ownHalfWidth));
}

function erlangB(servers, load) {
  let blocking = 1;
  for (let n = 1; n <= servers; n++) blocking = (load * blocking) / (n + load * blocking);
  return blocking;
}

describe.each([
  ['customers who redraw', mixSimulator, CASES],
  ['customers on paths', (mix) => pathSimulator(onPaths(mix)), CASES.filter(fitsPaths)],
])('%s', (_, simulatorOf, cases) => {
  function run(mix, events, seed) {
    const simulator = simulatorOf(mix);
    return simulator.estimates(statesOf(simulator, events, seed));
  }

  test.each(cases)('the real system: $name', ({ mix, real }) => {
    for (const [k, estimates] of run(mix, 600_000).services.entries()) {
      for (const [metric, value] of Object.entries(real[k])) {
        if (value === 0) expect(estimates[metric], metric).toEqual(CERTAIN_ZERO);
        else expectNear(estimates[metric], value);
      }
    }
  });

  test('95% of the intervals cover it, by service and overall', () => {
    const { mix, real } = CASES.find(({ name }) => name === 'two populations, one with priority');
    const attempts = mix.services.map((one, k) => one.arrivalRate * (one.sources - real[k].meanCustomers));
    const accepted = attempts.map((rate, k) => rate * (1 - real[k].blocking));
    const average = (metric, [a, b]) => (a * real[0][metric] + b * real[1][metric]) / (a + b);
    const overall = {
      blocking: average('blocking', attempts),
      termination: average('termination', accepted),
      preemption: average('preemption', accepted),
    };
    const runs = Array.from({ length: 200 }, (_, seed) => run(mix, 16_000, seed));
    for (const [k, values] of [...real, overall].entries()) {
      for (const [metric, value] of Object.entries(values).filter(([, value]) => value > 0.02)) {
        const hits = runs
          .map((one) => (one.services[k] ?? one.overall)[metric])
          .filter(({ reliable, mean, halfWidth }) => reliable && Math.abs(mean - value) <= halfWidth);
        // The 0.01% and 99.96% quantiles of Binomial(200, 0.95).
        expect(hits.length, `${k} ${metric}`).toBeGreaterThanOrEqual(177);
        expect(hits.length, `${k} ${metric}`).toBeLessThanOrEqual(198);
      }
    }
  });

  test('the top service sees the system as if it were alone', () => {
    const top = unit(2, { signalRate: 3, demand: table({ 1: 0.6, 5: 0.4 }), guard: 1 });
    const mix = {
      servers: 5,
      capacity: 12,
      services: [unit(9, { priority: -3, demand: table({ 2: 1 }) }), top],
    };
    const [alone] = run({ ...mix, services: [top] }, 200_000, 2).services;
    const [, above] = run(mix, 400_000).services;
    for (const metric of ['blocking', 'termination', 'meanCustomers', 'meanOccupied'])
      expectNear(above[metric], alone[metric].mean, alone[metric].halfWidth);
  });

  test('with unit sizes, each priority is blocked by Erlang B of its own load and all above it', () => {
    const { services } = run(lines(6, unit(2, { priority: 5 }), unit(3, { priority: -1 }), unit(1)), 200_000);
    [2, 6, 3].forEach((load, k) => expectNear(services[k].blocking, erlangB(6, load)));
  });

  test('blocking tells the attempts that find no server from those that find no units', () => {
    // 1 Erlang each of sizes 1 and 3 on 2 servers and 3 units: none, one small, two small and one large weigh 2, 2, 1, 2.
    const mix = { servers: 2, capacity: 3, services: [unit(1), unit(1, { demand: table({ 3: 1 }) })] };
    const { services, overall } = run(mix, 100_000);
    for (const { noServer } of [...services, overall]) expectNear(noServer, 1 / 7);
    expectNear(services[0].blocking, 3 / 7);
    expect(run({ ...mix, servers: 4 }, 1000).overall.noServer).toEqual(CERTAIN_ZERO);
    // Engset's 1.66% for ten sources on five lines. A lower priority is in nobody's way.
    const [top] = run(
      { ...lines(5, unit(0.25, { sources: 10, priority: 1 }), unit(2)), capacity: 9 },
      300_000,
    ).services;
    expectNear(top.noServer, 0.0166);
  });

  test('a customer who holds no units is pre-empted for its server only', () => {
    const services = [
      unit(1, { demand: table({ 0: 1 }), priority: -1, sources: 3 }),
      unit(1),
      unit(1, { priority: 1 }),
    ];
    const preempted = (servers) =>
      run({ servers, capacity: 1, services }, 30_000).services[0].preemption.mean;
    expect(preempted(9)).toBe(0);
    expect(preempted(2)).toBeGreaterThan(0.1);
  });

  test('a service of many customers starts near its mean, so a run of one lifetime is not far off', () => {
    const mix = lines(5000, unit(2000), unit(1, { sources: 2000 }));
    const [poisson, sources] = run(mix, 6000).services.map(({ meanCustomers }) => meanCustomers.mean);
    // Four standard deviations. From empty they would be hundreds short.
    expect(Math.abs(poisson - 2000)).toBeLessThan(180);
    expect(Math.abs(sources - 1000)).toBeLessThan(90);
  });

  test('four streams share the lifetimes that a run needs, and 95% of their intervals still cover Erlang B', () => {
    // Each stream spans about 110 lifetimes.
    const simulator = simulatorOf(lines(20, unit(18)));
    const runs = Array.from(
      { length: 200 },
      (_, seed) =>
        simulator.estimates(
          finish(advanceInTurn(requestsFor(simulator.system, { seed, streams: 4, events: 16_000 }))),
        ).overall.blocking,
    );
    const hits = runs.filter(
      ({ reliable, mean, halfWidth }) => reliable && Math.abs(mean - erlangB(20, 18)) <= halfWidth,
    );
    expect(hits.length).toBeGreaterThanOrEqual(177);
    expect(hits.length).toBeLessThanOrEqual(198);
  });

  test('equal priorities change nothing', () => {
    expect(run(lines(3, unit(1, { priority: 7 }), unit(2, { priority: 7 })), 20_000)).toEqual(
      run(lines(3, unit(1), unit(2)), 20_000),
    );
  });

  test('a million sources are Poisson arrivals', () => {
    expectNear(run(lines(5, unit(2e-6, { sources: 1e6 })), 100_000).overall.blocking, erlangB(5, 2));
  });

  test('eager sources take no more events, and keep their digits', () => {
    // One source is always in service. The other is idle, and accepted once for each of the λ/μ times that it tries.
    const { blocking, meanCustomers } = run(lines(1, unit(1e3, { sources: 2 })), 50_000).overall;
    expectNear(blocking, 1e3 / (1e3 + 1));
    expect(blocking.halfWidth).toBeLessThan(1e-4);
    expectNear(meanCustomers, 2e3 / (2e3 + 1));
    // A single source that asks at once again is refused whenever it draws the size that never fits.
    const choosy = unit(1e12, { sources: 1, signalRate: 1e-9, demand: table({ 1: 0.7, 9: 0.3 }) });
    expectNear(run(lines(2, choosy), 50_000).overall.blocking, 0.3);
  });

  test('sources that all fit are never lost, whatever a lower priority does', () => {
    const few = unit(1e6, { sources: 3, priority: 1, signalRate: 1, demand: table({ 1: 0.5, 3: 0.5 }) });
    const { services, overall } = run(lines(9, few, unit(5)), 50_000);
    expect(services[0]).toMatchObject({ blocking: CERTAIN_ZERO, termination: CERTAIN_ZERO });
    expect(overall.preemption).toMatchObject({ reliable: true, mean: expect.toSatisfy((mean) => mean > 0) });
  });

  test('a busy low priority is no evidence that the top one is seldom blocked', () => {
    const { blocking } = run(lines(3, unit(0.1, { priority: 1 }), unit(100, { serviceRate: 100 })), 900_000)
      .services[0];
    expect(blocking.reliable).toBe(false);
    // It has about 450 arrivals, which cannot show a loss to be below 3 in 450.
    expect(blocking.atMost).toBeGreaterThan(3 / 450);
  });
});

test('pre-emption is also given as a share of all arrivals', () => {
  // On one line, the low service is accepted a third of the time, and then pre-empted at even odds.
  const { services, overall } = simulateMix(lines(1, unit(1), unit(1, { priority: 1 })), {
    seed: 1,
    events: 50_000,
  });
  expectNear(services[0].preemptionOffered, 1 / 6);
  expectNear(overall.preemptionOffered, 1 / 12);
  expect(services[1].preemptionOffered).toEqual(CERTAIN_ZERO);
});

test('no loss that is called impossible ever happens, and every number is finite', () => {
  const options = fc.record(
    { priority: fc.integer({ min: -1, max: 1 }), sources: fc.integer({ min: 1, max: 4 }) },
    { requiredKeys: [] },
  );
  const rates = fc.oneof({ weight: 3, arbitrary: decades(-1, 1) }, decades(-12, 12));
  const property = fc.property(mixes(14, rates), fc.tuple(options, options, options), (plain, more) => {
    const mix = { ...plain, services: plain.services.map((service, k) => ({ ...service, ...more[k] })) };
    const simulator = mixSimulator(mix);
    const states = statesOf(simulator, 1000);
    const width = mix.services.length * ROW_LENGTH;
    const [tallies] = readSlots(regroup(states[0].slots, width, 1), width);
    const { services, overall } = simulator.estimates(states);
    for (const { mean, halfWidth } of [...services, overall].flatMap(Object.values))
      expect(mean >= 0 && Number.isFinite(mean + halfWidth)).toBe(true);
    for (const [k, { blocking, signalLoss, preemption }] of services.entries()) {
      const seen = [tallies[k].blockedTime, tallies[k].misfits, tallies[k].preemptions];
      [blocking, signalLoss, preemption].forEach(
        ({ reliable, mean }, i) => reliable && mean === 0 && expect(seen[i]).toBe(0),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['priority', 0.5],
  ['priority', 1_000_001],
  ['priority', '1'],
  ['sources', 0],
  ['sources', 2.5],
  ['sources', 1_000_001],
  ['sources', null],
])('a %s of %o is refused by name', (field, value) => {
  expect(() => simulateMix(lines(1, unit(1), unit(1, { [field]: value })), { seed: 1, events: 1 })).toThrow(
    expect.objectContaining({ field: `services[1].${field}`, message: expect.stringContaining(field) }),
  );
});
