/** Tables that leave the pass over the users nothing to do but look up and multiply. Gains are factors on the power. */

import { findRoot } from '../../model/numerics/root.ts';
import type { Cell } from '../cell.ts';
import { normalTail } from '../channel/normal.ts';
import { indoorLoss, type Link, MIN_DISTANCE, outdoorComponents } from '../channel/path-loss.ts';
import { columnGain, elementGain, fromDecibels } from './antenna.ts';
import { DEGREE, distanceAt, PLACE_COUNT, placeAt, SITES, STEP_COUNT, stepAt } from './grid.ts';

/** All that the losses depend on. */
export type Geometry = Link & Pick<Cell, 'radius' | 'downtilt'>;

/** By place and then site. The third sector is at least 120° off, and so always has the least gain. */
export interface Bearings {
  steps: Uint16Array;
  /** The horizontal gains of the sector that faces the place, and of the next. */
  facing: Float32Array;
  beside: Float32Array;
}

let bearings: Bearings | undefined;

/** They depend on no input, and are found when first needed. */
export function bearingsOfPlaces(): Bearings {
  if (bearings) return bearings;
  const count = PLACE_COUNT * SITES.length;
  const [steps, facing, beside] = [new Uint16Array(count), new Float32Array(count), new Float32Array(count)];
  for (let place = 0, at = 0; place < PLACE_COUNT; place++) {
    const { x, y } = placeAt(place);
    for (const site of SITES) {
      const east = x - site.x;
      const north = y - site.y;
      const direction = Math.atan2(north, east) / DEGREE;
      const offAxis = Math.abs(direction - 120 * Math.round(direction / 120));
      steps[at] = stepAt(Math.sqrt(east * east + north * north));
      facing[at] = elementGain(offAxis);
      beside[at++] = elementGain(120 - offAxis);
    }
  }
  return (bearings = { steps, facing, beside });
}

/** A normal draw is one of so many equally likely values, which reach 3.7 deviations. */
export const QUANTILE_COUNT = 4096;

let normalQuantiles: Float64Array | undefined;

/** For each deviation in dB in turn, the gain at each quantile of a normal loss of mean 0. */
function spreads(deviations: number[]): Float32Array {
  normalQuantiles ??= Float64Array.from({ length: QUANTILE_COUNT }, (_, i) =>
    findRoot((x) => normalTail(x) - (i + 0.5) / QUANTILE_COUNT, -4, 4, 1e-4),
  );
  const gains = new Float32Array(deviations.length * QUANTILE_COUNT);
  for (const [row, deviation] of deviations.entries()) {
    for (let i = 0; i < QUANTILE_COUNT; i++)
      gains[row * QUANTILE_COUNT + i] = fromDecibels(deviation * normalQuantiles[i]);
  }
  return gains;
}

/** A *route* is 2 × step in sight, and one more out of it. */
export interface LinkTables {
  /** By step. */
  sightOdds: Float64Array;
  vertical: Float64Array;
  /** By route: the gain of the path and the column, before shadowing. */
  median: Float64Array;
  /** By route: where its shadowing starts in `spread`, outdoors and indoors. */
  outdoorRow: Int32Array;
  indoorRow: Int32Array;
  spread: Float32Array;
  /** The wall's gain is `wallMedian` times a value from its own row of `spread`, which is the first. */
  wallMedian: number;
  indoorShare: number;
}

export function linkTables(geometry: Geometry): LinkTables {
  const { indoorShare = 0 } = geometry;
  const wall = indoorLoss(geometry);
  const deviations = [wall.deviation];
  function rowOf(deviation: number): number {
    if (!deviations.includes(deviation)) deviations.push(deviation);
    return deviations.indexOf(deviation) * QUANTILE_COUNT;
  }
  const [sightOdds, vertical] = [new Float64Array(STEP_COUNT), new Float64Array(STEP_COUNT)];
  const median = new Float64Array(2 * STEP_COUNT);
  const outdoorRow = new Int32Array(2 * STEP_COUNT);
  const indoorRow = new Int32Array(2 * STEP_COUNT).fill(rowOf(wall.shadowing));
  for (let step = 0; step < STEP_COUNT; step++) {
    const distance = Math.max(MIN_DISTANCE, geometry.radius * distanceAt(step + 0.5));
    const belowHorizon = Math.atan2(geometry.antennaHeight - geometry.phoneHeight, distance) / DEGREE;
    const column = columnGain(belowHorizon, geometry.downtilt);
    const components = outdoorComponents(distance, geometry);
    sightOdds[step] = components[0].share;
    vertical[step] = elementGain(belowHorizon);
    components.forEach(({ mean, deviation }, hidden) => {
      median[2 * step + hidden] = column * fromDecibels(-mean);
      outdoorRow[2 * step + hidden] = rowOf(deviation);
    });
  }
  const [spread, wallMedian] = [spreads(deviations), fromDecibels(-wall.mean)];
  return { sightOdds, vertical, median, outdoorRow, indoorRow, spread, wallMedian, indoorShare };
}
