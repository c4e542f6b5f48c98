import type { Range } from '../model/system/range.ts';

export type CellGroup = 'service' | 'geometry' | 'link budget' | 'crowd';

export interface CellFieldInfo extends Range {
  /** The unit that the cell holds the value in; empty for a pure number. */
  unit: string;
  hint: string;
  /** Only the service group matters when the CQI distribution comes from counts. */
  group: CellGroup;
  /** Rarely changed. */
  advanced: boolean;
}

const FIELDS = {
  bitrate: {
    label: 'Bitrate',
    unit: 'Mbit/s',
    hint: 'What each session must carry all the time.',
    min: 0.001,
    max: 10_000,
    group: 'service',
    advanced: false,
  },
  layers: {
    label: 'Layers',
    unit: '',
    hint: 'MIMO streams sent to a phone at once.',
    min: 1,
    max: 8,
    integer: true,
    group: 'service',
    advanced: true,
  },
  usableShare: {
    label: 'Usable share',
    unit: '',
    hint: 'What control overhead and the TDD split leave for data.',
    min: 0.01,
    max: 1,
    group: 'service',
    advanced: true,
  },
  radius: {
    label: 'Cell radius',
    unit: 'm',
    hint: 'Users are spread evenly over a disc of this radius.',
    min: 10,
    max: 5000,
    group: 'geometry',
    advanced: false,
  },
  frequency: {
    label: 'Frequency',
    unit: 'GHz',
    hint: 'The centre of the carrier.',
    min: 0.5,
    max: 52.6,
    group: 'geometry',
    advanced: false,
  },
  antennaHeight: {
    label: 'Antenna height',
    unit: 'm',
    hint: 'The base station’s antenna above the ground.',
    min: 1.1,
    max: 150,
    group: 'geometry',
    advanced: false,
  },
  phoneHeight: {
    label: 'Phone height',
    unit: 'm',
    hint: 'The user’s device above the ground.',
    min: 1.1,
    max: 22.5,
    group: 'geometry',
    advanced: true,
  },
  transmitPower: {
    label: 'Transmit power',
    unit: 'dBm',
    hint: 'Over the whole carrier, before antenna gain.',
    min: -30,
    max: 80,
    group: 'link budget',
    advanced: false,
  },
  antennaGain: {
    label: 'Antenna gain',
    unit: 'dBi',
    hint: 'Of the base station, beamforming included.',
    min: -20,
    max: 60,
    group: 'link budget',
    advanced: true,
  },
  phoneGain: {
    label: 'Phone gain',
    unit: 'dBi',
    hint: 'Of the user’s device, beamforming included.',
    min: -20,
    max: 60,
    group: 'link budget',
    advanced: true,
  },
  otherLosses: {
    label: 'Other losses',
    unit: 'dB',
    hint: 'Cables, walls, and a margin for interference.',
    min: 0,
    max: 100,
    group: 'link budget',
    advanced: true,
  },
  noiseFigure: {
    label: 'Noise figure',
    unit: 'dB',
    hint: 'The noise that the phone’s receiver adds.',
    min: 0,
    max: 30,
    group: 'link budget',
    advanced: true,
  },
  snrGap: {
    label: 'SNR gap',
    unit: 'dB',
    hint: 'How far above the Shannon limit each CQI’s threshold lies.',
    min: 0,
    max: 30,
    group: 'link budget',
    advanced: true,
  },
  crowdDensity: {
    label: 'Crowd density',
    unit: 'people/m²',
    hint: 'People walking about, who can block the path.',
    min: 0,
    max: 10,
    group: 'crowd',
    advanced: false,
  },
  walkingSpeed: {
    label: 'Walking speed',
    unit: 'm/s',
    hint: 'How fast they move, in random directions.',
    min: 0,
    max: 30,
    group: 'crowd',
    advanced: true,
  },
  personHeight: {
    label: 'Head height',
    unit: 'm',
    hint: 'How tall they are.',
    min: 0.5,
    max: 5,
    group: 'crowd',
    advanced: true,
  },
  blockageDuration: {
    label: 'Blockage duration',
    unit: 's',
    hint: 'The mean time that one person blocks the path.',
    min: 0.01,
    max: 60,
    group: 'crowd',
    advanced: true,
  },
  blockageLoss: {
    label: 'Blockage loss',
    unit: 'dB',
    hint: 'The extra loss while the path is blocked.',
    min: 0,
    max: 100,
    group: 'crowd',
    advanced: true,
  },
} satisfies Record<string, CellFieldInfo>;

export type CellField = keyof typeof FIELDS;

/** The numbers of a cell that are typed. The carrier and the CQI table are chosen from lists. */
export const CELL_FIELDS: Record<CellField, CellFieldInfo> = FIELDS;

export const CELL_FIELD_NAMES = Object.keys(CELL_FIELDS) as CellField[];
