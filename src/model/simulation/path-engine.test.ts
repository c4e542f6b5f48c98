import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { realOnPaths } from '../fixtures/real-paths.js';
import { finish } from '../task.ts';
import { PathEngine } from './path-engine.ts';
import { pathSimulator } from './path-simulator.ts';
import { pairedPaths, pathsOf } from './paths.ts';
import { advanceInTurn, requestsFor } from './stream.ts';

const CERTAIN_ZERO = { mean: 0, halfWidth: 0, reliable: true, doubt: null };

/** A link is a cycle of `[level, duration]`, and a user a list of links. */
const cycle = (...numbers) => numbers.flatMap((level, i) => (i % 2 === 0 ? [[level, numbers[i + 1]]] : []));
const NEVER = cycle(0, Infinity);

function pathsFor(users, timing = 'exponential') {
  const [levels, durations, next, weights] = [[], [], [], []];
  const starts = users.map((links) =>
    links.map((link) => {
      const start = levels.length;
      const total = link.reduce((sum, [, duration]) => sum + duration, 0);
      for (const [i, [level, duration]] of link.entries()) {
        levels.push(level);
        durations.push(duration);
        weights.push(link.length > 1 ? duration / total : 1);
        next.push(start + ((i + 1) % link.length));
      }
      return start;
    }),
  );
  const states = {
    timing,
    levels: Uint8Array.from(levels),
    durations: Float64Array.from(durations),
    next: Int32Array.from(next),
  };
  if (users[0].length === 1) return pathsOf(states, weights);
  const [first, second] = [0, 1].map((link) => Int32Array.from(starts, (own) => own[link]));
  return pairedPaths(states, { first, second });
}

function run(mix, paths, events, seed = 1, streams = 1) {
  const { system, estimates } = pathSimulator({ ...mix, paths });
  return estimates(finish(advanceInTurn(requestsFor(system, { seed, streams, events }))));
}

/** Two half-widths are four standard errors. */
function expectNear({ mean, halfWidth, reliable }, value, ownHalfWidth = 0) {
  expect(reliable).toBe(true);
  expect(Math.abs(mean - value)).toBeLessThanOrEqual(2 * Math.hypot(halfWidth, ownHalfWidth));
}

const service = (arrivalRate, units, more = {}) => ({ arrivalRate, serviceRate: 1, units, ...more });

const SYSTEMS = {
  'a move needs a server': [
    { servers: 1, capacity: 3, services: [service(0.8, [2, 1])] },
    [[cycle(2, 0.5, 0, 0.3), cycle(1, 0.4, 0, 0.2)]],
  ],
  'a guard holds against arrivals only, on cycles of three states': [
    { servers: 2, capacity: 4, services: [service(1, [3, 2, 1], { guard: 2, sources: 1 })] },
    [
      [cycle(3, 0.5, 1, 0.3, 1, 0.2), cycle(2, 0.4, 3, 0.1, 0, 0.2)],
      [cycle(1, Infinity), NEVER],
    ],
  ],
  'sources and priorities, with a tie between the links': [
    {
      servers: 2,
      capacity: 3,
      services: [service(2, [2, 2], { sources: 1 }), service(1, [3, 1], { sources: 1, priority: 1 })],
    },
    [[cycle(2, 0.5, 0, 0.3), cycle(1, 0.6, 0, 0.2)]],
  ],
  'eager sources whose demand seldom fits': [
    { servers: 1, capacity: 2, services: [service(30, [3, 2, 1], { sources: 1 })] },
    [[cycle(1, 2, 3, 0.1), cycle(1, 3, 2, 0.1)]],
  ],
  'one link, where a session in an outage is pre-empted for its server only': [
    {
      servers: 3,
      capacity: 2,
      services: [service(2, [1], { priority: -1 }), service(1, [1]), service(1, [2], { priority: 1 })],
    },
    [[cycle(1, 0.5, 0, 0.5)]],
  ],
};

test.each(Object.entries(SYSTEMS))('the real system: %s', (_, [mix, users]) => {
  const { services } = run(mix, pathsFor(users), 400_000);
  for (const [k, real] of realOnPaths(mix, users).entries()) {
    for (const [metric, value] of Object.entries(real)) {
      if (value === 0) expect(services[k][metric].mean, metric).toBe(0);
      else expectNear(services[k][metric], value);
    }
  }
});

