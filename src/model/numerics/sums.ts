export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function sumOf<Item>(items: readonly Item[], term: (item: Item, index: number) => number): number {
  let total = 0;
  for (let i = 0; i < items.length; i++) total += term(items[i], i);
  return total;
}

/** log(eᵃ + eᵇ) */
export function logSum(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** Probabilities from their logarithms, which may be off by a shared constant. */
export function fromLogs(logs: number[]): number[] {
  let peak = -Infinity;
  for (let i = 0; i < logs.length; i++) if (logs[i] > peak) peak = logs[i];
  const shares = logs.map((log) => Math.exp(log - peak));
  const total = sum(shares);
  for (let i = 0; i < shares.length; i++) shares[i] /= total;
  return shares;
}
