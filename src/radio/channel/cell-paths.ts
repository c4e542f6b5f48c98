/** The paths that a cell's users follow, in the simulator's terms. */

import { type Paths, pathsOf } from '../../model/simulation/paths.ts';
import { blockageRate, blockedDuration, blockedProbability } from './blockage.ts';
import type { Cell } from '../cell.ts';
import { type LogEntry, madeOnce } from './cqi-log.ts';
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

  paths(timing: Paths['timing'], groupEnds?: number[]): Paths {
    const { length, levels, durations, next, weights } = this;
    return pathsOf(
      {
        timing,
        levels: levels.slice(0, length),
        durations: durations.slice(0, length),
        next: next.slice(0, length),
      },
      weights,
      groupEnds,
    );
  }
}

/**
 * A clear and a blocked state for each distance and band of loss. Levels count the cell's `bestModes`. Each band is a
 * group, so a session keeps its rank by loss in a slightly different cell, and within the band its rank by distance.
 */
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
  const groupEnds = bands.map(({ clear, blocked }, band) => {
    const present = clear === 0 ? [] : places.filter(({ byBand }) => byBand[band] > 0);
    const changes = blocked !== clear && places[0].rate > 0;
    for (const { share, byBand, rate, blockedNow } of present) {
      const weight = share * byBand[band];
      linked += blocked === 0 ? weight * (1 - blockedNow) : weight;
      if (changes) states.add(clear, 1 / rate, weight * (1 - blockedNow), present.length);
      else states.add(clear, Infinity, weight, 0);
    }
    for (const { share, byBand, blockedNow, duration } of changes ? present : [])
      states.add(blocked, duration, share * byBand[band] * blockedNow, -present.length);
    return states.length;
  });
  checkCoverage(linked);
  return states.paths('exponential', groupEnds);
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

/** A program may change its cell in place, so its paths are kept with a copy of it. */
const kept = new WeakMap<Cell, { copy: string; paths: Paths }>();

/** The paths of a valid cell from geometry or a log. They are made once for each cell or log. */
export function cellPaths(cell: Cell): Paths {
  if (cell.source === 'log') return madeOnce(cell.log!, logPaths);
  const copy = JSON.stringify({ ...cell, log: undefined, counts: undefined });
  if (kept.get(cell)?.copy !== copy) kept.set(cell, { copy, paths: geometryPaths(cell) });
  return kept.get(cell)!.paths;
}
