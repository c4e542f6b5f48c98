import { sum } from '../../model/numerics/sums.ts';
import type { Cell, Source } from '../cell.ts';
import { inNetwork, INPUT_NAMES_OF, SOURCES, usesField } from '../inputs.ts';
import { networkPercentiles } from '../network/network-census.ts';
import { Recent } from '../recent.ts';
import { type Channel, MEASURED } from './channel.ts';
import { versionOf } from './cqi-log.ts';
import { discPercentiles } from './disc.ts';
import { geometryChannel } from './geometry.ts';
import { logChannel } from './log-channel.ts';
import { modesAtRanks } from './modes.ts';
import type { Sample } from './sample.ts';

function countsChannel(cell: Cell): Channel {
  const { counts, countsByRank } = cell;
  const modes = modesAtRanks(cell, countsByRank?.map((_, index) => index + 1) ?? [cell.layers]);
  const weights = modes.map(({ cqi, layers }) => (countsByRank?.[layers - 1] ?? counts)[cqi - 1]);
  const total = sum(weights);
  return { ...MEASURED, modes, shares: weights.map((weight) => weight / total), falls: null, paths: null };
}

/** A long log takes tens of milliseconds, so its last channel is kept for as long as the log is. */
const ofLogs = new WeakMap<object, Recent<Channel>>();

function keptLogChannel(cell: Cell): Channel {
  const version = versionOf(cell.log!);
  if (!ofLogs.has(version)) ofLogs.set(version, new Recent(1));
  return ofLogs.get(version)!.get([cell.cqiTable, cell.layers], () => logChannel(cell));
}

/** Enough for the curves of a family, each of which keeps its cell along the traffic. */
const ofGeometries = new Recent<Channel>(6);

/** All that the users of a cell from geometry depend on. */
export function geometryKey(cell: Cell, sample: Sample): unknown {
  const fields = INPUT_NAMES_OF.cell.filter((field) => field !== 'bitrate' && usesField(cell, field));
  return [fields.map((field) => cell[field]), inNetwork(cell) && sample];
}

const CHANNELS: Record<Source, (cell: Cell, sample: Sample) => Channel> = {
  geometry: (cell, sample) =>
    ofGeometries.get(geometryKey(cell, sample), () => geometryChannel(cell, sample)),
  counts: countsChannel,
  log: keptLogChannel,
};

/**
 * The users of a valid cell, whose neighbours' load is given if it has neighbours. It is cheap to ask again, and the
 * paths are then the same object.
 */
export function channelOf(cell: Cell, sample: Sample): Channel {
  return CHANNELS[cell.source](cell, sample);
}

/** Of the same cell, if its users stand somewhere: the percentiles 0 to 100 of their SINR on a clear path, in dB. */
export function sinrPercentiles(cell: Cell, sample: Sample): { sinrPercentiles?: number[] } {
  if (!SOURCES[cell.source].located) return {};
  return { sinrPercentiles: inNetwork(cell) ? networkPercentiles(cell, sample) : discPercentiles(cell) };
}
