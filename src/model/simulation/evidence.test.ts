import { expect, test } from 'vitest';
import { evidenceFor } from './evidence.ts';

test.each([
  [1000, 100, true],
  [1000, 5, false],
  [10, 100, false],
])('%d losses in %d bursts are enough: %s', (losses, bursts, enough) => {
  const bySegment = Array.from({ length: 300 }, (_, segment) => (segment < bursts ? losses / bursts : 0));
  expect(evidenceFor(bySegment, 300_000).enough).toBe(enough);
});
