import type { DemandEntry } from '../system/demand.ts';

/** A power of two, so that scaling a probability by it is exact. */
const GUIDE_CELLS = 4096;

/**
 * Draws demands by inverting their distribution function. A guide table says where each search starts,
 * which makes a draw cost O(1) on average however many sizes there are.
 */
export class DemandSampler {
  /** By occupied units: the probability that a fresh demand fits. */
  readonly fits: Float64Array;
  /** By occupied units: the probability that it does not. Summed on its own, as 1 − fits loses small values. */
  readonly misfit: Float64Array;
  private readonly sizes: Int32Array;
  private readonly cumulative: Float64Array;
  /** By occupied units: the index of the largest size that fits. */
  private readonly largestFitting: Int32Array;
  private readonly guide = new Uint16Array(GUIDE_CELLS);

  /** `entries` are in rising order of size. */
  constructor(entries: DemandEntry[], capacity: number) {
    this.sizes = Int32Array.from(entries, (entry) => entry.units);
    let below = 0;
    this.cumulative = Float64Array.from(entries, (entry) => (below += entry.probability));

    this.fits = new Float64Array(capacity + 1);
    this.misfit = new Float64Array(capacity + 1);
    this.largestFitting = new Int32Array(capacity + 1);
    let largest = entries.length - 1;
    let above = 0;
    for (let occupied = 0; occupied <= capacity; occupied++) {
      while (largest >= 0 && this.sizes[largest] > capacity - occupied)
        above += entries[largest--].probability;
      this.largestFitting[occupied] = largest;
      this.fits[occupied] = largest < 0 ? 0 : this.cumulative[largest];
      this.misfit[occupied] = Math.min(1, above);
    }

    for (let cell = 0, index = 0; cell < GUIDE_CELLS; cell++) {
      while (index < entries.length - 1 && this.cumulative[index] <= cell / GUIDE_CELLS) index++;
      this.guide[cell] = index;
    }
  }

  /** The size at a quantile below `fits[occupied]`: a size that fits beside the occupied units. */
  sizeAt(quantile: number, occupied: number): number {
    const largest = this.largestFitting[occupied];
    // Rounding can lift a sum of probabilities, and so the quantile, to 1.
    let index = this.guide[Math.min(GUIDE_CELLS - 1, (quantile * GUIDE_CELLS) | 0)];
    while (index < largest && this.cumulative[index] <= quantile) index++;
    return this.sizes[index];
  }
}
