// Seeded plans for cells of every kind, with every option of a service.
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { DEFAULT_CELL } from '../lib/index.js';
import { readJson } from './measure.js';

const { log } = readJson('../src/radio/fixtures/cells.json').cases.find(({ cell }) => cell.log).cell;
const NETWORKS = readJson('../src/radio/fixtures/network.json')
  .cases.map(({ cell }) => cell)
  .filter(({ layout }) => layout);
const ALONE = [
  {},
  { comparePower: 'total' },
  { source: 'counts' },
  { source: 'log', log },
  { indoorShare: 0.5, radius: 200 },
].map((change) => ({ ...DEFAULT_CELL, ...change }));
const VARIABLES = ['capacity', 'servers', 'load', 'sources'];
const LINK_VARIABLES = ['radius', 'transmitPower', 'bitrate', 'crowdDensity'];

/** Those in a `network` also have its options, limits and variables. */
export function randomPlans(count, network, seed = 1) {
  const random = mersenne(seed);
  const chance = (share) => uniformFloat64(random) < share;
  const among = (choices) => choices[Math.floor(uniformFloat64(random) * choices.length)];
  const between = (least, most) => least * (most / least) ** uniformFloat64(random);

  function service(hasSources) {
    const [erlangs, serviceRate] = [between(1, 12), 1 / between(20, 200)];
    const sources = hasSources ? Math.ceil(erlangs * between(2, 1000)) : undefined;
    return {
      bitrate: between(0.2, 2),
      arrivalRate: (erlangs * serviceRate) / (sources ?? 1),
      serviceRate,
      signalRate: 2 * serviceRate,
      sources,
      ...(chance(0.2) && { guard: among([2, 5]) }),
      ...(chance(0.2) && { priority: 1 }),
      ...(network && chance(0.4) && { maxPrbs: among([10, 25]) }),
      ...(network && chance(0.2) && { outageTolerance: 1 }),
    };
  }

  const variables = network ? [...LINK_VARIABLES, ...VARIABLES] : VARIABLES;
  return Array.from({ length: count }, (_, index) => {
    const vary = variables[index % variables.length];
    const cell = { ...among(network ? NETWORKS : ALONE), timeSharing: chance(0.5) };
    if (network && chance(0.25)) cell.secondLink = true;
    const services = Array.from({ length: among([1, 1, 2]) }, (_, k) =>
      service((k === 0 && vary === 'sources') || chance(0.2)),
    );
    const limits = services.map(() => ({
      maxBlocking: among([0.005, 0.01, 0.02, 0.05]),
      maxTermination: among([0.01, 0.02, 0.05]),
      ...(network && chance(0.2) && { maxOutage: 0.05 }),
    }));
    return { cell, traffic: { servers: among([200, 1000]), services }, goal: { vary, service: 0, limits } };
  });
}
