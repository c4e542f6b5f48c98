// How often a confirmed range holds the true answer. Without signals and guards, the closed form gives that exactly.
import { cellMix, confirmMix, dimensionCell, dimensionMix } from '../lib/index.js';
import { digits, readJson } from './measure.js';

const { cases } = readJson('../src/radio/fixtures/cells.json');
const { cell, traffic } = cases.find(({ name }) => name === 'blockage costs nothing');

function link(arrivalRate, capacity, sizes, sources) {
  const entries = Object.entries(sizes).map(([units, probability]) => ({
    units: Number(units),
    probability,
  }));
  const service = { arrivalRate, serviceRate: 1, signalRate: 0, demand: { kind: 'table', entries }, sources };
  return { servers: 200, capacity, services: [service] };
}

/** Each seed has a limit of its own, so that the true answer falls anywhere between two steps. */
function coverage(seeds, mix, vary, maxBlocking, confirm = (goal) => confirmMix(mix, goal)) {
  let held = 0;
  let width = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    const goal = {
      vary,
      seed,
      limits: [{ maxBlocking: maxBlocking * (1 + (0.3 * seed) / seeds), maxTermination: 1 }],
    };
    const { value } = dimensionMix(mix, goal);
    const [low, high] = confirm(goal).range;
    if (low <= value && value <= high) held++;
    width += (high - low) / value / seeds;
  }
  return { seeds, held, 'width, %': digits(100 * width) };
}

console.log('Ranges that hold the exact answer');
console.table({
  'most load on 5 lines': coverage(300, link(1, 5, { 1: 1 }), 'load', 0.01),
  'most of 400,000 rare sources': coverage(120, link(1e-5, 8, { 1: 1 }, 5), 'sources', 0.03),
  'capacity for three sizes': coverage(200, link(15, 1, { 3: 0.6, 7: 0.3, 20: 0.1 }), 'capacity', 0.05),
  'capacity for nearly one size': coverage(100, link(10, 1, { 10: 0.95, 13: 0.05 }), 'capacity', 0.05),
  'capacity of a reference cell': coverage(60, cellMix(cell, traffic), 'capacity', 0.01, (goal) =>
    dimensionCell(cell, traffic, goal),
  ),
});
