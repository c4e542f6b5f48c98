/** The links of a sample of a network's users. They depend on the geometry alone: not on power, load or crowd. */

import { nextBits } from '../../model/simulation/random.ts';
import { finish, type Task } from '../../model/task.ts';
import { cellProblems } from '../cell-checks.ts';
import type { Cell } from '../cell.ts';
import { FINAL_SAMPLE, type Sample } from '../channel/sample.ts';
import { inNetwork } from '../inputs.ts';
import { Recent } from '../recent.ts';
import { LEAST_GAIN } from './antenna.ts';
import { PLACE_COUNT, SITES } from './grid.ts';
import {
  bearingsOfPlaces,
  type Geometry,
  linkTables,
  type LinkTables,
  QUANTILE_COUNT,
} from './link-tables.ts';

/** One link of each user. */
export interface Links {
  /** As a factor, with the wall and the antenna's pattern. */
  loss: Float32Array;
  /** The power of the other 56 sectors, over that of the link's own. */
  others: Float32Array;
  /** The step of the distance to the link's site. */
  steps: Uint16Array;
}

/** The generator's step, by which it can start at any user: one draw for the wall, and one for each site. */
const SEED_PER_USER = Math.imul(0x9e3779b9, 1 + SITES.length);

/** A draw's lowest 12 bits choose a normal quantile. The other 20 make this number from 0 to 1. */
function chance(bits: number): number {
  return (bits >>> 12) * 2 ** -20;
}

/** A slice takes about a millisecond. */
const USERS_PER_SLICE = 4096;

/** Draws a slice of the sample: each user's link to the strongest sector, and any second, to that of another site. */
function drawSlice(links: Links[], tables: LinkTables, { from, users }: Sample, start: number): void {
  const { steps, facing, beside } = bearingsOfPlaces();
  const { sightOdds, vertical, median, outdoorRow, indoorRow, spread, wallMedian, indoorShare } = tables;
  const seed = { seed: Math.imul(from + start, SEED_PER_USER) };
  const [siteCount, quantileMask, least] = [SITES.length, QUANTILE_COUNT - 1, LEAST_GAIN];
  const end = Math.min(users, start + USERS_PER_SLICE);

  for (let user = start; user < end; user++) {
    const own = nextBits(seed);
    const indoors = chance(own) < indoorShare;
    const wall = indoors ? wallMedian * spread[own & quantileMask] : 1;
    const rows = indoors ? indoorRow : outdoorRow;
    const firstSite = ((from + user) % PLACE_COUNT) * siteCount;
    let total = 0;
    let best = 0;
    let bestStep = 0;
    let second = 0;
    let secondStep = 0;
    for (let at = firstSite; at < firstSite + siteCount; at++) {
      const step = steps[at];
      const bits = nextBits(seed);
      const route = 2 * step + (chance(bits) < sightOdds[step] ? 0 : 1);
      const path = median[route] * spread[rows[route] + (bits & quantileMask)];
      const front = facing[at] * vertical[step];
      const side = beside[at] * vertical[step];
      const gain = path * (front > least ? front : least);
      total += gain + path * ((side > least ? side : least) + least);
      if (gain > best) {
        second = best;
        secondStep = bestStep;
        best = gain;
        bestStep = step;
      } else if (gain > second) {
        second = gain;
        secondStep = step;
      }
    }
    for (let link = 0; link < links.length; link++) {
      const gain = link === 0 ? best : second;
      links[link].loss[user] = 1 / (gain * wall);
      links[link].others[user] = total / gain - 1;
      links[link].steps[user] = link === 0 ? bestStep : secondStep;
    }
  }
}

function* drawAll(links: Links[], geometry: Geometry, sample: Sample): Task<void> {
  const tables = linkTables(geometry);
  for (let start = 0; start < sample.users; start += USERS_PER_SLICE) {
    drawSlice(links, tables, sample, start);
    yield;
  }
}

/** The links are whole once `rest` has run to its end. */
interface Drawing {
  links: Links[];
  rest: Task<void>;
}

/** A link takes 10 bytes, so this is 16 MB: six final samples, or a rough one for every point of several curves. */
const kept = new Recent<Drawing>(6 * FINAL_SAMPLE.users);

function drawingOf(cell: Cell, sample: Sample): Drawing {
  const { radius, frequency, antennaHeight, phoneHeight, environment, indoorShare, wall, downtilt } = cell;
  const geometry = {
    radius,
    frequency,
    antennaHeight,
    phoneHeight,
    environment,
    indoorShare,
    wall,
    downtilt,
  };
  const { users } = sample;
  const count = cell.secondLink ? 2 : 1;
  function begin(): Drawing {
    const links = Array.from({ length: count }, () => ({
      loss: new Float32Array(users),
      others: new Float32Array(users),
      steps: new Uint16Array(users),
    }));
    return { links, rest: drawAll(links, geometry, sample) };
  }
  return kept.get([geometry, sample, count], begin, count * users);
}

/** The first links of a valid network's users, and their second if it has them. */
export function linksOf(cell: Cell, sample: Sample): Links[] {
  const { links, rest } = drawingOf(cell, sample);
  finish(rest);
  return links;
}

/**
 * Does ahead, with pauses, what would hold up the next call on this cell for tens of milliseconds. It can be dropped
 * at any pause. Only a valid network has any such work.
 */
export function* drawUsers(cell: Cell, sample = FINAL_SAMPLE): Task<void> {
  if (!inNetwork(cell) || cellProblems(cell).length > 0) return;
  const { rest } = drawingOf(cell, sample);
  // Delegating with yield* would end the drawing for good if this task were dropped.
  while (!rest.next().done) yield;
}
