// What a network costs beside a cell alone, in time and in memory.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { DEFAULT_CELL, dimensionCell, simulateCell } from '../lib/index.js';
import { advanceInTurn, requestsFor } from '../lib/model/simulation/stream.js';
import { finish } from '../lib/model/task.js';
import { FINAL_SAMPLE, FIRST_ROUND_SAMPLE } from '../lib/radio/channel/sample.js';
import { cellSimulator } from '../lib/radio/traffic/simulate-cell.js';
import { portrayCell, surveyCell } from '../lib/radio/traffic/survey.js';
import { cpuTime, digits, evenly, inTurns, readJson } from './measure.js';

const [{ cell: NETWORK, traffic }] = readJson('../src/radio/fixtures/network.json').cases;
const ALONE = { ...DEFAULT_CELL, timeSharing: true };
const limits = [{ maxBlocking: 0.01, maxTermination: 0.02 }];
const ROUNDS = 5;
/** Of each point in the first round of a curve on the page. */
const ROUGH_EVENTS = 62_500;

let edits = 0;

/** As after a move of a slider: a cell that no cache has seen. */
function edited(cell) {
  return { ...cell, antennaHeight: cell.antennaHeight + ++edits / 1000 };
}

function withRate(factor) {
  const [service] = traffic.services;
  return { ...traffic, services: [{ ...service, arrivalRate: factor * service.arrivalRate }] };
}

/** The cell and the traffic at a factor on what is swept. */
const SWEEPS = {
  traffic: (cell, factor) => [cell, withRate(factor)],
  power: (cell, factor) => [{ ...cell, transmitPower: factor * cell.transmitPower }, traffic],
  radius: (cell, factor) => [{ ...cell, radius: factor * cell.radius }, traffic],
};

function curve(cell, sweep, sample) {
  for (const factor of evenly({ from: 0.5, to: 1.5, points: 17 })) {
    const given = [...sweep(cell, factor), undefined, sample];
    surveyCell(...given);
    const { system, estimates } = cellSimulator(...given);
    estimates(finish(advanceInTurn(requestsFor(system, { seed: 1, streams: 1, events: ROUGH_EVENTS }))));
  }
}

async function times() {
  const works = { 'confirm the capacity': (cell) => dimensionCell(cell, traffic, { limits, seed: edits }) };
  for (const [name, sweep] of Object.entries(SWEEPS))
    works[`rough curve along the ${name}`] = (cell) => curve(cell, sweep, FIRST_ROUND_SAMPLE);
  const rows = {};
  for (const [name, work] of Object.entries(works)) {
    const measures = [ALONE, NETWORK].map((cell) => () => cpuTime(() => work(edited(cell))).ms);
    const [alone, network] = await inTurns(ROUNDS, measures);
    rows[name] = {
      'alone, ms': digits(alone),
      'network, ms': digits(network),
      ratio: digits(network / alone),
    };
  }
  console.log(`The street network beside a cell alone, each after an edit; medians of ${ROUNDS} in CPU time`);
  console.table(rows);
}

/** What a worker does for a final curve along the radius, which fills every cache. */
function work(cell) {
  portrayCell(cell, traffic);
  curve(cell, SWEEPS.radius, FINAL_SAMPLE);
  simulateCell(cell, traffic, { seed: 1, sessions: 100_000 });
}

const CELLS = { alone: ALONE, network: NETWORK, 'two links': { ...NETWORK, secondLink: true } };

/** Each run has a process of its own, as the peak is the process's. */
function memory() {
  const peak = (name) => Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name]));
  console.log('Peak memory of a final curve along the radius');
  console.table(Object.keys(CELLS).map((cell) => ({ cell, MB: digits(peak(cell)) })));
}

if (process.argv[2]) {
  work(CELLS[process.argv[2]]);
  console.log(process.resourceUsage().maxRSS / 1024);
} else {
  await times();
  memory();
}
