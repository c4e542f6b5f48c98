/** The ways to serve a user, and what a session needs in each. */

import { CQI_COUNT, CQI_TABLES } from '../carrier/cqi-tables.ts';
import { prbsByCqi } from '../carrier/cqi.ts';
import type { Cell } from '../cell.ts';
import type { TrafficService } from '../traffic/traffic.ts';

/** One way to serve a user. In a list of modes the rate rises, and a *level* counts from 1; level 0 is no link. */
export interface Mode {
  cqi: number;
  layers: number;
}

/** What a session asks for. */
export type Session = Pick<TrafficService, 'bitrate' | 'maxPrbs'>;

/** Bits a symbol, on all the layers. */
export function efficiencyOf({ cqi, layers }: Mode, { cqiTable }: Pick<Cell, 'cqiTable'>): number {
  return layers * CQI_TABLES[cqiTable].efficiencies[cqi - 1];
}

/** Every CQI at each of the ranks. A reported CQI is that of each layer. */
export function modesAtRanks(cell: Pick<Cell, 'cqiTable'>, ranks: number[]): Mode[] {
  return ranks
    .flatMap((layers) => Array.from({ length: CQI_COUNT }, (_, i) => ({ cqi: i + 1, layers })))
    .sort((a, b) => efficiencyOf(a, cell) - efficiencyOf(b, cell));
}

/** A block that is shared in time is handed out in twentieths: at 15 kHz, one slot in every 20 ms. */
export function partsPerPrb({ timeSharing }: Pick<Cell, 'timeSharing'>): number {
  return timeSharing ? 20 : 1;
}

/** The parts of a resource block that a session holds in each mode. They never rise along the list. */
export function unitsByMode(cell: Cell, modes: Mode[], { bitrate, maxPrbs = Infinity }: Session): number[] {
  const { subcarrierSpacing, cqiTable, usableShare } = cell;
  const bearer = { bitrate: bitrate * 1e6, subcarrierSpacing, cqiTable, usableShare, cyclicPrefix: true };
  const parts = partsPerPrb(cell);
  const byLayers: number[][] = [];
  return modes.map(({ cqi, layers }) => {
    byLayers[layers] ??= prbsByCqi({ ...bearer, layers }, parts);
    return Math.min(byLayers[layers][cqi - 1], maxPrbs * parts);
  });
}

/** The same in resource blocks. */
export function prbsByMode(cell: Cell, modes: Mode[], session: Session): number[] {
  return unitsByMode(cell, modes, session).map((parts) => parts / partsPerPrb(cell));
}

/** The resource blocks that a session holds at CQI 1–15, on all the cell's layers. */
export function prbsOnAllLayers(cell: Cell, session: Session): number[] {
  return prbsByMode(cell, modesAtRanks(cell, [cell.layers]), session);
}
