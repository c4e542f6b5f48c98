/**
 * Dense steps of block elimination. Pivots are sums of the rates that leave a state, after Grassmann, Taksar and
 * Heyman (1985). Nothing is subtracted, so every entry is right relative to its own size.
 */
import type { Task } from '../task.ts';
import { sum } from './sums.ts';

export type Matrix = Float64Array[];

/**
 * entering·M⁻¹, where M is minus the generator of one level: the time spent in each of its states for
 * each unit of time in a state below. The diagonal of `within` is ignored, and the rest is overwritten.
 */
export function* timeSpent(within: Matrix, down: Matrix, entering: Matrix): Task<Matrix> {
  const size = within.length;
  const leaving = down.map(sum);
  const pivots = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    pivots[k] = leaving[k] + sum(within[k].subarray(k + 1));
    for (let i = k + 1; i < size; i++) {
      const factor = (within[i][k] /= pivots[k]);
      addMultiple(within[i], factor, within[k], k + 1, size);
      leaving[i] += factor * leaving[k];
    }
    yield;
  }
  const result = entering.map((row) => row.slice());
  for (const row of result) {
    for (let k = 0; k < size; k++) addMultiple(row, (row[k] /= pivots[k]), within[k], k + 1, size);
    for (let k = size - 1; k > 0; k--) addMultiple(row, row[k], within[k], 0, k);
    yield;
  }
  return result;
}

/** Adds left·right to the target. */
export function* addProduct(target: Matrix, left: Matrix, right: Matrix): Task<Matrix> {
  for (const [i, row] of target.entries()) {
    for (let k = 0; k < right.length; k++) addMultiple(row, left[i][k], right[k], 0, row.length);
    yield;
  }
  return target;
}

function addMultiple(
  target: Float64Array,
  factor: number,
  row: Float64Array,
  from: number,
  end: number,
): void {
  if (factor !== 0) for (let i = from; i < end; i++) target[i] += factor * row[i];
}

export function zeros(rows: number, columns: number): Matrix {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}