describe('two links', () => {
  const busy = {
    servers: 3,
    capacity: 7,
    services: [
      service(4, [4, 1], { guard: 1, outageTolerance: 0.1 }),
      service(0.5, [3, 2], { sources: 5, priority: 1 }),
    ],
  };
  const links = [cycle(2, 0.5, 1, 0.2, 0, 0.1), cycle(1, 0.4, 0, 0.3)];

  test('95% of the intervals cover the real system, although the cells depend on each other', () => {
    const [mix, users] = SYSTEMS['a move needs a server'];
    const [real] = realOnPaths(mix, users);
    const paths = pathsFor(users);
    const runs = Array.from({ length: 200 }, (_, seed) => run(mix, paths, 8000, seed).overall);
    for (const metric of ['blocking', 'termination', 'meanCustomers', 'meanOccupied']) {
      const hits = runs.filter(
        ({ [metric]: one }) => one.reliable && Math.abs(one.mean - real[metric]) <= one.halfWidth,
      );
      // The 0.01% and 99.96% quantiles of Binomial(200, 0.95).
      expect(hits.length, metric).toBeGreaterThanOrEqual(177);
      expect(hits.length, metric).toBeLessThanOrEqual(198);
    }
  });

  test('a second link that never has a signal changes nothing, nor does a user whose first never has', () => {
    const alone = run(busy, pathsFor(links.map((link) => [link])), 200_000);
    const paired = run(
      busy,
      pathsFor([...links.map((link) => [link, NEVER]), [NEVER, links[0]]]),
      200_000,
      2,
    );
    for (const [k, estimates] of alone.services.entries())
      for (const [metric, { mean, halfWidth }] of Object.entries(estimates))
        expectNear(paired.services[k][metric], mean, halfWidth);
  });

  test('the two cells agree, keep within their bounds, and conserve their sessions', () => {
    const arrivals = 30_000;
    const engine = new PathEngine({ ...busy, paths: pathsFor([links]) }, 1, 0, arrivals);
    const occupied = [0, 0];
    let withinBounds = true;
    while (engine.run(1) === 1) {
      for (const [i, cell] of engine.cells.entries()) {
        occupied[i] += cell.occupied;
        withinBounds &&= cell.customers <= busy.servers && cell.occupied <= busy.capacity;
      }
    }
    expect(withinBounds).toBe(true);
    expect(Math.abs(occupied[0] / occupied[1] - 1)).toBeLessThan(0.02);
    // With sources only accepted arrivals count, and each has left or is still in one of the cells.
    const [low, high] = engine.tallies;
    expect(low.departures + high.departures + engine.cells[0].customers + engine.cells[1].customers).toBe(
      arrivals,
    );
  });

  test('a run of a pair is no longer than one of its cells', () => {
    // 50 eager sources in each cell take 200 events a lifetime, and 300 lifetimes must follow the warm-up.
    const mix = { servers: 200, capacity: 200, services: [service(1e3, [1], { sources: 50 })] };
    const doubt = (events) =>
      run(mix, pathsFor([[cycle(1, Infinity), NEVER]]), events).overall.meanCustomers.doubt;
    expect([doubt(60_000), doubt(70_000)]).toEqual(['too-short', null]);
  });

  test('no loss that is called impossible ever happens, and every number is finite', () => {
    const link = fc.array(fc.tuple(fc.nat(2), fc.constantFrom(1e-3, 0.3, 1, 1e9)), {
      minLength: 1,
      maxLength: 3,
    });
    const small = fc.integer({ min: 1, max: 3 });
    const one = fc.record(
      {
        arrivalRate: fc.constantFrom(1, 1e6),
        serviceRate: fc.constant(1),
        units: fc.tuple(small, small),
        guard: small,
        priority: small,
        sources: small,
      },
      { requiredKeys: ['arrivalRate', 'serviceRate', 'units'] },
    );
    const mixes = fc.record({
      servers: small,
      capacity: fc.integer({ min: 1, max: 9 }),
      services: fc.array(one, { minLength: 1, maxLength: 2 }),
    });
    const property = fc.property(mixes, link, link, (mix, first, second) => {
      fc.pre(first.some(([level]) => level > 0));
      const paths = pathsFor([[first, second]]);
      const engine = new PathEngine({ ...mix, paths }, 1, 0, Infinity);
      engine.run(1000);
      for (const [k, estimates] of run(mix, paths, 200).services.entries()) {
        const { blockedTime, noServerTime, misfits, preemptions, outages } = engine.tallies[k];
        const seen = {
          blocking: blockedTime,
          noServer: noServerTime,
          termination: misfits + preemptions,
          preemption: preemptions,
          outage: outages,
        };
        for (const [metric, { mean, halfWidth, reliable }] of Object.entries(estimates)) {
          expect(mean >= 0 && Number.isFinite(mean + halfWidth)).toBe(true);
          if (reliable && mean === 0 && metric in seen) expect(seen[metric], metric).toBe(0);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('a tolerance for outage', () => {
  const outage = (outageTolerance, paths) =>
    run({ servers: 99, capacity: 99, services: [service(3, [1], { outageTolerance })] }, paths, 100_000)
      .overall.outage;

  /** Outages begin at rate a and end at rate b, and a session ends at rate 1. It may meet several that are too short. */
  function odds(a, b, tolerance) {
    const begins = a / (a + 1);
    const outlasts = Math.exp(-(b + 1) * tolerance);
    return (begins * outlasts) / (1 - (begins * (1 - outlasts) * b) / (b + 1));
  }

  test.each([0, 0.2, 0.7])('an outage must outlast %d while the session runs', (tolerance) => {
    expectNear(outage(tolerance, pathsFor([[cycle(1, 0.5, 0, 0.25)]])), odds(2, 4, tolerance));
  });

  test('with two links, an outage lasts while both are down, and ends with the first to come back', () => {
    // Each link fails at rate 2 and is back at rate 4, so a session starts with two up or one at even odds. From one up,
    // the other is back at rate 4, and with two up one fails at rate 4.
    const link = cycle(1, 0.5, 0, 0.25);
    const outlasts = Math.exp(-9 * 0.1);
    const fromOne = (2 * outlasts) / (7 - 4 * (4 / 5) - 2 * (1 - outlasts) * (8 / 9));
    expectNear(outage(0.1, pathsFor([[link, link]])), (fromOne * (1 + 4 / 5)) / 2);
    expect(outage(0, pathsFor([[link, cycle(1, Infinity)]]))).toEqual(CERTAIN_ZERO);
  });

  test('a gap in a log that is just as long does not count, whatever the rounding', () => {
    const gaps = (...more) => pathsFor([[cycle(1, 1, 0, 0.1 + 0.2, ...more)]], 'fixed');
    expect(outage(0.3, gaps())).toEqual(CERTAIN_ZERO);
    // Only the longer gap counts. A session starts in one of two stretches, and the far one is 1.3 further from it.
    const reached = ((1 - Math.exp(-1)) * (1 + Math.exp(-1.3))) / 2;
    expectNear(outage(0.3, gaps(1, 1, 0, 0.5)), reached * Math.exp(-0.3));
  });
});
