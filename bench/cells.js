// Confirms each reference cell on one thread, and measures the simulator's memory; then sets a network beside a cell alone.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { simulateCell } from '../lib/index.js';
import { advanceInTurn } from '../lib/model/simulation/stream.js';
import { finish } from '../lib/model/task.js';
import { cellDimensioning } from '../lib/radio/traffic/dimension-cell.js';
import { libraryOf } from './fresh-process.js';
import { compared, cpuTime, digits, readJson } from './measure.js';
import { BUILDS } from './revision.js';

const { cases } = readJson('../src/radio/fixtures/cells.json');
const LIMIT = { maxBlocking: 0.01, maxTermination: 0.02 };
const SEEDS = [1, 2, 3, 4];
const MAX_ERROR = 0.02;

const sum = (items, term) => items.reduce((total, item) => total + term(item), 0);

/** For a cell not seen before: the time to the first range, and the share of the time that workers cannot divide. */
function profile(cell, traffic, goal) {
  let streams = 0;
  function* advance(requests) {
    const { ms, result } = cpuTime(() => finish(advanceInTurn(requests)));
    streams += ms;
    yield;
    return result;
  }
  const task = cellDimensioning(structuredClone(cell), traffic, goal, advance);
  const first = cpuTime(() => {
    for (let step = task.next(); !step.done && !step.value?.provisional;) step = task.next();
  });
  const rest = cpuTime(() => finish(task));
  return {
    'first range, ms': digits(first.ms),
    'serial, %': Math.round(100 * (1 - streams / (first.ms + rest.ms))),
  };
}

/** For each build, the mean time and the mean width of the range. */
function columns(means) {
  const [width, other] = means.map((mean) => digits(mean.width));
  return {
    ...compared(means.map(({ ms }) => ms)),
    width,
    ...(other !== undefined && { 'other width': other }),
  };
}

async function confirmations() {
  const apis = await Promise.all(BUILDS.map((build) => import(libraryOf(build))));
  const rows = {};
  const all = [];
  for (const { name, cell, traffic, least } of cases) {
    const limits = traffic.services.map(() => LIMIT);
    const runs = SEEDS.map((seed) =>
      apis.map((api) => cpuTime(() => api.dimensionCell(cell, traffic, { limits, seed }))),
    );
    const right = runs.every(
      ([{ result }]) => Math.abs(result.value / (least ?? result.value) - 1) <= MAX_ERROR,
    );
    if (!right) process.exitCode = 1;
    const means = apis.map((_, i) => ({
      ms: sum(runs, (run) => run[i].ms) / SEEDS.length,
      width: sum(runs, (run) => run[i].result.range?.[1] - run[i].result.range?.[0]) / SEEDS.length,
    }));
    all.push(means);
    const { estimate, value, range } = runs[0][0].result;
    const answer = { estimate, PRBs: `${value} (${range?.join('–')})`, reference: least, right };
    rows[name] = { ...answer, ...columns(means), ...profile(cell, traffic, { limits, seed: 1 }) };
  }
  rows.total = columns(
    apis.map((_, i) => ({ ms: sum(all, (one) => one[i].ms), width: sum(all, (one) => one[i].width) })),
  );
  console.log(
    `Confirming the least capacity for 1% blocking and 2% termination; means of ${SEEDS.length} seeds`,
  );
  console.table(rows);
}

/** Each run has a process of its own, as the peak is the process's. */
function memory() {
  const peak = (sessions) =>
    Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), String(sessions)]));
  console.log('Peak memory of simulateCell');
  console.table([1e5, 1e6, 1e7].map((sessions) => ({ sessions, MB: digits(peak(sessions)) })));
}

if (process.argv[2]) {
  simulateCell(cases[0].cell, cases[0].traffic, { seed: 1, sessions: Number(process.argv[2]) });
  console.log(process.resourceUsage().maxRSS / 1024);
} else {
  await confirmations();
  memory();
  await import('./network.js');
}
