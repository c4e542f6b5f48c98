/**
 * Inverts a discrete distribution function. A guide table says where each search starts, which makes a draw
 * cost O(1) on average however many outcomes there are. It is plain data, so it can go to another thread.
 */
export interface QuantileTable {
  cumulative: Float64Array;
  guide: Int32Array;
  /** The last outcome that can occur. */
  last: number;
}

/** Few searches take a step if each outcome has many cells, but a large guide falls out of the processor's cache. */
const CELLS_PER_OUTCOME = 64;
const CACHED_CELLS = 4096;

export function quantileTable(probabilities: ArrayLike<number>): QuantileTable {
  const count = probabilities.length;
  const cumulative = new Float64Array(count);
  let last = 0;
  for (let index = 0, below = 0; index < count; index++) {
    cumulative[index] = below += probabilities[index];
    if (probabilities[index] > 0) last = index;
  }
  // A power of two, so that scaling a probability by it is exact.
  const cells = 2 ** Math.ceil(Math.log2(Math.max(count, Math.min(CACHED_CELLS, CELLS_PER_OUTCOME * count))));
  const guide = new Int32Array(cells);
  for (let cell = 0, index = 0; cell < cells; cell++) {
    while (index < last && cumulative[index] * cells <= cell) index++;
    guide[cell] = index;
  }
  return { cumulative, guide, last };
}

/** The outcome at a quantile that lies below `cumulative[last]`, but for rounding. */
export function outcomeAt({ cumulative, guide }: QuantileTable, quantile: number, last: number): number {
  // Rounding can lift a sum of probabilities, and so the quantile, to 1.
  let index = quantile < 1 ? guide[(quantile * guide.length) | 0] : last;
  while (index < last && cumulative[index] <= quantile) index++;
  return index < last ? index : last;
}

/** An outcome by weights that serve only once. The last that can occur takes what rounding leaves over. */
export function pickByWeight(weights: ArrayLike<number>, quantile: number): number {
  let left = 0;
  for (let index = 0; index < weights.length; index++) left += weights[index];
  left *= quantile;
  let picked = 0;
  for (let index = 0; index < weights.length && left >= 0; left -= weights[index++])
    if (weights[index] > 0) picked = index;
  return picked;
}
