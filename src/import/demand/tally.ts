import {
  MAX_DEMAND_ROWS,
  mergeSizes,
  normalise,
  sumsToOne,
  totalProbability,
} from '../../model/system/demand.ts';
import { refusal, tooLarge } from '../refusal.ts';
import { counted, format } from '../wording.ts';
import type { DemandReading } from './reading.ts';

function describeScaling(weights: number[], total: number): string {
  if (Math.abs(total - 100) < 1e-7) return 'Read the weights as percentages, since they sum to 100.';
  const kind = weights.every(Number.isInteger) ? 'counts' : 'weights';
  return `Scaled the ${kind}, which sum to ${format(total)}, to sum to 1.`;
}

function describeMerging(sizes: number[]): string {
  const seen = new Set<number>();
  const repeated = [...new Set(sizes.filter((size) => seen.has(size) || !seen.add(size)))];
  return `Merged the rows that repeat a size: ${repeated.slice(0, 5).join(', ')}${repeated.length > 5 ? ', …' : ''}.`;
}

/** The demand for valid sizes and their non-negative weights. Without weights, each size is one observation. */
export function tally(sizes: number[], weights?: number[]): DemandReading {
  const bySize = new Map<number, number>();
  sizes.forEach((size, row) => bySize.set(size, (bySize.get(size) ?? 0) + (weights?.[row] ?? 1)));
  if (bySize.size > MAX_DEMAND_ROWS) {
    const found = `There are ${format(bySize.size)} different sizes, and at most ${format(MAX_DEMAND_ROWS)} are allowed.`;
    throw tooLarge(`${found} Round the sizes to a coarser unit.`);
  }
  const entries = mergeSizes([...bySize].map(([units, probability]) => ({ units, probability })));
  const total = totalProbability(entries);
  if (total === 0) throw refusal('No demand has any probability: every weight is zero.');
  if (!Number.isFinite(total)) throw refusal('The weights are too large to add up. Scale them down.');

  const scaled = !sumsToOne(entries);
  const notes = [
    !weights && `Counted ${counted(total, 'observation')} of ${counted(entries.length, 'size')}.`,
    weights && entries.length < sizes.length && describeMerging(sizes),
    weights && scaled && describeScaling(weights, total),
  ].filter((note) => typeof note === 'string');
  return { demand: { kind: 'table', entries: scaled ? normalise(entries) : entries }, notes };
}
