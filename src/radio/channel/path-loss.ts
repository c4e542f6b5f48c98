/**
 * The channels of 3GPP TR 38.901, Tables 7.4.1-1, 7.4.2-1 and 7.4.3-1 to -3. Distances are along the ground, in
 * metres, and losses in dB.
 */

import type { Cell } from '../cell.ts';
import { DEFAULT_ENVIRONMENT, DEFAULT_WALL, type Environment } from './environments.ts';

export type Link = Pick<
  Cell,
  'frequency' | 'antennaHeight' | 'phoneHeight' | 'environment' | 'indoorShare' | 'wall'
>;

/** A share of the users at one distance, whose loss is normally distributed. */
export interface LossComponent {
  share: number;
  mean: number;
  deviation: number;
}

interface Propagation {
  breakpoint(link: Link): number;
  /** Both take the distance from antenna to phone. */
  inSight(slant: number, beyondBreakpoint: boolean, link: Link): number;
  outOfSight(slant: number, link: Link): number;
  sightProbability(distance: number): number;
  /** Standard deviations of the log-normal shadowing. */
  shadowing: { inSight: number; beyondBreakpoint: number; outOfSight: number; indoors: number };
  /** A user indoors is at most this far behind the wall. */
  maxDepth: number;
}

const { log10 } = Math;

/** The rounded value that the report prescribes, in metres a nanosecond. */
const LIGHT_SPEED = 0.3;
/** In towns, antennas count from this height above the ground in the breakpoint distance. */
const ENVIRONMENT_HEIGHT = 1;
/** The report's rural defaults. */
const BUILDING_HEIGHT = 5;
const STREET_WIDTH = 20;
const FLAT_WALL_LOSS = 20;
const LOSS_PER_METRE_INDOORS = 0.5;

/** The model starts here. */
export const MIN_DISTANCE = 10;
/** Up to here there is always a line of sight in a town. */
export const CLEAR_DISTANCE = 18;

function urbanBreakpoint({ frequency, antennaHeight, phoneHeight }: Link): number {
  return (
    (4 * (antennaHeight - ENVIRONMENT_HEIGHT) * (phoneHeight - ENVIRONMENT_HEIGHT) * frequency) / LIGHT_SPEED
  );
}

/** The loss rises by `slope` a decade up to the breakpoint, and from the same value by 40 beyond it. */
function urbanInSight(atOneMetre: number, slope: number): Propagation['inSight'] {
  return (slant, beyondBreakpoint, link) => {
    const base = atOneMetre + 20 * log10(link.frequency);
    if (!beyondBreakpoint) return base + slope * log10(slant);
    return base + 40 * log10(slant) - (40 - slope) * log10(slantDistance(urbanBreakpoint(link), link));
  };
}

function urbanSightProbability(scale: number): Propagation['sightProbability'] {
  return (distance) => {
    const near = Math.min(1, CLEAR_DISTANCE / distance);
    return near + Math.exp(-distance / scale) * (1 - near);
  };
}

function ruralBreakpoint({ frequency, antennaHeight, phoneHeight }: Link): number {
  return (2 * Math.PI * antennaHeight * phoneHeight * frequency) / LIGHT_SPEED;
}

function ruralInSight(slant: number, beyondBreakpoint: boolean, link: Link): number {
  const near = beyondBreakpoint ? ruralBreakpoint(link) : slant;
  const freeSpace = 20 * log10((40 * Math.PI * near * link.frequency) / 3);
  const buildings =
    BUILDING_HEIGHT ** 1.72 * (0.03 * log10(near) - 0.044) + 0.002 * log10(BUILDING_HEIGHT) * near;
  return freeSpace + buildings + 40 * log10(slant / near);
}

function ruralOutOfSight(slant: number, { frequency, antennaHeight, phoneHeight }: Link): number {
  const surroundings = 7.5 * log10(BUILDING_HEIGHT) - 7.1 * log10(STREET_WIDTH);
  const mast = (24.37 - 3.7 * (BUILDING_HEIGHT / antennaHeight) ** 2) * log10(antennaHeight);
  const phone = 3.2 * log10(11.75 * phoneHeight) ** 2 - 4.97;
  const slope = 43.42 - 3.1 * log10(antennaHeight);
  return 161.04 + surroundings - mast - phone + slope * (log10(slant) - 3) + 20 * log10(frequency);
}

