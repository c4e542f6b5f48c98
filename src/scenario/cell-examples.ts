import type { LogEntry } from '../radio/channel/cqi-log.ts';
import { cellService, MID_BAND_CELL, STREET_CELL } from './presets.ts';
import type { Study } from './scenario.ts';
import { type Radio, type ScenarioCell, without } from './systems.ts';

/** Without a sweep of its own, an example is drawn along its traffic. */
export interface CellExample extends Partial<Pick<Study<ScenarioCell>, 'sweep' | 'baseline' | 'plot'>> {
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

function inNetwork(radio: Partial<Radio>, ...services: ScenarioCell['services']): ScenarioCell {
  return { ...STREET_CELL, radio: { ...STREET_CELL.radio, ...radio }, services };
}

const LTE: Partial<Radio> = {
  range: 'LTE',
  subcarrierSpacing: 15_000,
  duplex: 'FDD',
  cqiTable: 1,
  transmitPower: 46,
  crowdDensity: 0,
};

/** Its beams follow their users, so it has no downtilt. */
const MILLIMETRE_WAVES: Radio = {
  ...without(STREET_CELL.radio, ['downtilt']),
  range: 'FR2',
  bandwidth: 400,
  subcarrierSpacing: 120_000,
  downlinkShare: 0.8,
  radius: 150,
  frequency: 28,
  transmitPower: 35,
  antennaGain: 24,
  phoneGain: 6,
  beamGain: 22,
  noiseFigure: 10,
  crowdDensity: 0.3,
  blockageLoss: 20,
};

const ONE_LINK: ScenarioCell = {
  ...STREET_CELL,
  radio: { ...MILLIMETRE_WAVES, neighbourLoad: 0.5 },
  services: [cellService('Video', 8, 30, 2880)],
};

/**
 * Plausible values, not measurements of any network. Each carrier meets 1% blocking and 2% termination, but for the
 * town's, which asks for a plan.
 */
export const CELL_EXAMPLES: CellExample[] = [
  {
    name: 'Street sites',
    description: 'Illustrative: one-minute sessions of 2 Mbit/s on 100 MHz, among sites 200 m apart.',
    system: STREET_CELL,
  },
  {
    name: 'A town on LTE',
    description: 'Illustrative: video by the km² on 20 MHz, 70% of it indoors. It has outgrown its sites.',
    system: {
      ...inNetwork(
        {
          ...LTE,
          bandwidth: 20,
          frequency: 1.8,
          layers: 2,
          environment: 'UMa',
          antennaHeight: 25,
          radius: 400,
          downtilt: 8,
          indoorShare: 0.7,
        },
        { ...cellService('Video', 2, 300, 432), maxPrbs: 25 },
      ),
      perKm2: true,
    },
  },
  {
    name: 'A rural network',
    description: 'Illustrative: light traffic by the km² at 800 MHz, where the uplink sets the range.',
    system: {
      ...inNetwork(
        {
          ...LTE,
          bandwidth: 10,
          frequency: 0.8,
          antennaGain: 15,
          environment: 'RMa',
          antennaHeight: 35,
          radius: 2000,
          downtilt: 3,
          indoorShare: 0.5,
          uplinkLimit: 140,
        },
        cellService('Video', 0.5, 90, 72),
      ),
      perKm2: true,
    },
    sweep: { parameter: 'radius', service: 0, from: 1000, to: 3000, points: 9, log: false },
    plot: 'outOfCoverage',
  },
  {
    name: '100 MHz mid-band cell',
    description:
      'Illustrative: one-minute sessions of 2 Mbit/s in a 400 m cell at 3.5 GHz that stands alone.',
    system: MID_BAND_CELL,
  },
  {
    name: '28 GHz cell in a crowd',
    description: 'Illustrative: half-minute sessions of 8 Mbit/s on 400 MHz, among sites 260 m apart.',
    system: { ...STREET_CELL, radio: MILLIMETRE_WAVES, services: [cellService('Video', 8, 30, 1620)] },
  },
  {
    name: 'Two links against one',
    description: 'Illustrative: at 28 GHz, a link to a second site keeps sessions alive as the crowd grows.',
    system: { ...ONE_LINK, radio: { ...ONE_LINK.radio, secondLink: true } },
    baseline: ONE_LINK,
    sweep: { parameter: 'crowdDensity', service: 0, from: 0.15, to: 0.6, points: 10, log: false },
    plot: 'termination',
  },
  {
    name: 'Calls, video and games',
    description: 'Illustrative: three services on 60 MHz street sites, with 30% of the users indoors.',
    system: inNetwork(
      { bandwidth: 60, indoorShare: 0.3 },
      cellService('Calls', 0.1, 120, 720),
      cellService('Video', 2, 90, 360),
      cellService('Games', 0.5, 300, 90),
    ),
  },
  {
    name: 'Calls pre-empt video',
    description: 'Illustrative: on the street sites, a video call that finds no room takes a video stream’s.',
    system: inNetwork(
      {},
      { ...cellService('Calls', 1, 120, 720), priority: 1 },
      cellService('Video', 2, 90, 525),
    ),
  },
  {
    name: 'A made-up log',
    description:
      'Made up, not measured: one-minute sessions of 2 Mbit/s on 40 MHz replay half an hour of CQI.',
    system: inNetwork({ bandwidth: 40, source: 'log', log: EXAMPLE_LOG }, cellService('Video', 2, 60, 1440)),
  },
];
