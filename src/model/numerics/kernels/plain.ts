/** The kernels as plain loops: the check on the vector code, and its stand-in where WebAssembly is off. */
import { DEPTH, type Kernels, LEVEL_SUMS, PADDING, TINY } from './kernels.ts';

/** Views of one buffer. The arena replaces them when it grows. */
export interface Memory {
  f64: Float64Array;
  f32: Float32Array;
  i32: Int32Array;
}

/** Single precision holds a residual times this, and the squares of such numbers, whatever the tolerance. */
const RESIDUAL_SCALE = 2 ** 30;
const LARGEST_SINGLE = 1e17;

/** States of no weight are extrapolated blindly, so each is held within this factor of its own iterate. */
const TRUST = 4;

function single(value: number): number {
  return Math.max(-LARGEST_SINGLE, Math.min(LARGEST_SINGLE, value));
}

export function plainKernels(memory: Memory): Kernels {
  return {
    applyTaps(offsets, weights, taps, source, length, shift, out, count) {
      const { f64, i32 } = memory;
      f64.fill(0, out, out + count);
      for (let k = 0; k < taps; k++) {
        const offset = shift + i32[2 * offsets + k];
        const weight = f64[weights + k];
        const end = Math.min(count, length - offset);
        for (let i = Math.max(0, -offset); i < end; i++) f64[out + i] += weight * f64[source + offset + i];
      }
    },

    applyGeometric(first, ratio, direction, source, length, shift, out, count) {
      const { f64 } = memory;
      const from = direction > 0 ? Math.min(0, -shift) : Math.max(count, length - shift) - 1;
      for (let i = from, sum = 0; direction > 0 ? i < count : i >= 0; i += direction) {
        if (i >= 0 && i < count) f64[out + i] = sum;
        const at = i + shift;
        sum = (sum > TINY ? ratio * sum : 0) + (at >= 0 && at < length ? first * f64[source + at] : 0);
      }
    },

    dot(a, b, count) {
      const { f64 } = memory;
      let sum = 0;
      for (let i = 0; i < count; i++) sum += f64[a + i] * f64[b + i];
      return sum;
    },

    combine(out, α, a, β, b, count) {
      const { f64 } = memory;
      for (let i = 0; i < count; i++) {
        const value = α * f64[a + i] + β * f64[b + i];
        f64[out + i] = value < TINY ? 0 : value;
      }
    },

    multiply(out, α, a, b, count) {
      const { f64 } = memory;
      for (let i = 0; i < count; i++) f64[out + i] = α * f64[a + i] * f64[b + i];
    },

    divide(out, a, b, count) {
      const { f64 } = memory;
      for (let i = 0; i < count; i++) f64[out + i] = f64[b + i] > 1e-307 ? f64[a + i] / f64[b + i] : 0;
    },

    blend(out, first, factors, terms, floor, least, count) {
      const { f64 } = memory;
      for (let i = 0; i < count; i++) {
        let sum = 0;
        for (let k = 0; k < terms; k++) sum += f64[factors + k] * f64[first + k * count + i];
        f64[out + i] = Math.max(sum, floor * f64[least + i]);
      }
    },

    squareRoot(values, count) {
      const { f64 } = memory;
      for (let i = values; i < values + count; i++) f64[i] = Math.sqrt(f64[i]);
    },

    solveLevel(level) {
      const { x, length, count, low, rows, stride, rates, services, sums } = level;
      const { departureScale, arrivalScale, signalScale } = level;
      const { f64 } = memory;
      const [c, gain, upward, downward] = [x + length, x + 2 * length, x + 3 * length, x + 4 * length];
      const [released, asking, leaving] = [stride, 2 * stride, 3 * stride + low];
      // prettier-ignore
      let total = 0, rising = 0, falling = 0;
      for (let i = 0; i < count; i++) {
        let inflow = 0;
        for (let k = 0, row = rows + i; k < services; k++, row += 4 * stride) {
          inflow += f64[row] + departureScale * f64[c + i] * f64[row + leaving] * f64[row + released];
        }
        const value = f64[gain + i] * inflow;
        f64[x + i] = value;
        total += f64[c + i] * value;
        rising += f64[upward + i] * value;
        falling += f64[downward + i] * value;
        for (let k = 0, row = rows + i; k < services; k++, row += 4 * stride) {
          const arrivals = arrivalScale * f64[rates + 2 * k] * value;
          const signalled = signalScale * f64[rates + 2 * k + 1] * f64[row + released];
          f64[row + asking] = f64[c + i] * (arrivals + signalled);
        }
      }
      for (let k = 0, end = rows + asking + count; k < services; k++, end += 4 * stride) {
        f64.fill(0, end, end + PADDING);
      }
      f64[sums + LEVEL_SUMS.total] = total;
      f64[sums + LEVEL_SUMS.rising] = rising;
      f64[sums + LEVEL_SUMS.falling] = falling;
    },

    recordStep(x, history, length, slot, out) {
      const { f64, f32 } = memory;
      const [input, last, residuals] = [history + length, history + 2 * length, 2 * (history + 3 * length)];
      const step = residuals + (1 + slot) * length;
      let squares = 0;
      let projection = 0;
      for (let i = 0; i < length; i++) {
        const value = f64[x + i];
        const residual = Math.fround(single(RESIDUAL_SCALE * f64[history + i] * (value - f64[input + i])));
        if (slot >= 0) {
          f32[step + i] = residual - f32[residuals + i];
          f32[step + DEPTH * length + i] = single(value - f64[last + i]);
        }
        f32[residuals + i] = residual;
        f64[last + i] = value;
        squares += residual * residual;
        projection += f32[step + i] * residual;
      }
      for (let k = 0; k < DEPTH; k++) {
        const other = residuals + (1 + k) * length;
        let sum = 0;
        for (let i = 0; i < length; i++) sum += f32[step + i] * f32[other + i];
        f64[out + k] = sum;
      }
      f64[out + DEPTH] = projection;
      return Math.sqrt(squares) / RESIDUAL_SCALE;
    },

    extrapolate(x, history, length, factors) {
      const { f64, f32 } = memory;
      const steps = 2 * (history + 3 * length) + (1 + DEPTH) * length;
      for (let i = 0; i < length; i++) {
        const value = f64[x + i];
        let mixed = value;
        for (let k = 0; k < DEPTH; k++) mixed -= f64[factors + k] * f32[steps + k * length + i];
        mixed = Math.max(value / TRUST, Math.min(value * TRUST, mixed));
        f64[x + i] = f64[history + length + i] = mixed;
      }
    },
  };
}
