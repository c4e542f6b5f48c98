// Plans that are hard for the search, random ones, and the references, each on one thread and in CPU time.
import { DEFAULT_CELL, solveMix } from '../lib/index.js';
import { chainMix } from '../lib/radio/build-cell.js';
import { FINAL_SAMPLE } from '../lib/radio/channel/sample.js';
import { sampleError } from '../lib/radio/planning/sampled.js';
import { libraryOf } from './fresh-process.js';
import { compared, cpuTime, digits, median, readJson } from './measure.js';
import { randomPlans } from './random-plans.js';
import { BUILDS } from './revision.js';

const builds = await Promise.all(
  BUILDS.map(async (build) => ({
    ...(await import(libraryOf(build))),
    ...(await import(new URL('radio/traffic/dimension-cell.js', libraryOf(build)))),
  })),
);
const REFERENCES = ['cell-plans', 'cell-edge', 'network', 'continuity'].flatMap(
  (name) => readJson(`../src/radio/fixtures/${name}.json`).cases,
);
const USUAL = { maxBlocking: 0.01, maxTermination: 0.02 };

let edits = 0;

/** The answer, its time and the time to its first range, for a cell that no cache has seen. */
function timedCell({ cellDimensioning }, { cell, traffic, goal }) {
  const unseen = { ...cell, antennaHeight: cell.antennaHeight + 1e-9 * ++edits };
  const task = cellDimensioning(unseen, traffic, { seed: 1, ...goal });
  const until = (stops) =>
    cpuTime(() => {
      let step = task.next();
      while (!step.done && !stops(step.value)) step = task.next();
      return step;
    });
  const first = until((progress) => progress?.provisional);
  const rest = first.result.done ? { ...first, ms: 0 } : until(() => false);
  return { ms: first.ms + rest.ms, firstMs: first.ms, result: rest.result.value };
}

function inWords({ value, range, cause }) {
  return value === null ? cause : `${value} (${range.join('–')})`;
}

function hardCases() {
  const service = (arrivalRate, sizes, sources) => {
    const entries = sizes.map((units) => ({ units, probability: 1 / sizes.length }));
    return { arrivalRate, serviceRate: 1, signalRate: 0, demand: { kind: 'table', entries }, sources };
  };
  const ofMix = (services, goal) => (api) =>
    cpuTime(() => api.confirmMix({ servers: 10_000, capacity: 30, services }, { seed: 2, ...goal }));
  const twoPercent = { maxBlocking: 0.02, maxTermination: 0.02 };
  const rareSources = (rate) =>
    ofMix([service(rate, [4], 1), service(8, [1, 2])], {
      vary: 'sources',
      service: 0,
      limits: [twoPercent, twoPercent],
    });
  const ofCell = (cell, one, vary) => (api) =>
    timedCell(api, { cell, traffic: { servers: 10_000, services: [one] }, goal: { vary, limits: [USUAL] } });
  const subscribers = (seconds) =>
    ofCell(
      DEFAULT_CELL,
      { bitrate: 2, arrivalRate: 1 / seconds, serviceRate: 1 / 60, sources: 10 },
      'sources',
    );
  const lte = {
    range: 'LTE',
    bandwidth: 20,
    subcarrierSpacing: 15_000,
    cqiTable: 1,
    frequency: 1.8,
    timeSharing: true,
  };
  const cases = {
    'sources at λ = 1e-3': rareSources(1e-3),
    'sources at λ = 1e-5': rareSources(1e-5),
    'subscribers, one session an hour': subscribers(3600),
    'subscribers, one in five days': subscribers(5 * 86_400),
    'capacity for 30 busy sources': ofMix([service(50, [1, 3], 30)], { vary: 'capacity', limits: [USUAL] }),
    'calls on 20 MHz of LTE': ofCell(
      { ...DEFAULT_CELL, ...lte },
      { bitrate: 0.015, arrivalRate: 1, serviceRate: 1 / 120 },
      'load',
    ),
  };
  const rows = {};
  for (const [name, run] of Object.entries(cases)) {
    const [own, other] = builds.map(run);
    rows[name] = {
      answer: inWords(own.result),
      ...(other && { 'other answer': inWords(other.result) }),
      ...compared([own.ms, other?.ms]),
      ...(own.firstMs && { 'first range, ms': digits(own.firstMs) }),
      ...(other?.firstMs && { 'other first': digits(other.firstMs) }),
    };
  }
  console.log('Fine axes, ripples and thousands of sessions');
  console.table(rows);
}

