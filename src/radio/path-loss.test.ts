import { expect, test } from 'vitest';
import { lineOfSightLoss, lineOfSightProbability, noLineOfSightLoss } from './path-loss.ts';

const LINK = { frequency: 5, antennaHeight: 10, phoneHeight: 1.5 };

test.each([
  [10, 69.8591, 76.7563],
  [100, 88.4122, 107.9432],
  [1000, 119.3114, 143.1886],
  [5000, 147.2696, 167.8617],
])('the loss at %d m is that of ns-3’s propagation tests', (distance, inSight, outOfSight) => {
  expect(lineOfSightLoss(distance, LINK)).toBeCloseTo(inSight, 4);
  expect(noLineOfSightLoss(distance, LINK)).toBeCloseTo(outOfSight, 4);
});

test('an obstructed path never loses less than a clear one', () => {
  const low = { frequency: 0.5, antennaHeight: 2, phoneHeight: 1.1 };
  expect(noLineOfSightLoss(1000, low)).toBe(lineOfSightLoss(1000, low));
});

test('line of sight is certain up to 18 m, and then fades', () => {
  expect(lineOfSightProbability(18)).toBe(1);
  expect(lineOfSightProbability(36)).toBeCloseTo(0.5 + 0.5 / Math.E, 14);
});
