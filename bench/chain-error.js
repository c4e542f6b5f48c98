/** How far the chain of a mix is from the simulated real system, on seeded random mixes. Takes a few minutes. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { demandFromCqi, simulateMix, solveMix } from '../lib/index.js';
import { digits } from './measure.js';

const MIXES_OF_EACH_SIZE = 20;
const EVENTS = 1e7;

const generator = xoroshiro128plus(1);
generator.jump();
const random = () => uniformFloat64(generator);
const between = (low, high) => low * (high / low) ** random();
const shares = [30, 55, 70, 80, 90, 95, 100, 95, 90, 80, 65, 50, 40, 30, 30];

/** Services of 0.1–2 Mbit/s and 10–300 s, offered 40–80% of a 20–50 MHz carrier. Half of them have a guard. */
function randomMix(count) {
  const capacity = [51, 65, 78, 106, 133][Math.floor(5 * random())];
  const units = (capacity * between(0.4, 0.8)) / count;
  const services = Array.from({ length: count }, () => {
    const demand = demandFromCqi({
      bitrate: between(1e5, 2e6),
      subcarrierSpacing: 30_000,
      cqiTable: 2,
      shares,
    });
    const mean = demand.entries.reduce((sum, entry) => sum + entry.units * entry.probability, 0);
    const serviceRate = 1 / between(10, 300);
    const guard = count === 1 || random() < 0.5 ? Math.ceil(0.15 * capacity * random()) : 0;
    return {
      arrivalRate: (serviceRate * units) / mean,
      serviceRate,
      signalRate: between(0.02, 0.5),
      demand,
      guard,
    };
  });
  return { servers: 200, capacity, services };
}

console.log(
  'Chain ÷ simulation − 1 in percent, for blocking and termination above 0.1% that are simulated to ±5%',
);
console.table(
  [1, 2, 3, 4, 8].map((count) => {
    const errors = Array.from({ length: MIXES_OF_EACH_SIZE }, (_, seed) => {
      const mix = randomMix(count);
      const chain = solveMix(mix).services;
      return simulateMix(mix, { seed, events: EVENTS }).services.flatMap((estimates, k) =>
        ['blocking', 'termination'].flatMap((loss) => {
          const { mean, halfWidth, reliable } = estimates[loss];
          return reliable && mean > 1e-3 && halfWidth < 0.05 * mean
            ? [100 * (chain[k][loss] / mean - 1)]
            : [];
        }),
      );
    }).flat();
    const sizes = errors.map(Math.abs).sort((a, b) => a - b);
    return {
      services: count,
      losses: errors.length,
      'median size': digits(sizes[sizes.length >> 1]),
      '90% within': digits(sizes[Math.floor(0.9 * sizes.length)]),
      least: digits(Math.min(...errors)),
      most: digits(Math.max(...errors)),
    };
  }),
);
