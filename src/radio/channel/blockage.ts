/** Blockage by walking people, after the NYU model as implemented in ishjain/mmWave. */

import type { Cell } from '../cell.ts';

export type Crowd = Pick<
  Cell,
  'crowdDensity' | 'walkingSpeed' | 'personHeight' | 'blockageDuration' | 'antennaHeight' | 'phoneHeight'
>;

/** How many people a second cross the path to a phone `distance` metres away. */
export function blockageRate(distance: number, crowd: Crowd): number {
  const { crowdDensity, walkingSpeed, personHeight, antennaHeight, phoneHeight } = crowd;
  // Only the stretch of the path that runs below head height can be blocked.
  const lowShare = Math.max(0, personHeight - phoneHeight) / (antennaHeight - phoneHeight);
  return (2 / Math.PI) * crowdDensity * walkingSpeed * distance * lowShare;
}

/** How long the path stays blocked on average, in seconds: more people may step in before the first has passed. */
export function blockedDuration(distance: number, crowd: Crowd): number {
  const rate = blockageRate(distance, crowd);
  return rate > 0 ? Math.expm1(rate * crowd.blockageDuration) / rate : crowd.blockageDuration;
}

/** The share of the time that at least one person is in the path. */
export function blockedProbability(distance: number, crowd: Crowd): number {
  return -Math.expm1(-blockageRate(distance, crowd) * crowd.blockageDuration);
}
