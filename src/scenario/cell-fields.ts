import { CELL_RANGES, type CellField, type Quantity } from '../radio/cell-ranges.ts';

export type { CellField } from '../radio/cell-ranges.ts';

export type CellGroup = 'service' | 'geometry' | 'link budget' | 'crowd';

export interface CellFieldInfo extends Quantity {
  hint: string;
  /** Only the service group matters when the channel quality is measured. */
  group: CellGroup;
  /** Rarely changed. */
  advanced: boolean;
}

function basic(range: Quantity, group: CellGroup, hint: string): CellFieldInfo {
  return { ...range, hint, group, advanced: false };
}

function advanced(range: Quantity, group: CellGroup, hint: string): CellFieldInfo {
  return { ...range, hint, group, advanced: true };
}

/** The numbers that every cell has. The carrier and the CQI table are chosen from lists. */
export const CELL_FIELDS: Record<CellField, CellFieldInfo> = {
  bitrate: basic(CELL_RANGES.bitrate, 'service', 'What each session must carry all the time.'),
  layers: advanced(CELL_RANGES.layers, 'service', 'The most MIMO streams sent to a phone at once.'),
  usableShare: advanced(
    CELL_RANGES.usableShare,
    'service',
    'What control overhead and the TDD split leave for data.',
  ),
  radius: basic(CELL_RANGES.radius, 'geometry', 'Users are spread evenly over a disc of this radius.'),
  frequency: basic(CELL_RANGES.frequency, 'geometry', 'The centre of the carrier.'),
  antennaHeight: basic(CELL_RANGES.antennaHeight, 'geometry', 'The base station’s antenna above the ground.'),
  phoneHeight: advanced(CELL_RANGES.phoneHeight, 'geometry', 'The user’s device above the ground.'),
  transmitPower: basic(
    CELL_RANGES.transmitPower,
    'link budget',
    'Over the whole carrier, before antenna gain.',
  ),
  antennaGain: advanced(CELL_RANGES.antennaGain, 'link budget', 'Of the base station, beamforming included.'),
  phoneGain: advanced(CELL_RANGES.phoneGain, 'link budget', 'Of the user’s device, beamforming included.'),
  otherLosses: advanced(
    CELL_RANGES.otherLosses,
    'link budget',
    'Cables, walls, and a margin for interference.',
  ),
  noiseFigure: advanced(CELL_RANGES.noiseFigure, 'link budget', 'The noise that the phone’s receiver adds.'),
  snrGap: advanced(
    CELL_RANGES.snrGap,
    'link budget',
    'How far above the Shannon limit each CQI’s threshold lies.',
  ),
  crowdDensity: basic(CELL_RANGES.crowdDensity, 'crowd', 'People walking about, who can block the path.'),
  walkingSpeed: advanced(CELL_RANGES.walkingSpeed, 'crowd', 'How fast they move, in random directions.'),
  personHeight: advanced(CELL_RANGES.personHeight, 'crowd', 'How tall they are.'),
  blockageDuration: advanced(
    CELL_RANGES.blockageDuration,
    'crowd',
    'The mean time that one person blocks the path.',
  ),
  blockageLoss: advanced(CELL_RANGES.blockageLoss, 'crowd', 'The extra loss while the path is blocked.'),
};
