import {
  type DemandEntry,
  MAX_DEMAND_ROWS,
  mergeSizes,
  normalise,
  sumsToOne,
  totalProbability,
} from '../model/system/demand.ts';
import { refusal, tooLarge } from './refusal.ts';
import type { DemandReading } from './types.ts';

function format(value: number): string {
  return value < 1e-3 || value > 1e15
    ? String(value)
    : value.toLocaleString('en-US', { maximumSignificantDigits: 12 });
}

function merge(entries: DemandEntry[]): DemandEntry[] {
  const count = new Set(entries.map(({ units }) => units)).size;
  if (count > MAX_DEMAND_ROWS) {
    throw tooLarge(
      `There are ${format(count)} different sizes, and at most ${format(MAX_DEMAND_ROWS)} are allowed. ` +
        'Round the sizes to a coarser unit.',
    );
  }
  return mergeSizes(entries);
}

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

/** The demand for valid sizes and their non-negative weights. */
export function fromWeights(sizes: number[], weights: number[]): DemandReading {
  const entries = merge(sizes.map((units, row) => ({ units, probability: weights[row] })));
  const total = totalProbability(entries);
  if (total === 0) throw refusal('No demand has any probability: every weight is zero.');
  if (!Number.isFinite(total)) throw refusal('The weights are too large to add up. Scale them down.');

  const notes = entries.length < sizes.length ? [describeMerging(sizes)] : [];
  if (sumsToOne(entries)) return { demand: { kind: 'table', entries }, notes };
  return {
    demand: { kind: 'table', entries: normalise(entries) },
    notes: [...notes, describeScaling(weights, total)],
  };
}

export function fromObservations(observed: { value: number; count: number }[]): DemandReading {
  const counts = merge(observed.map(({ value, count }) => ({ units: value, probability: count })));
  const total = totalProbability(counts);
  const sizes = counts.length === 1 ? 'one size' : `${format(counts.length)} sizes`;
  const note = `Counted ${total === 1 ? 'one observation' : `${format(total)} observations`} of ${sizes}.`;
  return { demand: { kind: 'table', entries: normalise(counts) }, notes: [note] };
}