const PROPAGATION: Record<Environment, Propagation> = {
  UMi: {
    breakpoint: urbanBreakpoint,
    inSight: urbanInSight(32.4, 21),
    outOfSight: (slant, { frequency, phoneHeight }) =>
      22.4 + 35.3 * log10(slant) + 21.3 * log10(frequency) - 0.3 * (phoneHeight - 1.5),
    sightProbability: urbanSightProbability(36),
    shadowing: { inSight: 4, beyondBreakpoint: 4, outOfSight: 7.82, indoors: 7 },
    maxDepth: 25,
  },
  UMa: {
    breakpoint: urbanBreakpoint,
    inSight: urbanInSight(28, 22),
    outOfSight: (slant, { frequency, phoneHeight }) =>
      13.54 + 39.08 * log10(slant) + 20 * log10(frequency) - 0.6 * (phoneHeight - 1.5),
    sightProbability: urbanSightProbability(63),
    shadowing: { inSight: 4, beyondBreakpoint: 4, outOfSight: 6, indoors: 7 },
    maxDepth: 25,
  },
  RMa: {
    breakpoint: ruralBreakpoint,
    inSight: ruralInSight,
    outOfSight: ruralOutOfSight,
    sightProbability: (distance) => Math.min(1, Math.exp(-(distance - MIN_DISTANCE) / 1000)),
    shadowing: { inSight: 4, beyondBreakpoint: 6, outOfSight: 8, indoors: 8 },
    maxDepth: 10,
  },
};

function propagationOf({ environment = DEFAULT_ENVIRONMENT }: Pick<Link, 'environment'>): Propagation {
  return PROPAGATION[environment];
}

function slantDistance(distance: number, { antennaHeight, phoneHeight }: Link): number {
  return Math.hypot(distance, antennaHeight - phoneHeight);
}

/** Where the line-of-sight loss steepens to 40 dB a decade. */
export function breakpointDistance(link: Link): number {
  return propagationOf(link).breakpoint(link);
}

export function lineOfSightLoss(distance: number, link: Link): number {
  return propagationOf(link).inSight(
    slantDistance(distance, link),
    distance > breakpointDistance(link),
    link,
  );
}

export function noLineOfSightLoss(distance: number, link: Link): number {
  const loss = propagationOf(link).outOfSight(slantDistance(distance, link), link);
  return Math.max(loss, lineOfSightLoss(distance, link));
}

export function lineOfSightProbability(distance: number, link: Pick<Link, 'environment'> = {}): number {
  return propagationOf(link).sightProbability(distance);
}

/** Walls of glass and concrete: the share of glass, its loss at 0 GHz and for each GHz, and the wall's deviation. */
const GLAZING = {
  'low-loss': { glassShare: 0.3, base: 2, slope: 0.2, deviation: 4.4 },
  'high-loss': { glassShare: 0.7, base: 23, slope: 0.3, deviation: 6.5 },
};

/** What the wall and the depth behind it add to the loss, taken as normal; and the deviation of the shadowing there. */
export function indoorLoss(link: Link): { mean: number; deviation: number; shadowing: number } {
  const { frequency, wall = DEFAULT_WALL } = link;
  const { shadowing, maxDepth } = propagationOf(link);
  const deepest = LOSS_PER_METRE_INDOORS * maxDepth;
  // Behind the flat wall the depth is uniform up to M, with mean M/2 and variance M²/12.
  if (wall === 'flat') {
    return {
      mean: FLAT_WALL_LOSS + deepest / 2,
      deviation: deepest / Math.sqrt(12),
      shadowing: shadowing.indoors,
    };
  }
  const { glassShare, base, slope, deviation } = GLAZING[wall];
  const [glass, concrete] = [base + slope * frequency, 5 + 4 * frequency];
  const passed = glassShare * 10 ** (-glass / 10) + (1 - glassShare) * 10 ** (-concrete / 10);
  // Behind the others it is the lesser of two such depths, with mean M/3 and variance M²/18.
  return {
    mean: 5 - 10 * log10(passed) + deepest / 3,
    deviation: Math.hypot(deviation, deepest / Math.sqrt(18)),
    shadowing: shadowing.indoors,
  };
}

/** The users outdoors at one distance: in sight, and out of it. */
export function outdoorComponents(distance: number, link: Link): LossComponent[] {
  const { shadowing } = propagationOf(link);
  const inSight = lineOfSightProbability(distance, link);
  return [
    {
      share: inSight,
      mean: lineOfSightLoss(distance, link),
      deviation: distance > breakpointDistance(link) ? shadowing.beyondBreakpoint : shadowing.inSight,
    },
    { share: 1 - inSight, mean: noLineOfSightLoss(distance, link), deviation: shadowing.outOfSight },
  ];
}

/** All the users at one distance: in sight or not, outdoors or in. */
export function lossComponents(distance: number, link: Link): LossComponent[] {
  const { indoorShare = 0 } = link;
  const outdoors = outdoorComponents(distance, link);
  if (indoorShare === 0) return outdoors;
  const wall = indoorLoss(link);
  const indoorDeviation = Math.hypot(wall.shadowing, wall.deviation);
  const components: LossComponent[] = [];
  for (const { share, mean, deviation } of outdoors) {
    components.push({ share: share * (1 - indoorShare), mean, deviation });
    components.push({ share: share * indoorShare, mean: mean + wall.mean, deviation: indoorDeviation });
  }
  return components;
}
