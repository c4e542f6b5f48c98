import type { System } from '../model/system/system.ts';
import { type Cell, DEFAULT_CELL } from './cell.ts';

export interface CellExample {
  name: string;
  description: string;
  cell: Cell;
  /** Rates are per second, as the cell's signal rate is. */
  traffic: Pick<System, 'servers' | 'arrivalRate' | 'serviceRate'>;
}

/** Plausible values, not measurements of any network. Each is offered about half its resource blocks. */
export const CELL_EXAMPLES: CellExample[] = [
  {
    name: '100 MHz mid-band cell',
    description: 'Illustrative: one-minute sessions of 2 Mbit/s in a 400 m street cell at 3.5 GHz.',
    cell: DEFAULT_CELL,
    traffic: { servers: 100, arrivalRate: 0.25, serviceRate: 1 / 60 },
  },
  {
    name: '28 GHz cell in a crowd',
    description:
      'Illustrative: half-minute sessions of 8 Mbit/s on 400 MHz, in a busy square of radius 100 m.',
    cell: {
      ...DEFAULT_CELL,
      range: 'FR2',
      bandwidth: 400,
      subcarrierSpacing: 120_000,
      bitrate: 8,
      radius: 100,
      frequency: 28,
      transmitPower: 35,
      antennaGain: 24,
      phoneGain: 6,
      otherLosses: 3,
      noiseFigure: 10,
      crowdDensity: 0.3,
      blockageLoss: 20,
    },
    traffic: { servers: 100, arrivalRate: 0.8, serviceRate: 1 / 30 },
  },
];
