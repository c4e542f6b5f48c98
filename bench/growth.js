/** Time and memory, each call in a new process. This one stays small, as a child's peak starts from its parent's. */
import { inFreshProcess } from './fresh-process.js';
import { compared, digits, evenly, inTurns, readJson } from './measure.js';
import { BUILDS, ROOT } from './revision.js';

const workloads = readJson('./fixtures/workloads.json').cases;
const [figure4] = workloads;

console.log('The first sweep in a new process');
const first = (build) => () =>
  inFreshProcess(build, 'sweep', figure4.system, figure4.parameter, evenly(figure4), 'exact').ms;
console.table([{ name: figure4.name, ...compared(await inTurns(15, BUILDS.map(first))) }]);

console.log('One point on the 5G demand. Target at R = 3,300: 5 s and 300 MB');
const cell = workloads.find(({ name }) => name === '1,000 units').system;
console.table(
  [
    [100, 0.2],
    [1000, 2],
    [3300, 6],
    [10_000, 19],
  ].map(([capacity, arrivalRate]) => {
    const runs = BUILDS.map((build) =>
      inFreshProcess(build, 'analyse', { ...cell, servers: 1000, capacity, arrivalRate }),
    );
    const [{ states, iterations, megabytes }] = runs;
    return {
      R: capacity,
      λ: arrivalRate,
      states,
      iterations,
      'peak MB': digits(megabytes),
      ...compared(runs.map(({ ms }) => ms)),
    };
  }),
);

console.log('A sweep of a mix. Target: 300 MB');
const loads = evenly({ from: 0.7, to: 1.3, points: 21 });
console.table(
  readJson('./fixtures/mix-workloads.json').cases.map(({ name, mix }) => ({
    name,
    'peak MB': digits(inFreshProcess(ROOT, 'sweepMix', mix, { parameter: 'load' }, loads).megabytes),
  })),
);
