import { expect, test } from 'vitest';
import { normalTail } from './normal.ts';

// From standard tables of the normal distribution.
test.each([
  [-2, 0.977249868052],
  [0, 0.5],
  [1, 0.158655253931],
  [3, 0.001349898032],
  [40, 0],
])('the tail beyond %d', (x, tail) => {
  expect(Math.abs(normalTail(x) - tail)).toBeLessThan(7.5e-8);
});
