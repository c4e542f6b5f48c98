/** What a power, a load and a crowd make of a network's links. The cell must be valid, with its neighbours' load. */

import type { Cell } from '../cell.ts';
import { type Census, PERCENTILES } from '../channel/census.ts';
import { type Band, bestModes, lossAtZeroSnr, lossBands } from '../channel/link-budget.ts';
import { MIN_DISTANCE } from '../channel/path-loss.ts';
import type { Sample } from '../channel/sample.ts';
import { fromDecibels } from './antenna.ts';
import { AZIMUTHS, distanceAt, placeAt, PLACES_PER_RHOMBUS, type Point, SITES, STEP_COUNT } from './grid.ts';
import { type Links, linksOf } from './links.ts';

/** Users count as alike within a ring of so many steps. It is 10% wide, and so is the range of their blockage rates. */
const STEPS_PER_RING = 16;
const RING_COUNT = STEP_COUNT / STEPS_PER_RING;

/**
 * A link's *equivalent loss* would give the same SINR without interference. As a factor, it is the loss plus this
 * weight times the other sectors' relative power.
 */
function interferenceWeight(cell: Cell): number {
  return cell.neighbourLoad! * fromDecibels(lossAtZeroSnr(cell) - (cell.beamGain ?? 0));
}

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);
const DROPPED_BITS = 14;

/** A positive number's leading bits rise with it, in bins under 0.01 dB wide. They cost far less than a logarithm. */
function binOf(factor: number): number {
  asFloat[0] = factor;
  return asBits[0] >>> DROPPED_BITS;
}

const bandByBin = new Uint8Array(binOf(Infinity) + 1);

/**
 * The class of each link. Every band is followed by its twin, whose phones go unheard while they are blocked.
 * At most 120 modes make 241 bands, so the classes and their two states each can be numbered in 16 bits.
 */
function classesOf({ loss, others, steps }: Links, cell: Cell, bands: Band[]): Uint16Array {
  const edges = bands.map(({ from }) => binOf(fromDecibels(from)));
  edges.forEach((edge, band) => bandByBin.fill(band, edge, edges[band - 1]));
  const weight = interferenceWeight(cell);
  const heardClear = fromDecibels(cell.uplinkLimit ?? Infinity);
  const heardBlocked = heardClear / fromDecibels(cell.blockageLoss);
  const classes = new Uint16Array(loss.length);
  for (let user = 0; user < loss.length; user++) {
    const own = loss[user];
    const band = own > heardClear ? 0 : bandByBin[binOf(own + weight * others[user])];
    classes[user] =
      (2 * band + (own > heardBlocked ? 1 : 0)) * RING_COUNT + ((steps[user] / STEPS_PER_RING) | 0);
  }
  return classes;
}

function sharesOf(classes: Uint16Array, classCount: number): Float64Array {
  const shares = new Float64Array(classCount);
  const share = 1 / classes.length;
  for (let user = 0; user < classes.length; user++) shares[classes[user]] += share;
  return shares;
}

export function networkCensus(cell: Cell, sample: Sample): Census {
  const bands = lossBands(cell);
  const [first, second] = linksOf(cell, sample).map((links) => classesOf(links, cell, bands));
  return {
    bands: bands.flatMap(({ clear, blocked }) => [
      { clear, blocked },
      { clear, blocked: 0 },
    ]),
    distances: Array.from({ length: RING_COUNT }, (_, ring) =>
      Math.max(MIN_DISTANCE, cell.radius * distanceAt((ring + 0.5) * STEPS_PER_RING)),
    ),
    shares: sharesOf(first, 2 * bands.length * RING_COUNT),
    pairs: second && { first, second },
  };
}

function equivalentLosses({ loss, others }: Links, cell: Cell): Float64Array {
  const weight = interferenceWeight(cell);
  return new Float64Array(loss).map((own, user) => own + weight * others[user]);
}

function sinrAt(equivalentLoss: number, cell: Cell): number {
  return lossAtZeroSnr(cell) - 10 * Math.log10(equivalentLoss);
}

/** The SINR of the first link at each of the `PERCENTILES`. */
export function networkPercentiles(cell: Cell, sample: Sample): number[] {
  const sorted = equivalentLosses(linksOf(cell, sample)[0], cell).sort();
  return PERCENTILES.map((share) => sinrAt(sorted[Math.floor((1 - share) * sorted.length)], cell));
}

/** In metres from the central site. Its users fill its hexagon, whose corners lie at the radius, at 30°, 90° and so on. */
export interface NetworkMap {
  sites: Point[];
  /** Where each site's sectors point, in degrees. */
  azimuths: number[];
  /** On a clear path. The SINR is in dB. */
  users: (Point & { sinr: number; covered: boolean })[];
}

export function networkMap(cell: Cell): NetworkMap {
  const inMetres = ({ x, y }: Point): Point => ({ x: x * cell.radius, y: y * cell.radius });
  const [links] = linksOf(cell, { from: 0, users: 3 * PLACES_PER_RHOMBUS });
  const mostLoss = fromDecibels(bestModes(cell)[0].maxLoss);
  const heard = fromDecibels(cell.uplinkLimit ?? Infinity);
  return {
    sites: SITES.map(inMetres),
    azimuths: AZIMUTHS,
    users: Array.from(equivalentLosses(links, cell), (loss, user) => ({
      ...inMetres(placeAt(user)),
      sinr: sinrAt(loss, cell),
      covered: loss <= mostLoss && links.loss[user] <= heard,
    })),
  };
}
