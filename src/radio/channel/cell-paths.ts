/** The paths that a cell's users follow, in the simulator's terms. */

import type { Paths } from '../../model/simulation/paths.ts';
import { blockageRate, blockedDuration, blockedProbability } from './blockage.ts';
import type { Cell } from '../cell.ts';
import type { LogEntry } from './cqi-log.ts';
import { rings } from './geometry.ts';
import { bandShares, lossBands } from './link-budget.ts';

interface State {
  level: number;
  duration: number;
  next: number;
  /** In proportion to the time that users spend in it. */
  weight: number;
}

/** Sessions start in the stationary state, given that there is a link. */
function pathsOf(timing: Paths['timing'], states: State[]): Paths {
  const linked = states.reduce((sum, { level, weight }) => sum + (level > 0 ? weight : 0), 0);
  return {
    timing,
    levels: Uint8Array.from(states, ({ level }) => level),
    durations: Float64Array.from(states, ({ duration }) => duration),
    next: Int32Array.from(states, ({ next }) => next),
    starts: Float64Array.from(states, ({ level, weight }) => (level > 0 ? weight / linked : 0)),
  };
}

/** A clear and a blocked state for each distance and band of loss. Levels count the cell's `bestModes`. */
export function geometryPaths(cell: Cell): Paths {
  const bands = lossBands(cell);
  const states: State[] = [];
  for (const { distance, share } of rings(cell)) {
    const rate = blockageRate(distance, cell);
    const blockedNow = blockedProbability(distance, cell);
    const duration = blockedDuration(distance, cell);
    bandShares(cell, bands, distance).forEach((inBand, band) => {
      const { clear, blocked } = bands[band];
      const weight = share * inBand;
      const at = states.length;
      if (clear === 0 || weight === 0) return;
      if (rate === 0 || blocked === clear)
        states.push({ level: clear, duration: Infinity, next: at, weight });
      else {
        states.push({ level: clear, duration: 1 / rate, next: at + 1, weight: weight * (1 - blockedNow) });
        states.push({ level: blocked, duration, next: at, weight: weight * blockedNow });
      }
    });
  }
  return pathsOf('exponential', states);
}

/** One cycle through the log. A level is a CQI. */
export function logPaths(log: LogEntry[]): Paths {
  const states: State[] = [];
  for (const { cqi, seconds } of log) {
    if (seconds === 0) continue;
    const last = states.at(-1);
    if (last?.level === cqi) last.weight = last.duration += seconds;
    else states.push({ level: cqi, duration: seconds, next: states.length + 1, weight: seconds });
  }
  states[states.length - 1].next = 0;
  return pathsOf('fixed', states);
}
