/**
 * The probability that a standard normal variable exceeds x, to within 7.5e-8: Abramowitz and Stegun, 26.2.17.
 * It never rises with x, so the difference of two values is a valid probability.
 */
export function normalTail(x: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(x));
  const series =
    t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
  return x < 0 ? 1 - tail : tail;
}
