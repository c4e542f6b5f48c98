import type { LogEntry } from '../radio/channel/cqi-log.ts';
import { cellService, DEFAULT_RADIO, MID_BAND_CELL } from './presets.ts';
import type { Radio, ScenarioCell } from './systems.ts';

export interface CellExample {
  name: string;
  description: string;
  system: ScenarioCell;
}

/** Made up, not measured: half an hour's walk through a town, with two underpasses. CQI and seconds in turn. */
// prettier-ignore
const WALK = [
  14, 48, 15, 65, 13, 31, 12, 22, 13, 18, 11, 27, 9, 14, 10, 35, 8, 19, 7, 12, 8, 24, 6, 9, 5, 6, 7, 21, 9, 38,
  11, 44, 12, 29, 10, 16, 7, 7, 4, 5, 2, 3, 0, 4, 3, 4, 6, 8, 9, 26, 10, 41, 12, 53, 13, 37, 15, 72, 14, 33,
  12, 25, 11, 39, 9, 28, 8, 34, 6, 17, 7, 23, 5, 15, 4, 11, 3, 8, 4, 13, 6, 27, 8, 42, 7, 19, 9, 31, 11, 47,
  10, 22, 12, 36, 14, 58, 13, 26, 11, 14, 8, 9, 5, 6, 3, 4, 0, 2, 2, 4, 5, 10, 7, 29, 8, 45, 10, 33, 9, 21,
  11, 40, 13, 49, 12, 32, 10, 18, 11, 30, 13, 52,
];

export const EXAMPLE_LOG: LogEntry[] = Array.from({ length: WALK.length / 2 }, (_, i) => ({
  cqi: WALK[2 * i],
  seconds: WALK[2 * i + 1],
}));

function cell(radio: Partial<Radio>, ...services: ScenarioCell['services']): ScenarioCell {
  return { ...MID_BAND_CELL, radio: { ...DEFAULT_RADIO, ...radio }, services };
}

/** Plausible values, not measurements of any network. Each carrier meets 1% blocking and 2% termination. */
export const CELL_EXAMPLES: CellExample[] = [
  {
    name: '100 MHz mid-band cell',
    description: 'Illustrative: one-minute sessions of 2 Mbit/s in a 400 m street cell at 3.5 GHz.',
    system: MID_BAND_CELL,
  },
  {
    name: '28 GHz cell in a crowd',
    description:
      'Illustrative: half-minute sessions of 8 Mbit/s on 400 MHz, in a busy square of radius 100 m.',
    system: cell(
      {
        range: 'FR2',
        bandwidth: 400,
        subcarrierSpacing: 120_000,
        downlinkShare: 0.8,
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
      cellService('Video', 8, 30, 2160),
    ),
  },
  {
    name: 'Calls, video and games',
    description:
      'Illustrative: three services on 60 MHz, in a 200 m street cell with 30% of its users indoors.',
    system: cell(
      { bandwidth: 60, radius: 200, indoorShare: 0.3 },
      cellService('Calls', 0.1, 120, 720),
      cellService('Video', 2, 90, 270),
      cellService('Games', 0.5, 300, 90),
    ),
  },
  {
    name: 'Calls pre-empt video',
    description:
      'Illustrative: in the mid-band cell, a video call that finds no room takes a video stream’s.',
    system: cell({}, { ...cellService('Calls', 1, 120, 450), priority: 1 }, cellService('Video', 2, 90, 360)),
  },
  {
    name: 'A made-up log',
    description:
      'Made up, not measured: one-minute sessions of 2 Mbit/s on 40 MHz replay half an hour of CQI.',
    system: cell({ bandwidth: 40, source: 'log', log: EXAMPLE_LOG }, cellService('Video', 2, 60, 1440)),
  },
];
