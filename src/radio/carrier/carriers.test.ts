import { expect, test } from 'vitest';
import { CARRIERS, findCarrier, smallestCarrier, spacingsOf } from './carriers.ts';

test.each([
  ['FR1', 3, 15_000, 15],
  ['FR1', 35, 15_000, 188],
  ['FR1', 35, 60_000, 44],
  ['FR1', 45, 30_000, 119],
  ['FR1', 3, 30_000, undefined],
  ['FR1', 20, 15_000, 106],
  ['FR1', 50, 15_000, 270],
  ['FR1', 100, 30_000, 273],
  ['FR1', 10, 60_000, 11],
  ['FR1', 100, 60_000, 135],
  ['FR2', 100, 60_000, 132],
  ['FR2', 400, 120_000, 264],
  ['FR1', 60, 15_000, undefined],
  ['FR1', 5, 60_000, undefined],
  ['FR1', 100, 120_000, undefined],
  ['FR2', 400, 60_000, undefined],
] as const)('TS 38.104: %s, %d MHz at %d Hz has %s PRBs', (range, bandwidth, subcarrierSpacing, prbs) => {
  expect(findCarrier({ range, bandwidth, subcarrierSpacing })?.prbs).toBe(prbs);
});

test('the blocks of all 47 carriers fill most of the bandwidth and leave a guard band', () => {
  expect(CARRIERS).toHaveLength(47);
  for (const { bandwidth, subcarrierSpacing, prbs } of CARRIERS) {
    const filled = (prbs * 12 * subcarrierSpacing) / (bandwidth * 1e6);
    expect(filled).toBeGreaterThan(0.79);
    expect(filled).toBeLessThan(0.99);
  }
});

test('each range has its own spacings', () => {
  expect(spacingsOf('FR1')).toEqual([15_000, 30_000, 60_000]);
  expect(spacingsOf('FR2')).toEqual([60_000, 120_000]);
});

test('the smallest carrier of one range and spacing', () => {
  const like = { range: 'FR1', subcarrierSpacing: 30_000 } as const;
  expect(smallestCarrier(106, like)).toEqual({ ...like, bandwidth: 40, prbs: 106 });
  expect(smallestCarrier(107, like)).toEqual({ ...like, bandwidth: 45, prbs: 119 });
  expect(smallestCarrier(265, { range: 'FR2', subcarrierSpacing: 120_000 })).toBeNull();
});

test('the smallest carrier of any kind', () => {
  expect(smallestCarrier(1)).toMatchObject({ bandwidth: 3, prbs: 15 });
  expect(smallestCarrier(270)).toMatchObject({ bandwidth: 50, subcarrierSpacing: 15_000 });
  expect(smallestCarrier(271)).toMatchObject({ bandwidth: 100, subcarrierSpacing: 30_000 });
  expect(smallestCarrier(274)).toBeNull();
});
