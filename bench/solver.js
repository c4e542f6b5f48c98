/** Sweeps and dimensioning on one thread, once compiled. Nothing that was solved is kept between runs. */
import { libraryOf } from './fresh-process.js';
import { compared, digits, evenly, inTurns, readJson, time } from './measure.js';
import { BUILDS } from './revision.js';

const apis = await Promise.all(BUILDS.map((build) => import(libraryOf(build))));
const [{ sweep, sweepMix }] = apis;
const workloads = readJson('./fixtures/workloads.json').cases;

/** As many rounds as fit into a few seconds, after one that compiles. */
async function timeEach(actions) {
  const measures = actions.map((action) => () => time(action).ms);
  const round = (await inTurns(1, measures)).reduce((sum, ms) => sum + ms);
  return inTurns(Math.max(5, Math.min(41, Math.round(6000 / round))), measures);
}

async function compare(title, cases) {
  const rows = [];
  for (const [name, action] of cases)
    rows.push({ name, ...compared(await timeEach(apis.map((api) => () => action(api)))) });
  console.log(title);
  console.table(rows);
}

await compare(
  'Exact sweeps',
  workloads.map((one) => [
    one.name,
    (api) => [...api.sweep(one.system, one.parameter, evenly(one), 'exact')],
  ]),
);

const loads = evenly({ from: 0.7, to: 1.3, points: 21 });
const mixes = [];
for (const { name, mix, pooled } of readJson('./fixtures/mix-workloads.json').cases) {
  const rates = loads.map((load) => load * pooled.arrivalRate);
  const [ms, pooledMs] = await timeEach([
    () => [...sweepMix(mix, { parameter: 'load' }, loads)],
    () => [...sweep(pooled, 'arrivalRate', rates, 'exact')],
  ]);
  mixes.push({ name, ms: digits(ms), 'pooled ms': digits(pooledMs), 'times as long': digits(ms / pooledMs) });
}
console.log('Mixes along the load, against one service of the same size. Target: 8 times as long at most');
console.table(mixes);

/** Few sources that are busy half the time, and many that are seldom busy. */
const SOURCES_PER_ERLANG = [2, 1000];
const finite = [];
for (const { name, pooled } of readJson('./fixtures/mix-workloads.json').cases) {
  const { servers, capacity, ...service } = pooled;
  const erlangs = service.arrivalRate / service.serviceRate;
  const mixWith = (change) => ({ servers, capacity, services: [{ ...service, ...change }] });
  for (const sources of SOURCES_PER_ERLANG.map((times) => Math.round(times * erlangs))) {
    const idleRate = (load) => (service.serviceRate * load * erlangs) / (sources - load * erlangs);
    const mix = mixWith({ sources, arrivalRate: idleRate(1) });
    const [poisson, byRate, bySources] = await timeEach([
      () => [...sweepMix(mixWith(), { parameter: 'load' }, loads)],
      () => [...sweepMix(mix, { parameter: 'arrivalRate' }, loads.map(idleRate))],
      () => [
        ...sweepMix(
          mix,
          { parameter: 'sources' },
          loads.map((load) => Math.round(load * sources)),
        ),
      ],
    ]);
    finite.push({
      name,
      sources,
      'Poisson ms': digits(poisson),
      'along λ': digits(byRate / poisson),
      'along M': digits(bySources / poisson),
    });
  }
}
console.log('One service with sources, in times the same loads from Poisson arrivals. Target: 2 at most');
console.table(finite);

const cell = readJson('../src/scenario/formats/fixtures/v1-cell.json');
const lines = {
  servers: 10_000,
  capacity: 10_000,
  arrivalRate: 7000,
  serviceRate: 1,
  signalRate: 0,
  demand: { kind: 'table', entries: [{ units: 1, probability: 1 }] },
};
const references = readJson('../src/model/fixtures/dimensioning.json').cases;
await compare('Dimensioning', [
  ['a mid-band cell', (api) => api.dimension(cell.system, cell.goal)],
  [
    'lines for 7,000 Erlangs',
    (api) => api.dimension(lines, { vary: 'capacity', maxBlocking: 0.01, maxTermination: 1 }),
  ],
  [
    `the ${references.length} reference cases`,
    (api) => references.map(({ system, goal }) => api.dimension(system, goal)),
  ],
]);
