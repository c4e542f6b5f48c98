/** How far the chain of a mix is from the simulated real system, on seeded random mixes. Takes a few minutes. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { demandFromCqi, RelsError, simulateMix, solveMix } from '../lib/index.js';
import { digits } from './measure.js';

const MIXES_OF_EACH_KIND = 40;
const EVENTS = 3e6;

const generator = xoroshiro128plus(1);
generator.jump();
const random = () => uniformFloat64(generator);
const between = ([low, high]) => low * (high / low) ** random();
const oneOf = (list) => list[Math.floor(list.length * random())];
const shares = [30, 55, 70, 80, 90, 95, 100, 95, 90, 80, 65, 50, 40, 30, 30];

/**
 * `load` is the offered units over the capacity, `duration` is in seconds, and `signals` is γ/μ. A guard, which half of
 * the services have, is up to the share `guard` of the capacity. Each other kind changes the first in one respect.
 */
const TYPICAL = {
  services: [2, 3, 4, 8],
  capacity: [51, 65, 78, 106, 133],
  load: [0.4, 0.8],
  duration: [30, 300],
  signals: [0.3, 30],
  guard: 0,
};
const KINDS = {
  typical: TYPICAL,
  'one service with a guard': { ...TYPICAL, services: [1], guard: 0.3 },
  guards: { ...TYPICAL, guard: 0.3 },
  overload: { ...TYPICAL, services: [2, 3, 4], load: [1, 4] },
  'unequal durations': { ...TYPICAL, services: [2, 3, 4], duration: [1, 1000] },
  'all three, on few units': {
    services: [2, 3, 4],
    capacity: [24, 38, 51],
    load: [0.6, 4],
    duration: [1, 1000],
    signals: [0.03, 30],
    guard: 0.3,
  },
};

/** Services of 0.1–2 Mbit/s on 30 kHz subcarriers, which offer equal shares of the load. */
function randomMix(kind) {
  const [count, capacity, load] = [oneOf(kind.services), oneOf(kind.capacity), between(kind.load)];
  const services = Array.from({ length: count }, () => {
    const bitrate = between([1e5, 2e6]);
    const demand = demandFromCqi({ bitrate, subcarrierSpacing: 30_000, cqiTable: 2, shares });
    const mean = demand.entries.reduce((sum, entry) => sum + entry.units * entry.probability, 0);
    const serviceRate = 1 / between(kind.duration);
    return {
      arrivalRate: (serviceRate * load * capacity) / count / mean,
      serviceRate,
      signalRate: serviceRate * between(kind.signals),
      demand,
      guard: count === 1 || random() < 0.5 ? Math.ceil(kind.guard * capacity * random()) : 0,
    };
  });
  return { servers: 200, capacity, services };
}

/** In percent, for each loss that the simulation measures well enough. Undefined if the chain refuses the mix. */
function errorsOf(mix, seed) {
  let chain;
  try {
    chain = solveMix(mix).services;
  } catch (error) {
    if (error instanceof RelsError && error.kind !== 'input') return undefined;
    throw error;
  }
  return simulateMix(mix, { seed, events: EVENTS }).services.flatMap((estimates, k) =>
    ['blocking', 'termination'].flatMap((loss) => {
      const { mean, halfWidth, reliable } = estimates[loss];
      return reliable && mean > 1e-3 && halfWidth < 0.05 * mean ? [100 * (chain[k][loss] / mean - 1)] : [];
    }),
  );
}

console.log(
  'Chain ÷ simulation − 1 in percent, for blocking and termination above 0.1% that are simulated to ±5%',
);
console.table(
  Object.entries(KINDS).map(([name, kind]) => {
    const results = Array.from({ length: MIXES_OF_EACH_KIND }, (_, seed) => errorsOf(randomMix(kind), seed));
    const errors = results.flatMap((list) => list ?? []);
    const sizes = errors.map(Math.abs).sort((a, b) => a - b);
    return {
      mixes: name,
      refused: results.filter((list) => !list).length,
      losses: errors.length,
      'median size': digits(sizes[sizes.length >> 1]),
      '90% within': digits(sizes[Math.floor(0.9 * sizes.length)]),
      least: digits(Math.min(...errors)),
      most: digits(Math.max(...errors)),
    };
  }),
);
