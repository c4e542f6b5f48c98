/** Takes off the rounding errors of arithmetic, so that 0.1 + 0.2 is shown and solved as 0.3. */
export function tidy(value: number, digits = 12): number {
  return Number(value.toPrecision(digits));
}
