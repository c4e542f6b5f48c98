/** The channel of sessions that replay a log in a circle, from a uniformly random moment with a link. */

import { sum } from '../../model/numerics/sums.ts';
import { type Paths, pathsOf, type PathStates } from '../../model/simulation/paths.ts';
import type { Cell } from '../cell.ts';
import { type Channel, MEASURED, PEAK_WINDOW } from './channel.ts';
import type { LogEntry } from './cqi-log.ts';
import { type Mode, modesAtRanks } from './modes.ts';

/** Odds below this count as 0, which keeps them out of the subnormal numbers, where arithmetic is slow. */
const NEGLIGIBLE = 1e-100;

/** One cycle through the log, with a state for each stretch in one mode. */
function cycleOf(log: LogEntry[], modes: Mode[], cellLayers: number): PathStates {
  const levelAt: number[][] = [];
  for (const [mode, { cqi, layers }] of modes.entries()) (levelAt[layers] ??= [0])[cqi] = mode + 1;
  const levels = new Uint8Array(log.length);
  const durations = new Float64Array(log.length);
  let count = 0;
  for (const { cqi, seconds, layers = cellLayers } of log) {
    if (seconds === 0) continue;
    const level = cqi === 0 ? 0 : levelAt[layers][cqi];
    if (count === 0 || levels[count - 1] !== level) levels[count++] = level;
    durations[count - 1] += seconds;
  }
  const next = new Int32Array(count);
  for (let state = 0; state < count - 1; state++) next[state] = state + 1;
  return { timing: 'fixed', levels: levels.slice(0, count), durations: durations.slice(0, count), next };
}

/** By mode: the odds that the window of a session at the log's beginning lasts until a lower mode. */
function reachFromBeginning({ levels, durations }: PathStates, modeCount: number): Float64Array {
  const reach = new Float64Array(modeCount);
  let lowest = modeCount;
  let time = 0;
  for (let state = 0; state < levels.length; state++) {
    const level = levels[state];
    if (level > 0 && level < lowest) {
      reach.fill(Math.exp(-time / PEAK_WINDOW), level, lowest);
      lowest = level;
    }
    time += durations[state];
  }
  return reach;
}

function replayed(cycle: PathStates, modeCount: number): Pick<Channel, 'shares' | 'falls'> {
  const time = new Float64Array(modeCount);
  const falls = new Float64Array(modeCount);
  // Going backwards, `reach` holds for the end of the state at hand. Mode m is level m + 1.
  const reach = reachFromBeginning(cycle, modeCount);
  for (let state = cycle.levels.length - 1; state >= 0; state--) {
    const level = cycle.levels[state];
    const seconds = cycle.durations[state];
    const ends = -Math.expm1(-seconds / PEAK_WINDOW);
    if (level > 0) time[level - 1] += seconds;
    for (let mode = 1; mode < modeCount; mode++) {
      // The integral of e^(−t/τ) over the state's moments.
      if (mode < level) falls[mode] += reach[mode] * PEAK_WINDOW * ends;
      if (level > 0 && mode >= level) reach[mode] = 1;
      else reach[mode] = reach[mode] > NEGLIGIBLE ? reach[mode] * (1 - ends) : 0;
    }
  }
  const linked = sum(time);
  return {
    shares: Array.from(time, (seconds) => seconds / linked),
    falls: Array.from(falls, (seconds) => seconds / linked),
  };
}

/** The channel of a valid cell from a log. A report without a rank has the cell's layers. */
export function logChannel(cell: Cell): Channel {
  const log = cell.log!;
  const ranks = new Set<number>();
  for (const { cqi, layers = cell.layers } of log) if (cqi > 0) ranks.add(layers);
  const modes = modesAtRanks(cell, [...ranks]);
  const cycle = cycleOf(log, modes, cell.layers);
  let paths: Paths | undefined;
  return {
    ...MEASURED,
    modes,
    ...replayed(cycle, modes.length),
    paths: () => (paths ??= pathsOf(cycle, cycle.durations)),
  };
}
