import { sumOf } from '../../model/numerics/sums.ts';
import { offeredErlangs } from '../../model/system/mix.ts';
import { ownTraffic } from '../area.ts';
import { checkedCapacity } from '../cell-checks.ts';
import type { Cell } from '../cell.ts';
import { channelOf, geometryKey } from '../channel/channel-of.ts';
import { type Channel, meanPrbs, type Starts } from '../channel/channel.ts';
import { geometryChannel } from '../channel/geometry.ts';
import { FINAL_SAMPLE, type Sample } from '../channel/sample.ts';
import { hasSolvedLoad } from '../inputs.ts';
import { Recent } from '../recent.ts';
import type { Traffic } from './traffic.ts';

/** A valid cell under its traffic, with nothing left to settle. */
export interface LoadedCell {
  /** In a network, it has the neighbours' load that holds. */
  cell: Cell;
  /** The cell's own, not that of a km². */
  traffic: Traffic;
  /** The resource blocks in use. */
  prbs: number;
  channel: Channel;
}

/** The demand is tabulated at so many steps of the load. They are closest near 0, where it rises most steeply. */
const LOAD_STEPS = 64;

function loadAt(step: number): number {
  return (step / LOAD_STEPS) ** 2;
}

/** By step, as far as they have been needed. Other traffic, capacity or bitrate then costs no pass over the users. */
const tabulated = new Recent<Starts[]>(100);

/** The load of neighbours that are as busy as the cell itself is among them: found between two steps, and interpolated. */
function likeLoad(cell: Cell, { services }: Traffic, prbs: number, sample: Sample): number {
  const table = tabulated.get(geometryKey(cell, sample), () => []);
  function excess(step: number): number {
    if (!table[step]) {
      const { modes, shares } = geometryChannel({ ...cell, neighbourLoad: loadAt(step) }, sample);
      table[step] = { modes, shares };
    }
    const offered = sumOf(services, (one) => offeredErlangs([one]) * meanPrbs(cell, table[step], one));
    return offered / prbs - loadAt(step);
  }
  let [low, high] = [0, LOAD_STEPS];
  while (high - low > 1) {
    const middle = (low + high) / 2;
    if (excess(middle) > 0) low = middle;
    else high = middle;
  }
  const [below, above] = [excess(low), excess(high)];
  if (above >= 0) return loadAt(high);
  return loadAt(low) + ((loadAt(high) - loadAt(low)) * below) / (below - above);
}

/**
 * The cell with `capacity` whole resource blocks, or else the carrier's. Throws a RelsError on the first field with
 * a problem. That nobody is covered is none.
 */
export function loadedCell(
  given: Cell,
  offered: Traffic,
  capacity?: number,
  sample = FINAL_SAMPLE,
): LoadedCell {
  const prbs = checkedCapacity(given, offered, capacity);
  const traffic = ownTraffic(given, offered);
  const cell = hasSolvedLoad(given)
    ? { ...given, neighbourLoad: likeLoad(given, traffic, prbs, sample) }
    : given;
  return { cell, traffic, prbs, channel: channelOf(cell, sample) };
}
