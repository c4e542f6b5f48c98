import { expect, test } from 'vitest';
import { CARRIERS, carriersLike, findCarrier, smallestCarrier, spacingsOf } from './carriers.ts';
import { usableShareOf } from './duplex.ts';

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

test('the blocks of all 53 carriers fill most of the bandwidth and leave a guard band', () => {
  expect(CARRIERS).toHaveLength(53);
  for (const { bandwidth, subcarrierSpacing, prbs } of CARRIERS) {
    const filled = (prbs * 12 * subcarrierSpacing) / (bandwidth * 1e6);
    // LTE's narrowest carrier fills 1.08 of 1.4 MHz.
    expect(filled).toBeGreaterThan(bandwidth === 1.4 ? 0.77 : 0.79);
    expect(filled).toBeLessThan(0.99);
  }
});

test('TS 36.101: the carriers of LTE, narrowest first', () => {
  const like = { range: 'LTE', subcarrierSpacing: 15_000 } as const;
  expect(carriersLike(like).map(({ bandwidth, prbs }) => `${bandwidth}: ${prbs}`)).toEqual([
    '1.4: 6',
    '3: 15',
    '5: 25',
    '10: 50',
    '15: 75',
    '20: 100',
  ]);
  expect(smallestCarrier(51, like)).toMatchObject({ bandwidth: 15 });
});

test('the usable share is the downlink’s time less the control overhead', () => {
  expect([usableShareOf('FR1', 1), usableShareOf('FR1', 0.75), usableShareOf('FR2', 0.5)]).toEqual([
    0.86, 0.645, 0.41,
  ]);
  expect(usableShareOf('LTE', 1)).toBeCloseTo((168 - 24 - 12) / 168, 2);
  expect(() => usableShareOf('FR1', 75)).toThrow(expect.objectContaining({ field: 'downlinkShare' }));
  expect(() => usableShareOf('4G', 1)).toThrow(expect.objectContaining({ field: 'range' }));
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

test('the smallest NR carrier of any kind', () => {
  expect(smallestCarrier(1)).toMatchObject({ bandwidth: 3, prbs: 15 });
  expect(smallestCarrier(270)).toMatchObject({ bandwidth: 50, subcarrierSpacing: 15_000 });
  expect(smallestCarrier(271)).toMatchObject({ bandwidth: 100, subcarrierSpacing: 30_000 });
  expect(smallestCarrier(274)).toBeNull();
});
