import { findRoot } from '../../model/numerics/root.ts';
import { sumOf } from '../../model/numerics/sums.ts';
import { offeredErlangs } from '../../model/system/mix.ts';
import { ownTraffic } from '../area.ts';
import { checkedCapacity } from '../cell-checks.ts';
import type { Cell } from '../cell.ts';
import { channelOf, geometryKey } from '../channel/channel-of.ts';
import { type Channel, meanPrbs } from '../channel/channel.ts';
import { geometryChannel } from '../channel/geometry.ts';
import { FINAL_SAMPLE, type Sample } from '../channel/sample.ts';
import { inNetwork } from '../inputs.ts';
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

/** Relative. It moves no SINR by as much as a thousandth of a dB. */
const LOAD_TOLERANCE = 1e-4;

/** The load of neighbours that are as busy as the cell itself is among them. */
function likeLoad(cell: Cell, { services }: Traffic, prbs: number, sample: Sample): number {
  function excess(neighbourLoad: number): number {
    const channel = geometryChannel({ ...cell, neighbourLoad }, sample);
    const offered = sumOf(
      services,
      (service) => offeredErlangs([service]) * meanPrbs(cell, channel, service),
    );
    return Math.min(1, offered / prbs) - neighbourLoad;
  }
  return findRoot(excess, 0, 1, LOAD_TOLERANCE);
}

/** A point of a curve is surveyed and simulated, and simulated again as the curve is refined. */
const solved = new Recent<number>(200);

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
  let cell = given;
  if (inNetwork(given) && given.neighbourLoad === undefined) {
    const key = [geometryKey(given, sample), traffic.services, prbs];
    cell = { ...given, neighbourLoad: solved.get(key, () => likeLoad(given, traffic, prbs, sample)) };
  }
  return { cell, traffic, prbs, channel: channelOf(cell, sample) };
}