/** Another revision may not know the network, so it gets only the cells alone. */
function randomCases() {
  const rows = {};
  for (const [name, network] of [
    ['30 plans of a cell alone', false],
    ['30 of every variable, in a network', true],
  ]) {
    const runs = randomPlans(30, network).map((plan) =>
      (network ? builds.slice(0, 1) : builds).map((api) => timedCell(api, plan)),
    );
    const times = runs[0].map((_, build) => runs.map((run) => run[build].ms));
    const answered = runs.filter(([{ result }]) => result.value !== null).length;
    rows[`${name}: median`] = { answered, ...compared(times.map(median)) };
    rows[`${name}: slowest`] = compared(times.map((all) => Math.max(...all)));
  }
  console.log('Random plans');
  console.table(rows);
}

/** A plan may take four times as long as the same cell's capacity, and two seconds to its first range. */
function references() {
  const rows = {};
  for (const { name, cell, traffic, goal, value, least } of REFERENCES.filter(
    (one) => one.goal ?? one.least,
  )) {
    const timed = (own) =>
      [1, 2, 3].map((seed) => timedCell(builds[0], { cell, traffic, goal: { ...own, seed } }));
    const ofCapacity = timed({ limits: [USUAL] });
    const runs = goal ? timed(goal) : ofCapacity;
    const tolerance = goal
      ? ({ transmitPower: 0.5, crowdDensity: 0.1 * value }[goal.vary] ?? 0.03 * value)
      : Math.max(1, 0.03 * least);
    const right = runs.every(({ result }) => Math.abs(result.value - (value ?? least)) <= tolerance);
    if (!right) process.exitCode = 1;
    const middle = (all, field) => median(all.map((run) => run[field]));
    rows[name] = {
      answer: inWords(runs[0].result),
      reference: value ?? least,
      right,
      ms: digits(middle(runs, 'ms')),
      'first range, ms': digits(middle(runs, 'firstMs')),
      ...(goal && { '÷ capacity': digits(middle(runs, 'ms') / middle(ofCapacity, 'ms')) }),
    };
  }
  console.log('The reference plans and capacities; medians of 3 seeds');
  console.table(rows);
}

/** By the chain, which has no noise. A quarter of the users err twice as much, so their deviation is the final sample's 95%. */
function sampleErrors() {
  const users = FINAL_SAMPLE.users / 4;
  const rows = {};
  for (const { name, cell, traffic, least } of REFERENCES) {
    if (!least || cell.layout !== 'network' || cell.secondLink) continue;
    const logs = Array.from({ length: 30 }, (_, k) => {
      const mix = chainMix(cell, { ...traffic, servers: 120 }, least, { from: k * users, users });
      return Math.log(solveMix(mix).overall.blocking);
    });
    const mean = logs.reduce((sum, log) => sum + log) / logs.length;
    const deviation = Math.hypot(...logs.map((log) => log - mean)) / Math.sqrt(logs.length - 1);
    rows[name] = {
      'measured, %': digits(100 * deviation),
      'allowed for, %': digits(100 * sampleError(cell, { limit: 'blocking' })),
    };
  }
  console.log('What the sample of users does to the blocking, at 95% confidence');
  console.table(rows);
}

const PARTS = { hardCases, randomCases, references, sampleErrors };
for (const part of process.argv[2] ? [process.argv[2]] : Object.keys(PARTS)) PARTS[part]();
