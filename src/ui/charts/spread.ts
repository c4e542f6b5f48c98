/**
 * Moves ascending positions apart until they are `gap` from each other, by as little as it can, and keeps
 * them between `low` and `high` if they fit. Neighbours that collide are pooled around their mean.
 */
export function spread(wanted: number[], gap: number, low: number, high: number): number[] {
  const pools: { sum: number; count: number }[] = [];
  const mean = (index: number): number => pools.at(index)!.sum / pools.at(index)!.count;
  wanted.forEach((position, i) => {
    pools.push({ sum: position - i * gap, count: 1 });
    while (pools.length > 1 && mean(-2) > mean(-1)) {
      const { sum, count } = pools.pop()!;
      pools.at(-1)!.sum += sum;
      pools.at(-1)!.count += count;
    }
  });
  const last = high - (wanted.length - 1) * gap;
  return pools
    .flatMap(({ count }, index) => Array<number>(count).fill(Math.max(low, Math.min(last, mean(index)))))
    .map((start, i) => start + i * gap);
}
