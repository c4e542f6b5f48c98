/**
 * The two sums that every method spends its time in: convolution and correlation with the demand.
 * Both only add and multiply non-negative numbers, so each output is right relative to its own size.
 */

/** A row must have this many zeros on either side, since the table kernel reads whole blocks. */
export const PADDING = 8;

/** Probabilities below this count as zero. Subnormal numbers, which lie further down, are very slow. */
export const TINY = 1e-300;

/** The values for r = low … low + count − 1, stored from `values[start]`. */
export interface Row {
  values: Float64Array;
  start: number;
  low: number;
  count: number;
}

/** Weights at rising offsets. */
interface Taps {
  offsets: Int32Array;
  weights: Float64Array;
}

export interface Kernel {
  /** The sizes that fit into the empty system, rising, and their probabilities. */
  forward: Taps;
  /** The same, mirrored. */
  backward: Taps;
  /** p_{j+1}/p_j for the geometric family, whose sums are first-order recurrences; else 0. */
  ratio: number;
}

export function makeKernel(sizes: Int32Array, weights: Float64Array, ratio: number): Kernel {
  return {
    forward: { offsets: sizes, weights },
    backward: { offsets: sizes.map((size) => -size).reverse(), weights: weights.slice().reverse() },
    ratio,
  };
}

/** Multiplications for each output, as a measure of cost. */
export function kernelCost(kernel: Kernel): number {
  return kernel.ratio > 0 ? 3 : kernel.forward.offsets.length;
}

/** Room for any row of a system with this capacity, padding included. */
export function scratchRow(capacity: number): Row {
  return { values: new Float64Array(capacity + 1 + 2 * PADDING), start: PADDING, low: 0, count: 0 };
}

/** Points a scratch row at a new window and restores the zeros after it. */
export function resize(row: Row, low: number, count: number): Row {
  row.low = low;
  row.count = count;
  for (let i = row.start + count, end = i + PADDING; i < end; i++) row.values[i] = 0;
  return row;
}

/** out[r − low] = Σ_j p_j·source(r − j), for `count` values of r. `out` needs PADDING spare cells. */
export function convolve(kernel: Kernel, source: Row, low: number, count: number, out: Float64Array): void {
  if (kernel.ratio > 0) recurUpward(kernel, source, low - source.low, count, out);
  else applyTaps(kernel.backward, source, low - source.low, count, out);
}

/** out[s − low] = Σ_j p_j·source(s + j), likewise. */
export function correlate(kernel: Kernel, source: Row, low: number, count: number, out: Float64Array): void {
  if (kernel.ratio > 0) recurDownward(kernel, source, low - source.low, count, out);
  else applyTaps(kernel.forward, source, low - source.low, count, out);
}

/** Eight outputs at a time stay in registers, and taps that reach outside the source are skipped. */
function applyTaps(taps: Taps, source: Row, shift: number, count: number, out: Float64Array): void {
  const { offsets, weights } = taps;
  const { values, start, count: length } = source;
  let first = offsets.length;
  let end = offsets.length;
  for (let i = 0; i < count; i += 8) {
    const position = i + shift;
    while (first > 0 && position + offsets[first - 1] > -8) first--;
    while (end > 0 && position + offsets[end - 1] >= length) end--;
    // prettier-ignore
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (let k = first; k < end; k++) {
      const p = weights[k];
      // Masking tells the compiler that the additions below cannot overflow.
      const at = (start + position + offsets[k]) & 0x3fffffff;
      s0 += p * values[at];
      s1 += p * values[at + 1];
      s2 += p * values[at + 2];
      s3 += p * values[at + 3];
      s4 += p * values[at + 4];
      s5 += p * values[at + 5];
      s6 += p * values[at + 6];
      s7 += p * values[at + 7];
    }
    out[i] = s0;
    out[i + 1] = s1;
    out[i + 2] = s2;
    out[i + 3] = s3;
    out[i + 4] = s4;
    out[i + 5] = s5;
    out[i + 6] = s6;
    out[i + 7] = s7;
  }
}

function recurUpward(kernel: Kernel, source: Row, shift: number, count: number, out: Float64Array): void {
  recur(kernel, source.values, source.start, source.count, shift, out, 0, count, 1);
}

function recurDownward(kernel: Kernel, source: Row, shift: number, count: number, out: Float64Array): void {
  const { values, start, count: length } = source;
  recur(kernel, values, start + length - 1, length, length - shift - count, out, count - 1, count, -1);
}

/**
 * The geometric sum, walking `length` inputs from `from` and `count` outputs from `to` in one direction.
 * The first output lies `lead` steps after the first input.
 */
function recur(
  kernel: Kernel,
  values: Float64Array,
  from: number,
  length: number,
  lead: number,
  out: Float64Array,
  to: number,
  count: number,
  direction: number,
): void {
  const { ratio } = kernel;
  const p1 = kernel.forward.weights[0];
  let sum = 0;
  for (; lead > 0; lead--, length--, from += direction)
    sum = ratio * sum + (length > 0 ? p1 * values[from] : 0);
  for (; lead < 0 && count > 0; lead++, count--, to += direction) out[to] = 0;
  // Two steps at once halve the chain of dependent operations, which is what limits the speed.
  const ratioSquared = ratio * ratio;
  for (let pairs = Math.min(length, count) >> 1; pairs > 0; pairs--) {
    const first = p1 * values[from];
    out[to] = sum;
    out[to + direction] = ratio * sum + first;
    sum = ratioSquared * sum + (ratio * first + p1 * values[from + direction]);
    from += 2 * direction;
    to += 2 * direction;
    length -= 2;
    count -= 2;
  }
  for (; count > 0; count--, length--, from += direction, to += direction) {
    out[to] = sum;
    sum = (sum > TINY ? ratio * sum : 0) + (length > 0 ? p1 * values[from] : 0);
  }
}
