import { quote, RelsError } from '../error.ts';
import { checkRange, type Range } from './range.ts';

export interface DemandEntry {
  units: number;
  probability: number;
}

/** How many resource units a customer asks for. */
export type Demand =
  /** Probabilities sum to 1 within 1e-6. Zero units, and more units than the capacity, are legal. */
  | { kind: 'table'; entries: DemandEntry[] }
  /**
   * p_j ∝ p·(1−p)^(j−1), truncated to 1..capacity. The mean is about 1/p. With `keepTail`, sizes above the
   * capacity stay, as demand that never fits. A search over capacities sets it, or the demand would shrink to fit.
   */
  | { kind: 'geometric'; p: number; keepTail?: boolean };

export const MAX_DEMAND_ROWS = 1000;
export const UNITS_RANGE: Range = { label: 'Units', min: 0, max: 1e9, integer: true };
export const GEOMETRIC_RANGE: Range = { label: 'Geometric parameter', min: 1e-6, max: 1 };
const SUM_TOLERANCE = 1e-6;

export function totalProbability(entries: DemandEntry[]): number {
  return entries.reduce((sum, entry) => sum + entry.probability, 0);
}

/** Whether the weights need no scaling. Leaving such a table untouched lets an export read back exactly. */
export function sumsToOne(entries: DemandEntry[]): boolean {
  return Math.abs(totalProbability(entries) - 1) <= 1e-9;
}

/** The entries with their weights scaled to sum to 1. The weights must not all be zero. */
export function normalise(entries: DemandEntry[]): DemandEntry[] {
  const total = totalProbability(entries);
  return entries.map(({ units, probability }) => ({ units, probability: probability / total }));
}

/** One entry for each size, in rising order; a size listed twice gets the sum. */
export function mergeSizes(entries: DemandEntry[]): DemandEntry[] {
  const bySize = new Map<number, number>();
  for (const { units, probability } of entries) bySize.set(units, (bySize.get(units) ?? 0) + probability);
  return [...bySize].sort(([a], [b]) => a - b).map(([units, probability]) => ({ units, probability }));
}

/**
 * The demand as a list of the sizes that occur, rising, with probabilities that sum to 1. A geometric tail
 * that is kept stands as one size, just above the capacity.
 */
export function demandEntries(demand: Demand, capacity: number): DemandEntry[] {
  const entries =
    demand.kind === 'table'
      ? mergeSizes(demand.entries)
      : Array.from({ length: capacity }, (_, i) => ({ units: i + 1, probability: (1 - demand.p) ** i }));
  if (demand.kind === 'geometric' && demand.keepTail) {
    entries.push({ units: capacity + 1, probability: (1 - demand.p) ** capacity / demand.p });
  }
  return normalise(entries).filter((entry) => entry.probability > 0);
}

export function meanDemand(demand: Demand, capacity: number): number {
  return demandEntries(demand, capacity).reduce((sum, entry) => sum + entry.units * entry.probability, 0);
}

/** The size that every customer asks for at any capacity, or undefined if there are several. */
export function onlySize(demand: Demand): number | undefined {
  if (demand.kind === 'geometric') return demand.p === 1 ? 1 : undefined;
  const [first, ...others] = demand.entries.filter(({ probability }) => probability > 0);
  return others.every(({ units }) => units === first.units) ? first?.units : undefined;
}

/** A copy of a valid demand that shares nothing with it. */
export function copyDemand(demand: Demand): Demand {
  if (demand.kind === 'geometric') return { ...demand };
  return { ...demand, entries: demand.entries.map(({ units, probability }) => ({ units, probability })) };
}

export function checkDemand(demand: Demand): void {
  if (demand?.kind === 'geometric') return checkRange('demand', demand.p, GEOMETRIC_RANGE);
  if (demand?.kind !== 'table') {
    const kind = quote((demand as { kind?: unknown } | undefined)?.kind);
    throw new RelsError('demand', `Demand must be of kind “table” or “geometric”, not ${kind}.`);
  }
  const { entries } = demand;
  if (!Array.isArray(entries) || entries.length < 1 || entries.length > MAX_DEMAND_ROWS) {
    throw new RelsError('demand', 'Demand must have from 1 to 1,000 rows.');
  }
  for (const [index, entry] of entries.entries()) {
    const row = `Demand row ${index + 1}:`;
    checkRange('demand', entry?.units, { ...UNITS_RANGE, label: `${row} units` });
    checkRange('demand', entry.probability, { label: `${row} probability`, min: 0, max: 1 + SUM_TOLERANCE });
  }
  const total = totalProbability(entries);
  if (Math.abs(total - 1) > SUM_TOLERANCE) {
    throw new RelsError('demand', `Demand probabilities must sum to 1 within 1e-6, not to ${total}.`);
  }
}
