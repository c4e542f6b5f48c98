const MIN_GUIDE_CELLS = 4096;

/**
 * Inverts a discrete distribution function. A guide table says where each search starts, which makes a draw
 * cost O(1) on average however many outcomes there are.
 */
export class QuantileTable {
  readonly cumulative: Float64Array;
  private readonly guide: Int32Array;

  constructor(probabilities: ArrayLike<number>) {
    const count = probabilities.length;
    const cumulative = (this.cumulative = new Float64Array(count));
    for (let index = 0, below = 0; index < count; index++) cumulative[index] = below += probabilities[index];
    // A power of two, so that scaling a probability by it is exact.
    const cells = Math.max(MIN_GUIDE_CELLS, 2 ** Math.ceil(Math.log2(count)));
    this.guide = new Int32Array(cells);
    for (let cell = 0, index = 0; cell < cells; cell++) {
      while (index < count - 1 && cumulative[index] <= cell / cells) index++;
      this.guide[cell] = index;
    }
  }

  /** The outcome at a quantile that lies below `cumulative[last]`, but for rounding. */
  indexAt(quantile: number, last: number): number {
    const { guide, cumulative } = this;
    // Rounding can lift a sum of probabilities, and so the quantile, to 1.
    let index = guide[Math.min(guide.length - 1, (quantile * guide.length) | 0)];
    while (index < last && cumulative[index] <= quantile) index++;
    return Math.min(index, last);
  }
}
