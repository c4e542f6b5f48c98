import type { DemandEntry } from '../system/demand.ts';
import { outcomeAt, type QuantileTable, quantileTable } from './quantile-table.ts';

/**
 * Draws demands that fit. Its tables have a row for each amount of room up to the largest size, beyond which more
 * room changes nothing. So they cost no more for a large capacity than for a small one.
 */
export class DemandSampler {
  /** The probability that a fresh demand fits. */
  declare readonly fits: Float64Array;
  /** The probability that it does not. Summed on its own, as 1 − fits loses small values. */
  declare readonly misfit: Float64Array;
  declare private readonly sizes: Int32Array;
  declare private readonly quantiles: QuantileTable;
  /** The index of the largest size that fits. */
  declare private readonly largestFitting: Int32Array;
  declare private readonly mostRoom: number;

  /** `entries` are in rising order of size. */
  constructor(entries: DemandEntry[], capacity: number) {
    this.sizes = new Int32Array(entries.map((entry) => entry.units));
    this.quantiles = quantileTable(entries.map((entry) => entry.probability));
    this.mostRoom = Math.min(capacity, this.sizes[entries.length - 1]) | 0;
    this.fits = new Float64Array(this.mostRoom + 2);
    this.misfit = new Float64Array(this.mostRoom + 2).fill(1);
    this.largestFitting = new Int32Array(this.mostRoom + 2);
    let largest = entries.length - 1;
    let above = 0;
    for (let room = this.mostRoom; room >= 0; room--) {
      while (largest >= 0 && this.sizes[largest] > room) above += entries[largest--].probability;
      const row = this.rowFor(room);
      this.largestFitting[row] = largest;
      this.fits[row] = largest < 0 ? 0 : this.quantiles.cumulative[largest];
      this.misfit[row] = largest < 0 ? 1 : Math.min(1, above);
    }
  }

  /** The row for so many free units. Within a guard the room is below 0, which shuts out even a demand of 0. */
  rowFor(room: number): number {
    return room < 0 ? 0 : 1 + (room < this.mostRoom ? room : this.mostRoom);
  }

  /** The size at a quantile below `fits[row]`: a size that fits in the room. */
  sizeAt(quantile: number, row: number): number {
    return this.sizes[outcomeAt(this.quantiles, quantile, this.largestFitting[row])];
  }
}
