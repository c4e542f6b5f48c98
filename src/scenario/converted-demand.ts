import { RelsError } from '../model/error.ts';
import { tidy } from '../model/numerics/tidy.ts';
import {
  type Demand,
  demandEntries,
  GEOMETRIC_RANGE,
  MAX_DEMAND_ROWS,
  meanDemand,
  normalise,
} from '../model/system/demand.ts';
import type { System } from '../model/system/system.ts';

/** A geometric table stops where the probability that is left falls below this. */
const NEGLIGIBLE_TAIL = 1e-12;
/** What it may leave out to stay within the limit on rows. */
const TOLERABLE_TAIL = 1e-7;

/** A demand in the other form: a geometric family listed row by row, or one with a table's mean. */
export function convertedDemand({ demand, capacity }: Pick<System, 'demand' | 'capacity'>): Demand {
  if (demand.kind === 'table') {
    const p = tidy(1 / meanDemand(demand, capacity), 3);
    return { kind: 'geometric', p: Math.min(1, Math.max(GEOMETRIC_RANGE.min, p)) };
  }
  const entries = demandEntries(demand, capacity);
  let tail = 0;
  while (entries.length > MAX_DEMAND_ROWS || tail + entries.at(-1)!.probability < NEGLIGIBLE_TAIL) {
    tail += entries.pop()!.probability;
  }
  if (tail > TOLERABLE_TAIL) {
    const message =
      'As a table this demand would need more than 1,000 rows. Raise p or lower the capacity first.';
    throw new RelsError('demand', message);
  }
  return { kind: 'table', entries: normalise(entries) };
}
