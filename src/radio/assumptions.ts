import type { Cell, Source } from './cell.ts';
import { DEFAULT_WALL, WALLS } from './channel/environments.ts';
import { inNetwork, SOURCES } from './inputs.ts';
import type { Traffic } from './traffic/traffic.ts';

const OUTAGE =
  'A session without a link is in outage: it holds no resource blocks, and asks again when the link is back.';

/** The sentence if it applies. */
function when(applies: unknown, sentence: string): string[] {
  return applies ? [sentence] : [];
}

function ofEveryCell({ timeSharing }: Cell, services: Traffic['services']): string[] {
  const held = timeSharing
    ? 'Resource blocks are shared in time: a session holds twentieths of one'
    : 'As in the paper, a session holds whole resource blocks';
  return [
    `${held}, enough for its bitrate at its CQI. When the CQI changes it asks for its new number, and is terminated if they do not fit.`,
    ...when(
      services.some(({ maxPrbs }) => maxPrbs),
      'A session that would need more than its most PRBs gets only those. It runs slower, and lasts as long.',
    ),
    'Only users with a link, at CQI 1 or above, start sessions. Blocking and termination leave the others out.',
  ];
}

function ofDisc(): string[] {
  return [
    'Users are spread evenly over a disc and stay where they are; those nearer than 10 m count as 10 m away.',
    'The cell is alone, and limited by noise. Interference counts only as a margin in the other losses.',
  ];
}

function ofNetwork({ neighbourLoad, downtilt, beamGain, secondLink }: Cell): string[] {
  const busy =
    neighbourLoad === undefined
      ? 'are as busy as this one'
      : `use ${Number((100 * neighbourLoad).toPrecision(3))}% of their resource blocks`;
  const beam = downtilt === undefined ? 'follows the user in elevation' : `is tilted down by ${downtilt}°`;
  return [
    'The cell is one of three sectors at each of 19 like sites in a hexagonal grid. Users are spread evenly, stay where they are, and take the strongest sector.',
    `The other 56 sectors ${busy}, and interfere with their mean power${beamGain ? `, less ${beamGain} dB of beam gain` : ''}. Each sector’s beam ${beam}.`,
    'A fixed sample of users stands for all. Fast fading and a second receive antenna are left out.',
    ...when(
      secondLink,
      'A user also has the strongest sector of another site, and uses the link that needs fewer resource blocks. A pair of like cells is simulated.',
    ),
  ];
}

function ofGeometry(cell: Cell): string[] {
  const { indoorShare, wall = DEFAULT_WALL, uplinkLimit, crowdDensity } = cell;
  const modelled = indoorShare
    ? `, shadowing and the ${WALLS[wall].name.toLowerCase()} wall`
    : ' and shadowing';
  return [
    ...(inNetwork(cell) ? ofNetwork(cell) : ofDisc()),
    `Path loss, line of sight${modelled} follow 3GPP TR 38.901.`,
    uplinkLimit === undefined
      ? 'Only the downlink counts: the phone is always heard.'
      : `Beyond a loss of ${uplinkLimit} dB, blockage included, the phone is not heard and has no link.`,
    'A CQI needs the Shannon SNR for its efficiency plus the SNR gap. Layers share the power, and each user takes the number that is fastest.',
    ...when(
      crowdDensity,
      'People block each path independently of the others, indoors too, at a rate that grows with its length.',
    ),
  ];
}

function ofRanks(reported: unknown): string {
  return reported
    ? 'A reported CQI holds for each layer of its rank, or else for all the cell’s layers.'
    : 'A reported CQI holds for all the layers.';
}

const BY_SOURCE: Record<Source, (cell: Cell) => string[]> = {
  geometry: ofGeometry,
  counts: ({ countsByRank }) => [
    'At each signal, a session’s CQI is drawn anew from the counts.',
    ofRanks(countsByRank),
  ],
  log: ({ log }) => [
    'The log speaks for every user. Each session replays it from a random moment, and from its beginning when it ends.',
    ofRanks(log?.some(({ layers }) => layers)),
  ],
};

/** What a valid cell assumes, in sentences for the user to read. */
export function cellAssumptions(cell: Cell, traffic?: Traffic): string[] {
  const services = traffic?.services ?? [];
  const hasOutages = SOURCES[cell.source].outageCause !== null;
  const tolerant = services.some(({ outageTolerance }) => outageTolerance);
  return [
    ...ofEveryCell(cell, services),
    ...BY_SOURCE[cell.source](cell),
    ...when(hasOutages, OUTAGE),
    ...when(hasOutages && tolerant, 'An outage counts only if it lasts longer than its service’s tolerance.'),
  ];
}
