export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function time(action) {
  const start = performance.now();
  const result = action();
  return { ms: performance.now() - start, result };
}

export function digits(value) {
  return Number(value.toPrecision(3));
}
