import type { Range } from '../model/system/range.ts';

export interface Quantity extends Range {
  /** The unit that the cell holds the value in; empty for a pure number. */
  unit: string;
}

const RANGES = {
  bitrate: { label: 'Bitrate', unit: 'Mbit/s', min: 0.001, max: 10_000 },
  layers: { label: 'Layers', unit: '', min: 1, max: 8, integer: true },
  usableShare: { label: 'Usable share', unit: '', min: 0.01, max: 1 },
  radius: { label: 'Cell radius', unit: 'm', min: 10, max: 10_000 },
  frequency: { label: 'Frequency', unit: 'GHz', min: 0.5, max: 52.6 },
  antennaHeight: { label: 'Antenna height', unit: 'm', min: 1.1, max: 150 },
  phoneHeight: { label: 'Phone height', unit: 'm', min: 1.1, max: 22.5 },
  transmitPower: { label: 'Transmit power', unit: 'dBm', min: -30, max: 80 },
  antennaGain: { label: 'Antenna gain', unit: 'dBi', min: -20, max: 60 },
  phoneGain: { label: 'Phone gain', unit: 'dBi', min: -20, max: 60 },
  otherLosses: { label: 'Other losses', unit: 'dB', min: 0, max: 100 },
  noiseFigure: { label: 'Noise figure', unit: 'dB', min: 0, max: 30 },
  snrGap: { label: 'SNR gap', unit: 'dB', min: 0, max: 30 },
  crowdDensity: { label: 'Crowd density', unit: 'people/m²', min: 0, max: 10 },
  walkingSpeed: { label: 'Walking speed', unit: 'm/s', min: 0, max: 30 },
  personHeight: { label: 'Head height', unit: 'm', min: 0.5, max: 5 },
  blockageDuration: { label: 'Blockage duration', unit: 's', min: 0.01, max: 60 },
  blockageLoss: { label: 'Blockage loss', unit: 'dB', min: 0, max: 100 },
} satisfies Record<string, Quantity>;

/** The numbers that every cell has. */
export type CellField = keyof typeof RANGES;

export const CELL_RANGES: Record<CellField, Quantity> = RANGES;

/** The numbers that a cell may leave out. */
export const OPTION_RANGES = {
  indoorShare: { label: 'Indoor share', unit: '', min: 0, max: 1 },
  neighbourLoad: { label: 'Neighbours’ load', unit: '', min: 0, max: 1 },
  downtilt: { label: 'Downtilt', unit: '°', min: 0, max: 45 },
  beamGain: { label: 'Beam gain', unit: 'dB', min: 0, max: 60 },
  uplinkLimit: { label: 'Uplink limit', unit: 'dB', min: 50, max: 250 },
} satisfies Record<string, Quantity>;

/** The options that only a cell's services have. */
export const SERVICE_RANGES = {
  maxPrbs: { label: 'Most PRBs a session', unit: '', min: 1, max: 10_000, integer: true },
  outageTolerance: { label: 'Outage tolerance', unit: 's', min: 0, max: 86_400 },
} satisfies Record<string, Quantity>;

/** A density need not be whole: only the cell's own subscribers are rounded. */
export const SOURCES_PER_KM2_RANGE: Range = { label: 'Sources in a km²', min: 1e-6, max: 1e10 };
