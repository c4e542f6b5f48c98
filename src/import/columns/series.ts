import { sum } from '../../model/numerics/sums.ts';

// What a column's numbers say about it when its header does not. An unreadable cell is NaN and fails each test.

/** Tables are often rounded to whole per cents. */
const ROUNDING = 0.011;

/** Sums to 1 or to 100, give or take rounding. */
export function sumsToWhole(values: number[]): boolean {
  const total = sum(values);
  return Math.abs(total - 1) < 2 * ROUNDING || Math.abs(total / 100 - 1) < 2 * ROUNDING;
}

/** Counts up from 0 or from 1. */
export function numbersRows(values: number[]): boolean {
  return [0, 1].includes(values[0]) && values.every((value, index) => value === values[0] + index);
}

export function areProportional(a: number[], b: number[]): boolean {
  const [totalA, totalB] = [sum(a), sum(b)];
  return a.every((value, index) => Math.abs(value / totalA - b[index] / totalB) < ROUNDING);
}

export function isRunningTotal(candidate: number[], of: number[]): boolean {
  const steps = candidate.map((value, index) => value - (index > 0 ? candidate[index - 1] : 0));
  return candidate.length > 1 && areProportional(steps, of);
}

/** Rises to 1 while summing to more, as a distribution function does. */
export function looksCumulative(values: number[]): boolean {
  const top = values.at(-1) === 1 && values.length > 2 && !values.every(Number.isInteger);
  return top && !sumsToWhole(values) && rises(values);
}

export function rises(values: number[]): boolean {
  return values.every((value, index) => index === 0 || value >= values[index - 1]);
}
