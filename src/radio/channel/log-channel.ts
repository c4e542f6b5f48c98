import { sum } from '../../model/numerics/sums.ts';
import type { Cell } from '../cell.ts';
import { type Channel, measuredModes, PEAK_WINDOW } from './channel.ts';
import { type LogEntry, madeOnce } from './cqi-log.ts';
import { CQI_COUNT } from '../carrier/cqi-tables.ts';

/** Odds below this count as 0, which keeps them out of the subnormal numbers, where arithmetic is slow. */
const NEGLIGIBLE = 1e-100;

/** By mode: the odds that the window of a session at the log's beginning lasts until a lower mode. */
function reachFromBeginning(log: LogEntry[]): Float64Array {
  const reach = new Float64Array(CQI_COUNT);
  let lowest = CQI_COUNT;
  let time = 0;
  for (const { cqi, seconds } of log) {
    if (cqi > 0 && cqi < lowest && seconds > 0) {
      reach.fill(Math.exp(-time / PEAK_WINDOW), cqi, lowest);
      lowest = cqi;
    }
    time += seconds;
  }
  return reach;
}

function replayed(log: LogEntry[]): Pick<Channel, 'shares' | 'falls'> {
  const time = new Float64Array(CQI_COUNT);
  const falls = new Float64Array(CQI_COUNT);
  // Going backwards, `reach` holds for the end of the entry at hand. Mode m is CQI m + 1.
  const reach = reachFromBeginning(log);
  for (let index = log.length - 1; index >= 0; index--) {
    const { cqi, seconds } = log[index];
    if (seconds === 0) continue;
    const ends = -Math.expm1(-seconds / PEAK_WINDOW);
    if (cqi > 0) time[cqi - 1] += seconds;
    for (let mode = 1; mode < CQI_COUNT; mode++) {
      // The integral of e^(−t/τ) over the entry's moments.
      if (mode < cqi) falls[mode] += reach[mode] * PEAK_WINDOW * ends;
      if (cqi > 0 && mode >= cqi) reach[mode] = 1;
      else reach[mode] = reach[mode] > NEGLIGIBLE ? reach[mode] * (1 - ends) : 0;
    }
  }
  const linked = sum(time);
  return {
    shares: Array.from(time, (seconds) => seconds / linked),
    falls: Array.from(falls, (seconds) => seconds / linked),
  };
}

/** The channel of sessions that replay a valid log in a circle, from a uniformly random moment with a link. */
export function logChannel(cell: Cell, log: LogEntry[]): Channel {
  return { modes: measuredModes(cell), ...madeOnce(log, replayed), outOfCoverage: 0, crossingRate: null };
}
