/** The urban micro (street canyon) channel of 3GPP TR 38.901. Distances are along the ground, in metres. */

import type { Cell } from './cell.ts';

export type Link = Pick<Cell, 'frequency' | 'antennaHeight' | 'phoneHeight'>;

/** The rounded value that the report prescribes, in m/s. */
const LIGHT_SPEED = 3e8;
/** Antennas count from this height above the ground in the breakpoint distance. */
const ENVIRONMENT_HEIGHT = 1;

/** The model starts here. */
export const MIN_DISTANCE = 10;
/** Up to here there is always a line of sight. */
export const CLEAR_DISTANCE = 18;
/** Standard deviations of the log-normal shadowing, in dB. */
export const SHADOWING = { lineOfSight: 4, noLineOfSight: 7.82 };

/** Where the line-of-sight loss steepens from 21 to 40 dB a decade. */
export function breakpointDistance({ frequency, antennaHeight, phoneHeight }: Link): number {
  const heights = (antennaHeight - ENVIRONMENT_HEIGHT) * (phoneHeight - ENVIRONMENT_HEIGHT);
  return (4 * heights * frequency * 1e9) / LIGHT_SPEED;
}

/** dB. */
export function lineOfSightLoss(distance: number, link: Link): number {
  const rise = link.antennaHeight - link.phoneHeight;
  const logSlant = Math.log10(Math.hypot(distance, rise));
  const breakpoint = breakpointDistance(link);
  const atOneMetre = 32.4 + 20 * Math.log10(link.frequency);
  if (distance < breakpoint) return atOneMetre + 21 * logSlant;
  return atOneMetre + 40 * logSlant - 9.5 * Math.log10(breakpoint ** 2 + rise ** 2);
}

/** dB. */
export function noLineOfSightLoss(distance: number, link: Link): number {
  const logSlant = Math.log10(Math.hypot(distance, link.antennaHeight - link.phoneHeight));
  const loss = 22.4 + 35.3 * logSlant + 21.3 * Math.log10(link.frequency) - 0.3 * (link.phoneHeight - 1.5);
  return Math.max(loss, lineOfSightLoss(distance, link));
}

export function lineOfSightProbability(distance: number): number {
  if (distance <= CLEAR_DISTANCE) return 1;
  const near = CLEAR_DISTANCE / distance;
  return near + Math.exp(-distance / 36) * (1 - near);
}
