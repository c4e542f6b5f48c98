/** The paths that a cell's users follow, in the simulator's terms. */

import { type Paths, pathsOf } from '../../model/simulation/paths.ts';
import { blockageRate, blockedDuration, blockedProbability } from './blockage.ts';
import type { Cell } from '../cell.ts';
import type { LogEntry } from './cqi-log.ts';
import { checkCoverage, rings } from './geometry.ts';
import { bandShares, lossBands } from './link-budget.ts';

/** Collects up to `most` states. */
class StateList {
  length = 0;
  readonly levels: Uint8Array;
  readonly durations: Float64Array;
  readonly next: Int32Array;
  readonly weights: Float64Array;

  constructor(most: number) {
    this.levels = new Uint8Array(most);
    this.durations = new Float64Array(most);
    this.next = new Int32Array(most);
    this.weights = new Float64Array(most);
  }

  /** The state that follows it is `ahead` places further on. */
  add(level: number, duration: number, weight: number, ahead: number): void {
    const at = this.length++;
    this.levels[at] = level;
    this.durations[at] = duration;
    this.weights[at] = weight;
    this.next[at] = at + ahead;
  }

  paths(timing: Paths['timing']): Paths {
    const { length, levels, durations, next, weights } = this;
    return pathsOf(
      {
        timing,
        levels: levels.slice(0, length),
        durations: durations.slice(0, length),
        next: next.slice(0, length),
      },
      weights,
    );
  }
}

/** A clear and a blocked state for each distance and band of loss. Levels count the cell's `bestModes`. */
function geometryPaths(cell: Cell): Paths {
  const bands = lossBands(cell);
  const places = rings(cell).map(({ distance, share }) => ({
    share,
    byBand: bandShares(cell, bands, distance),
    rate: blockageRate(distance, cell),
    blockedNow: blockedProbability(distance, cell),
    duration: blockedDuration(distance, cell),
  }));
  const states = new StateList(2 * bands.length * places.length);
  let linked = 0;
  for (const [band, { clear, blocked }] of bands.entries()) {
    for (const { share, byBand, rate, blockedNow, duration } of places) {
      const weight = share * byBand[band];
      if (clear === 0 || weight === 0) continue;
      linked += blocked === 0 ? weight * (1 - blockedNow) : weight;
      if (rate === 0 || blocked === clear) states.add(clear, Infinity, weight, 0);
      else {
        states.add(clear, 1 / rate, weight * (1 - blockedNow), 1);
        states.add(blocked, duration, weight * blockedNow, -1);
      }
    }
  }
  checkCoverage(linked);
  return states.paths('exponential');
}

/** One cycle through the log. A level is a CQI. */
function logPaths(log: LogEntry[]): Paths {
  const states = new StateList(log.length);
  const { levels, durations, weights, next } = states;
  for (const { cqi, seconds } of log) {
    const last = states.length - 1;
    if (last >= 0 && levels[last] === cqi) weights[last] = durations[last] += seconds;
    else if (seconds > 0) states.add(cqi, seconds, seconds, 1);
  }
  next[states.length - 1] = 0;
  return states.paths('fixed');
}

/** A program may change its cell or log in place, so paths are kept with a copy of what they were made from. */
const byCell = new WeakMap<Cell, { copy: string; paths: Paths }>();
const byLog = new WeakMap<LogEntry[], { cqis: number[]; seconds: number[]; paths: Paths }>();

/** The paths of a valid cell from geometry or a log. They are made once for each cell or log. */
export function cellPaths(cell: Cell): Paths {
  if (cell.source === 'geometry') {
    const copy = JSON.stringify({ ...cell, log: undefined, counts: undefined });
    if (byCell.get(cell)?.copy !== copy) byCell.set(cell, { copy, paths: geometryPaths(cell) });
    return byCell.get(cell)!.paths;
  }
  const log = cell.log!;
  const kept = byLog.get(log);
  const unchanged =
    kept?.cqis.length === log.length &&
    log.every(({ cqi, seconds }, i) => cqi === kept.cqis[i] && seconds === kept.seconds[i]);
  if (unchanged) return kept.paths;
  const paths = logPaths(log);
  byLog.set(log, { cqis: log.map(({ cqi }) => cqi), seconds: log.map(({ seconds }) => seconds), paths });
  return paths;
}
