import type { DemandEntry } from '../system/demand.ts';
import { QuantileTable } from './quantile-table.ts';

/** Draws demands that fit. Its tables go by the units that are taken, from 0 to the capacity. */
export class DemandSampler {
  /** The probability that a fresh demand fits. */
  readonly fits: Float64Array;
  /** The probability that it does not. Summed on its own, as 1 − fits loses small values. */
  readonly misfit: Float64Array;
  private readonly sizes: Int32Array;
  private readonly quantiles: QuantileTable;
  /** The index of the largest size that fits. */
  private readonly largestFitting: Int32Array;

  /** `entries` are in rising order of size. */
  constructor(entries: DemandEntry[], capacity: number) {
    this.sizes = Int32Array.from(entries, (entry) => entry.units);
    this.quantiles = new QuantileTable(entries.map((entry) => entry.probability));
    this.fits = new Float64Array(capacity + 1);
    this.misfit = new Float64Array(capacity + 1);
    this.largestFitting = new Int32Array(capacity + 1);
    let largest = entries.length - 1;
    let above = 0;
    for (let taken = 0; taken <= capacity; taken++) {
      while (largest >= 0 && this.sizes[largest] > capacity - taken) above += entries[largest--].probability;
      this.largestFitting[taken] = largest;
      this.fits[taken] = largest < 0 ? 0 : this.quantiles.cumulative[largest];
      this.misfit[taken] = Math.min(1, above);
    }
  }

  /** `fits` and `misfit` for a demand that must leave `guard` units free. That can shut out even a demand of 0. */
  behindGuard(guard: number): { admits: Float64Array; refuses: Float64Array } {
    const admits = new Float64Array(this.fits.length);
    const refuses = new Float64Array(this.fits.length).fill(1);
    admits.set(this.fits.subarray(guard));
    refuses.set(this.misfit.subarray(guard));
    return { admits, refuses };
  }

  /** The size at a quantile below `fits[taken]`: a size that fits beside the units taken. */
  sizeAt(quantile: number, taken: number): number {
    return this.sizes[this.quantiles.indexAt(quantile, this.largestFitting[taken])];
  }
}
