/** The simulators' speed, the fixed cost of a short run and of a second link, and how smooth a curve of a cell is on one seed. */
import { libraryOf } from './fresh-process.js';
import { compared, cpuTime, digits, evenly, inTurns, readJson } from './measure.js';
import { BUILDS } from './revision.js';

const apis = await Promise.all(BUILDS.map((build) => import(libraryOf(build))));
const systems = readJson('./fixtures/workloads.json').cases;
const mixes = readJson('./fixtures/mix-workloads.json').cases;
const cells = readJson('../src/radio/fixtures/cells.json').cases;
const [midBand, millimetre] = cells.filter(({ name }) => name.endsWith('example'));
const POINTS = 17;
const SEEDS = [1, 2, 3, 4];

/** Another revision is left out of a case if it lacks the function. */
async function compare(title, call, cases) {
  const rows = [];
  for (const [name, action] of cases) {
    const able = apis.filter((api) => api[call]);
    const measures = able.map((api) => () => cpuTime(() => action(api[call])).ms);
    await inTurns(1, measures);
    rows.push({ name, ...compared(await inTurns(9, measures)) });
  }
  console.log(title);
  console.table(rows);
}

const events = { seed: 1, events: 2e6 };
await compare(
  'Two million events of one service, by CPU time',
  'simulate',
  [systems[0], systems[2]].map(({ name, system }) => [name, (simulate) => simulate(system, events)]),
);
await compare(
  'Two million events of a mix',
  'simulateMix',
  mixes.map(({ name, mix }) => [name, (simulate) => simulate(mix, events)]),
);

const log = Array.from({ length: 200_000 }, (_, i) => ({ cqi: 3 + ((i * 7) % 13), seconds: 5 + (i % 9) }));
const shortRuns = (cell) => (simulate) =>
  evenly({ from: 0.2, to: 0.3, points: POINTS }).map((arrivalRate) => {
    const traffic = { servers: 1000, services: [{ ...midBand.traffic.services[0], arrivalRate }] };
    return simulate({ ...cell }, traffic, { seed: 1, sessions: 4000, streams: 4 });
  });
const voice = {
  ...midBand.cell,
  range: 'LTE',
  bandwidth: 20,
  subcarrierSpacing: 15_000,
  frequency: 1.8,
  layers: 1,
  timeSharing: true,
};
const calls = {
  servers: 10_000,
  services: [{ bitrate: 0.015, arrivalRate: 1850 / 90, serviceRate: 1 / 90 }],
};
await compare('A cell', 'simulateCell', [
  ...[midBand, millimetre].map(({ name, cell, traffic }) => [
    `${name}, 100,000 sessions`,
    (simulate) => simulate(cell, traffic, { seed: 1, sessions: 1e5 }),
  ]),
  ['1,850 calls at once, 500,000 sessions', (simulate) => simulate(voice, calls, { seed: 1, sessions: 5e5 })],
  [`${POINTS} points of 4,000 sessions`, shortRuns(midBand.cell)],
  ['the same on a log of 200,000 entries', shortRuns({ ...midBand.cell, source: 'log', log })],
]);

const [api] = apis;
const paired = readJson('../src/radio/fixtures/continuity.json').cases.find(({ cell }) => cell.secondLink);
const linkRows = [];
for (const crowdDensity of [0.03, 0.3, 1]) {
  const options = { seed: 1, sessions: 30_000, capacity: paired.capacity };
  const measures = [false, true].map((secondLink) => {
    const cell = { ...paired.cell, crowdDensity, secondLink };
    return () => cpuTime(() => api.simulateCell(cell, paired.traffic, options)).ms;
  });
  const [one, two] = await inTurns(7, measures);
  linkRows.push({
    crowdDensity,
    'one link, ms': digits(one),
    'two, ms': digits(two),
    ratio: digits(two / one),
  });
}
console.log(
  '30,000 sessions of a 28 GHz network, by people per m². Two links should cost at most three times one.',
);
console.table(linkRows);

/**
 * The noise that shows as kinks, in percent of the loss: how much the second differences along a curve vary between
 * seeds. For points with independent noise, it is their standard error.
 */
function roughness(curves) {
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const kinks = curves.map((y) => y.slice(2).map((_, i) => y[i] - 2 * y[i + 1] + y[i + 2]));
  const squares = kinks[0].flatMap((_, i) => {
    const shared = mean(kinks.map((own) => own[i]));
    return kinks.map((own) => (own[i] - shared) ** 2);
  });
  const variance = (mean(squares) * curves.length) / (curves.length - 1);
  return (100 * Math.sqrt(variance / 6)) / mean(curves.flat());
}

const AXES = {
  radius: [320, 480],
  transmitPower: [40, 48],
  crowdDensity: [0.005, 0.021],
  indoorShare: [0, 0.32],
  bitrate: [1.6, 2.4],
  arrivalRate: [0.2, 0.3],
  capacity: [168, 232],
};

function curveRoughness({ simulateCell }, axis, [from, to]) {
  const curves = SEEDS.map((seed) =>
    evenly({ from, to, points: POINTS }).map((value) => {
      // The cell, the service and the options each take their own field from the change, and ignore the others'.
      const change = { [axis]: value };
      const traffic = { servers: 1000, services: [{ ...midBand.traffic.services[0], ...change }] };
      const options = { seed, sessions: 10_000, capacity: 200, ...change };
      return simulateCell({ ...midBand.cell, ...change }, traffic, options).services[0];
    }),
  );
  const of = (loss) => digits(roughness(curves.map((curve) => curve.map((point) => point[loss].mean))));
  return [of('blocking'), of('termination')];
}

console.log(`Roughness of blocking and termination in percent, on ${POINTS} points of 10,000 sessions`);
console.table(
  Object.entries(AXES).map(([axis, ends]) => {
    const [own, other] = apis.map((api) => curveRoughness(api, axis, ends).join(', '));
    return { axis, roughness: own, ...(other && { other }) };
  }),
);

const [{ mix: plainMix }] = mixes;
const changed = (system, change) => ({
  ...system,
  services: system.services.map((one, k) => ({ ...one, ...change(one, k) })),
});
/** Sources offer the same load as the Poisson arrivals, but for the eager ones, which ask again at once. */
const fromSources =
  (sources) =>
  ({ arrivalRate, serviceRate }) => ({
    sources,
    arrivalRate: arrivalRate / (sources - arrivalRate / serviceRate),
  });
const OPTIONS = {
  neither: () => ({}),
  priorities: (_, k) => ({ priority: -k }),
  '100 sources': fromSources(100),
  '1,000,000 sources': fromSources(1e6),
  '100 eager sources': ({ serviceRate }) => ({ sources: 100, arrivalRate: 1e6 * serviceRate }),
};
const twoServices = cells.find(({ traffic }) => traffic.services.length > 1);
const run = { seed: 1, events: 5e5 };
const { cell, traffic, capacity } = twoServices;
const times = await inTurns(
  9,
  Object.values(OPTIONS).flatMap((change) => [
    () => cpuTime(() => api.simulateMix(changed(plainMix, change), run)).ms,
    () => cpuTime(() => api.simulateCell(cell, changed(traffic, change), { ...run, capacity })).ms,
  ]),
);
console.log('Half a million events with priorities or sources');
console.table(
  Object.keys(OPTIONS).map((option, i) => ({
    option,
    'mix ms': digits(times[2 * i]),
    'cell ms': digits(times[2 * i + 1]),
  })),
);
