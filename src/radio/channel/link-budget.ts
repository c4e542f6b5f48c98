import type { Cell } from '../cell.ts';
import type { Mode } from './channel.ts';
import { CQI_TABLES } from '../carrier/cqi-tables.ts';
import { normalTail } from './normal.ts';
import { lossComponents } from './path-loss.ts';

/** The users whose loss is above `from` and at most that of the band before. They share both levels. */
export interface Band {
  from: number;
  clear: number;
  blocked: number;
}

/** dBm/Hz at room temperature. */
const THERMAL_NOISE = -174;

/**
 * The modes that are the fastest at some SNR, each with the most loss in dB that it bears. A CQI needs an SNR of
 * Γ·(2^efficiency − 1) on each layer, and the layers share the power.
 */
export function bestModes(cell: Cell): (Mode & { maxLoss: number })[] {
  const noise = THERMAL_NOISE + 10 * Math.log10(cell.bandwidth * 1e6) + cell.noiseFigure;
  const budget = cell.transmitPower + cell.antennaGain + cell.phoneGain - cell.otherLosses - noise;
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

/** The axis of loss, cut wherever the clear or the blocked level changes. The first band is out of coverage. */
export function lossBands(cell: Cell): Band[] {
  const clear = bestModes(cell).map(({ maxLoss }) => maxLoss);
  const blocked = clear.map((maxLoss) => maxLoss - cell.blockageLoss);
  const edges = [...new Set([...clear, ...blocked, -Infinity])].sort((a, b) => b - a);
  const level = (limits: number[], from: number): number => limits.filter((limit) => limit > from).length;
  return edges.map((from) => ({ from, clear: level(clear, from), blocked: level(blocked, from) }));
}

/** How the users at one distance divide among the bands. */
export function bandShares(cell: Cell, bands: Band[], distance: number): Float64Array {
  const shares = new Float64Array(bands.length);
  for (const { share, mean, deviation } of lossComponents(distance, cell)) {
    let before = 0;
    for (let band = 0; band < bands.length; band++) {
      const above = normalTail((bands[band].from - mean) / deviation);
      shares[band] += share * Math.max(0, above - before);
      before = above;
    }
  }
  return shares;
}
