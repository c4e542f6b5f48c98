import { readFileSync } from 'node:fs';

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function time(action) {
  const start = performance.now();
  const result = action();
  return { ms: performance.now() - start, result };
}

/** By CPU time, which other work on the machine disturbs less than the clock. */
export function cpuTime(action) {
  const start = process.cpuUsage();
  const result = action();
  const { user, system } = process.cpuUsage(start);
  return { ms: (user + system) / 1000, result };
}

export function digits(value) {
  return Number(value.toPrecision(3));
}

export function readJson(path) {
  return JSON.parse(readFileSync(new URL(path, import.meta.url)));
}

export function evenly({ from, to, points }) {
  return Array.from({ length: points }, (_, i) => from + ((to - from) * i) / Math.max(1, points - 1));
}

/** Runs the measures in turns, so that a busy machine slows them alike, and gives each one's median. */
export async function inTurns(rounds, measures) {
  const results = measures.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, measure] of measures.entries()) results[i].push(await measure());
  }
  return results.map(median);
}

/** The columns of a time, and of the other revision's beside it if there is one. */
export function compared([ms, otherMs]) {
  return {
    ms: digits(ms),
    ...(otherMs !== undefined && { 'other ms': digits(otherMs), 'times as fast': digits(otherMs / ms) }),
  };
}
