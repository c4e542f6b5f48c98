/** The hexagonal grid of sites, and where its users stand. Lengths are in units of the cell's radius. */

export interface Point {
  x: number;
  y: number;
}

export const DEGREE = Math.PI / 180;

function polar(distance: number, degrees: number): Point {
  return { x: distance * Math.cos(degrees * DEGREE), y: distance * Math.sin(degrees * DEGREE) };
}

function sixAround(distance: number, firstDegrees: number): Point[] {
  return Array.from({ length: 6 }, (_, i) => polar(distance, firstDegrees + 60 * i));
}

/** The centre and two rings. */
export const SITES: Point[] = [
  { x: 0, y: 0 },
  ...sixAround(Math.sqrt(3), 0),
  ...sixAround(3, 30),
  ...sixAround(2 * Math.sqrt(3), 0),
];

/** Where each site's sectors point, in degrees. */
export const AZIMUTHS = [0, 120, 240];

/** Users take these places in turn, each with its own sight, shadowing and wall, which vary far more. */
export const PLACE_COUNT = 8192;

/** The real root of x³ = x + 1. Steps of its inverse and inverse square fill a square evenly: Roberts' R2 sequence. */
const PLASTIC_RATIO = 1.324717957244746;

/** The places fill one of the central hexagon's three rhombi after the other, so many at a time. */
export const PLACES_PER_RHOMBUS = 1024;

/** Any run of places is spread evenly over the hexagon, but for turns of 120°, which change nothing in the grid. */
export function placeAt(index: number): Point {
  const turn = 120 * Math.floor(index / PLACES_PER_RHOMBUS);
  const along = polar((0.5 + index / PLASTIC_RATIO) % 1, 30 + turn);
  const across = polar((0.5 + index / PLASTIC_RATIO ** 2) % 1, 150 + turn);
  return { x: along.x + across.x, y: along.y + across.y };
}

/** Distances are rounded to steps that each lie 0.6% further, over which a loss moves by at most 0.11 dB. */
export const STEP_COUNT = 1024;
const NEAREST = 1 / 128;
const FARTHEST = 1 + 2 * Math.sqrt(3);
const STEP_WIDTH = Math.log(FARTHEST / NEAREST) / STEP_COUNT;

export function stepAt(distance: number): number {
  return Math.max(0, Math.floor(Math.log(distance / NEAREST) / STEP_WIDTH));
}

/** The distance at which a step begins. Its middle is half a step on. */
export function distanceAt(step: number): number {
  return NEAREST * Math.exp(step * STEP_WIDTH);
}
