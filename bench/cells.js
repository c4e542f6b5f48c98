// Confirms each reference cell on one thread, and measures the simulators' speed and memory.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { cellMix, dimensionCell, simulateCell, simulateMix } from '../lib/index.js';
import { digits } from './measure.js';

const { cases } = JSON.parse(readFileSync(new URL('../src/radio/fixtures/cells.json', import.meta.url)));
const LIMIT = { maxBlocking: 0.01, maxTermination: 0.02 };
const MAX_SECONDS = 10;
const MAX_ERROR = 0.02;

/** By CPU time, which other work on the machine disturbs less than the clock. */
function cpuTime(action) {
  const start = process.cpuUsage();
  const result = action();
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, result };
}

function confirmations() {
  const rows = cases.map(({ name, cell, traffic, least }) => {
    const limits = traffic.services.map(() => LIMIT);
    const { seconds, result } = cpuTime(() => dimensionCell(cell, traffic, { limits, seed: 1 }));
    const { value, range, estimate } = result;
    const right = value !== null && (least === undefined || Math.abs(value / least - 1) <= MAX_ERROR);
    if (!right) process.exitCode = 1;
    const row = { estimate, PRBs: value, range: range?.join('–'), reference: least, right };
    return [name, { ...row, seconds: digits(seconds), [`within ${MAX_SECONDS} s`]: seconds <= MAX_SECONDS }];
  });
  console.log('Confirming the least capacity for 1% blocking and 2% termination');
  console.table(Object.fromEntries(rows));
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
  confirmations();
  speeds();
  memory();
}
