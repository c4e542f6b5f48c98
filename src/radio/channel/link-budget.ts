import type { Cell } from '../cell.ts';
import { CQI_TABLES } from '../carrier/cqi-tables.ts';
import type { Mode } from './modes.ts';

/** The users whose loss is above `from` and at most that of the band before. They share both levels. */
export interface Band {
  from: number;
  clear: number;
  blocked: number;
}

/** dBm/Hz at room temperature. */
const THERMAL_NOISE = -174;

/** dBm over the carrier. */
export function thermalNoise({ bandwidth }: Pick<Cell, 'bandwidth'>): number {
  return THERMAL_NOISE + 10 * Math.log10(bandwidth * 1e6);
}

/** The loss in dB at which the signal is as strong as the noise. */
export function lossAtZeroSnr(cell: Cell): number {
  const noise = thermalNoise(cell) + cell.noiseFigure;
  return cell.transmitPower + cell.antennaGain + cell.phoneGain - cell.otherLosses - noise;
}

/**
 * The modes that are the fastest at some SNR, each with the most loss in dB that it bears. A CQI needs an SNR of
 * Γ·(2^efficiency − 1) on each layer, and the layers share the power.
 */
export function bestModes(cell: Cell): (Mode & { maxLoss: number })[] {
  const budget = lossAtZeroSnr(cell);
  const all = CQI_TABLES[cell.cqiTable].efficiencies.flatMap((efficiency, index) =>
    Array.from({ length: cell.layers }, (_, extra) => {
      const layers = extra + 1;
      const maxLoss = budget - cell.snrGap - 10 * Math.log10(layers * (2 ** efficiency - 1));
      return { cqi: index + 1, layers, maxLoss, rate: layers * efficiency };
    }),
  );
  const best: typeof all = [];
  for (const mode of all.sort((a, b) => b.maxLoss - a.maxLoss)) {
    if (mode.rate > (best.at(-1)?.rate ?? 0)) best.push(mode);
  }
  return best;
}

/**
 * The axis of loss, cut wherever the clear or the blocked level changes. The first band is out of coverage.
 * No mode bears more than `mostLoss`.
 */
export function lossBands(cell: Cell, mostLoss = Infinity): Band[] {
  const clear = bestModes(cell).map(({ maxLoss }) => Math.min(maxLoss, mostLoss));
  const blocked = clear.map((maxLoss) => maxLoss - cell.blockageLoss);
  const edges = [...new Set([...clear, ...blocked, -Infinity])].sort((a, b) => b - a);
  const level = (limits: number[], from: number): number => limits.filter((limit) => limit > from).length;
  return edges.map((from) => ({ from, clear: level(clear, from), blocked: level(blocked, from) }));
}
