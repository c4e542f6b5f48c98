import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { dimension, simulate, sweep } from '../lib/index.js';
import { eliminate } from '../lib/model/chain/elimination.js';
import { finish } from '../lib/model/task.js';
import { digits, median, time } from './measure.js';

const cases = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url))).cases;
const workloads = cases('./workloads.json');

/** Block elimination shares nothing between points, so its sweep is the mean of three times their number. */
function byElimination({ system, parameter }, values, results) {
  const sample = [...new Set([0, values.length >> 1, values.length - 1])];
  try {
    const runs = sample.map((i) =>
      time(() => finish(eliminate({ ...system, [parameter]: values[i] })).metrics),
    );
    const errors = runs.flatMap(({ result }, k) =>
      Object.keys(result).map((name) => Math.abs(results[sample[k]][name] / result[name] - 1)),
    );
    return {
      ms: (runs.reduce((sum, run) => sum + run.ms, 0) / runs.length) * values.length,
      error: Math.max(...errors),
    };
  } catch (error) {
    if (error.kind !== 'too-large') throw error;
    return undefined;
  }
}

console.log(`${cpus()[0].model}, ${cpus().length} threads, Node ${process.version}\n`);

// First, while this process is small: a child's peak memory starts from its parent's.
console.log('One point on the 5G demand, each in a new process. Target at R = 3,300: 5 s and 300 MB');
const script = fileURLToPath(new URL('./one-point.js', import.meta.url));
console.table(
  [
    [100, 0.2],
    [200, 0.4],
    [500, 1],
    [1000, 2],
    [3300, 6],
    [10_000, 19],
  ].map(([capacity, arrivalRate]) => {
    const system = { ...workloads.at(-1).system, servers: 1000, capacity, arrivalRate };
    const { ms, megabytes, states, iterations, blocking } = JSON.parse(
      execFileSync(process.execPath, [script, JSON.stringify(system)]),
    );
    return {
      R: capacity,
      λ: arrivalRate,
      states,
      iterations,
      ms: digits(ms),
      'peak MB': digits(megabytes),
      blocking: blocking.toPrecision(6),
    };
  }),
);

console.log('Exact sweeps, one thread');
console.table(
  workloads.map((workload) => {
    const { name, system, parameter, from, to, points } = workload;
    const values = Array.from(
      { length: points },
      (_, i) => from + ((to - from) * i) / Math.max(1, points - 1),
    );
    const runs = Array.from({ length: 21 }, () => time(() => [...sweep(system, parameter, values, 'exact')]));
    const ms = median(runs.map((run) => run.ms));
    const slow = byElimination(workload, values, runs[0].result);
    const comparison = slow
      ? {
          'elimination ms': digits(slow.ms),
          ratio: digits(slow.ms / ms),
          difference: slow.error.toExponential(0),
        }
      : { 'elimination ms': 'does not fit' };
    return {
      name,
      'first ms': digits(runs[0].ms),
      'median ms': digits(ms),
      'best ms': digits(Math.min(...runs.map((run) => run.ms))),
      ...comparison,
    };
  }),
);

console.log('Dimensioning. Target: 2 s each');
console.table(
  cases('../src/model/fixtures/dimensioning.json').map(({ system, goal }) => {
    const { ms, result } = time(() => dimension(system, goal));
    return { vary: goal.vary, value: result.value, ms: digits(ms) };
  }),
);

console.log('Simulation, one thread. Target: 10 million events a second');
console.table(
  [workloads[0], workloads[2]].map(({ name, system }) => {
    const events = 2e7;
    const ms = median([1, 2, 3].map((seed) => time(() => simulate(system, { seed, events })).ms));
    return { name, 'million events a second': digits(events / ms / 1000) };
  }),
);
