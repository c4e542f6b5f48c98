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

test.each([
  ['UMa', 25, 100, 86.2362, 106.1356],
  ['UMa', 25, 1000, 109.7252, 144.7641],
  ['RMa', 35, 100, 87.2965, 95.7718],
  ['RMa', 35, 1000, 108.5577, 133.5223],
] as const)(
  'so is that of %s from %d m high at %d m',
  (environment, antennaHeight, distance, inSight, outOfSight) => {
    const link = { ...LINK, environment, antennaHeight };
    expect(lineOfSightLoss(distance, link)).toBeCloseTo(inSight, 3);
    expect(noLineOfSightLoss(distance, link)).toBeCloseTo(outOfSight, 3);
  },
);

test('beyond the rural breakpoint the loss goes on from its value there, by 40 dB a decade', () => {
  const link = { environment: 'RMa', frequency: 0.7, antennaHeight: 35, phoneHeight: 1.5 } as const;
  // The breakpoint is 2π × 35 × 1.5 × 0.7 / 0.3 = 769.7 m.
  expect(lineOfSightLoss(770, link) - lineOfSightLoss(769, link)).toBeCloseTo(0, 1);
  expect(lineOfSightLoss(4000, link) - lineOfSightLoss(2000, link)).toBeCloseTo(40 * Math.log10(2), 2);
  expect(lineOfSightLoss(700, link) - lineOfSightLoss(350, link)).toBeLessThan(7);
});

test('an obstructed path never loses less than a clear one', () => {
  const low = { frequency: 0.5, antennaHeight: 2, phoneHeight: 1.1 };
  expect(noLineOfSightLoss(1000, low)).toBe(lineOfSightLoss(1000, low));
});

test('line of sight is certain up to 18 m, and then fades', () => {
  expect(lineOfSightProbability(18)).toBe(1);
  expect(lineOfSightProbability(36)).toBeCloseTo(0.5 + 0.5 / Math.E, 14);
  expect(lineOfSightProbability(63, { environment: 'UMa' })).toBeCloseTo(2 / 7 + 5 / 7 / Math.E, 14);
  expect(lineOfSightProbability(1010, { environment: 'RMa' })).toBeCloseTo(1 / Math.E, 14);
});
