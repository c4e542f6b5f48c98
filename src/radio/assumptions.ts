import type { Cell } from './cell.ts';
import { DEFAULT_WALL, WALLS } from './channel/environments.ts';

const OUTAGE =
  'A session that falls below CQI 1 is in outage: it holds no resource blocks, and asks again when the link is back.';

function ofEveryCell({ timeSharing }: Pick<Cell, 'timeSharing'>): string[] {
  const held = timeSharing
    ? 'Resource blocks are shared in time: a session holds twentieths of one'
    : 'As in the paper, a session holds whole resource blocks';
  return [
    `${held}, enough for its bitrate at its CQI. When the CQI changes it asks for its new number, and is terminated if they do not fit.`,
    'Only users with a link, at CQI 1 or above, start sessions. Blocking and termination leave the others out.',
    'The estimate redraws a session’s CQI from the whole cell at each signal.',
  ];
}

function ofGeometry({ indoorShare, wall = DEFAULT_WALL }: Pick<Cell, 'indoorShare' | 'wall'>): string[] {
  const modelled = indoorShare
    ? `, shadowing and the ${WALLS[wall].name.toLowerCase()} wall`
    : ' and shadowing';
  return [
    'Users are spread evenly over a disc and stay where they are; those nearer than 10 m count as 10 m away.',
    `Path loss, line of sight${modelled} follow 3GPP TR 38.901.`,
    'The downlink is limited by noise. Interference counts only as a margin in the other losses.',
    'A CQI needs the Shannon SNR for its efficiency plus the SNR gap. Layers share the power, and each user takes the number that is fastest.',
    'People block each path independently of the others, indoors too, at a rate that grows with its length.',
    OUTAGE,
  ];
}

const LOG_ASSUMPTIONS = [
  'The log speaks for every user. Each session replays it from a random moment, and from its beginning when it ends.',
  'A reported CQI holds for all the layers.',
  OUTAGE,
];

/** What a valid cell assumes, in sentences for the user to read. */
export function cellAssumptions(
  cell: Pick<Cell, 'source' | 'timeSharing' | 'indoorShare' | 'wall'>,
): string[] {
  if (cell.source === 'counts') return ofEveryCell(cell);
  return [...ofEveryCell(cell), ...(cell.source === 'log' ? LOG_ASSUMPTIONS : ofGeometry(cell))];
}
