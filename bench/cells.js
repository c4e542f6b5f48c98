// Confirms each reference cell on one thread, and measures the simulators' speed and memory.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { cellMix, simulateCell, simulateMix } from '../lib/index.js';
import { advanceInTurn } from '../lib/model/simulation/stream.js';
import { cellDimensioning } from '../lib/radio/traffic/dimension-cell.js';
import { digits } from './measure.js';
import { BUILDS } from './revision.js';

const { cases } = JSON.parse(readFileSync(new URL('../src/radio/fixtures/cells.json', import.meta.url)));
const LIMIT = { maxBlocking: 0.01, maxTermination: 0.02 };
const SEEDS = [1, 2, 3, 4];
const MAX_ERROR = 0.02;

/** CPU time, which other work on the machine disturbs less than the clock. */
function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function cpuTime(action) {
  const start = cpuSeconds();
  const result = action();
  return { seconds: cpuSeconds() - start, result };
}

/** The seconds to the first provisional answer, and the share of the time that more workers cannot divide. */
function profile({ cell, traffic }, goal) {
  let streams = 0;
  let first;
  function* advance(requests) {
    const start = cpuSeconds();
    const states = yield* advanceInTurn(requests);
    streams += cpuSeconds() - start;
    return states;
  }
  const start = cpuSeconds();
  for (const progress of cellDimensioning(structuredClone(cell), traffic, goal, advance))
    if (progress?.provisional) first ??= cpuSeconds() - start;
  return { 'first s': digits(first), serial: digits(1 - streams / (cpuSeconds() - start)) };
}

async function confirmations() {
  const apis = await Promise.all(BUILDS.map((root) => import(pathToFileURL(join(root, 'lib/index.js')))));
  const rows = {};
  const totals = {};
  for (const { name, cell, traffic, least } of cases) {
    const limits = traffic.services.map(() => LIMIT);
    const runs = SEEDS.map((seed) =>
      apis.map((api) => cpuTime(() => api.dimensionCell(cell, traffic, { limits, seed }))),
    );
    const right = runs.every(
      ([{ result }]) => Math.abs(result.value / (least ?? result.value) - 1) <= MAX_ERROR,
    );
    if (!right) process.exitCode = 1;
    const { estimate, value, range } = runs[0][0].result;
    const row = (rows[name] = { estimate, PRBs: `${value} (${range?.join('–')})`, reference: least, right });
    for (const [build, prefix] of ['', 'other '].slice(0, apis.length).entries()) {
      const measures = {
        s: ({ seconds }) => seconds,
        width: ({ result }) => result.range?.[1] - result.range?.[0],
      };
      for (const [column, measure] of Object.entries(measures)) {
        const mean = runs.reduce((sum, run) => sum + measure(run[build]), 0) / runs.length;
        row[prefix + column] = digits(mean);
        totals[prefix + column] = digits((totals[prefix + column] ?? 0) + mean);
      }
    }
    Object.assign(row, profile({ cell, traffic }, { limits, seed: 1 }));
  }
  console.log(
    `Confirming the least capacity for 1% blocking and 2% termination; means of ${SEEDS.length} seeds`,
  );
  console.table({ ...rows, total: totals });
}

function speeds() {
  const events = 1e7;
  const rows = cases
    .filter(({ name }) => name.endsWith('example'))
    .map(({ name, cell, traffic }) => {
      const sessions = 1e6;
      const own = cpuTime(() => simulateCell(cell, traffic, { seed: 1, sessions }));
      const redrawn = cpuTime(() => simulateMix(cellMix(cell, traffic), { seed: 1, events }));
      return [
        name,
        {
          'simulateCell, sessions': digits(sessions / own.seconds / 1e6),
          'simulateMix, events': digits(events / redrawn.seconds / 1e6),
        },
      ];
    });
  console.log('Millions a second');
  console.table(Object.fromEntries(rows));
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
  speeds();
  memory();
}
