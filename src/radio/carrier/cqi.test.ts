import { expect, test } from 'vitest';
import { CQI_TABLES } from './cqi-tables.ts';
import { type CqiDemandOptions, demandFromCqi, prbsByCqi } from './cqi.ts';

const SERVICE = { bitrate: 5e6, subcarrierSpacing: 30_000, cqiTable: 1 } as const;
const EVEN = Array<number>(15).fill(1);

test('5 Mbit/s at 30 kHz gives the sizes of the paper’s Table 6, whose last is 92 capped at R = 70', () => {
  expect(prbsByCqi(SERVICE)).toEqual([92, 60, 37, 24, 16, 12, 10, 8, 6, 6, 5, 4, 4, 3, 3]);
});

test('with the cyclic prefix, 273 PRBs on 4 layers carry the 2,337 Mbit/s of TS 38.306', () => {
  const peak = { ...SERVICE, cqiTable: 2, layers: 4, usableShare: 0.86, cyclicPrefix: true } as const;
  expect([2337e6, 2338e6].map((bitrate) => prbsByCqi({ ...peak, bitrate })[14])).toEqual([273, 274]);
});

test('efficiencies are the modulation orders times the code rates of TS 38.214', () => {
  const times = (order: number, rates: number[]) => rates.map((rate) => (order * rate) / 1024);
  const qam16 = times(4, [378, 490, 616]);
  const qam64 = times(6, [466, 567, 666, 772, 873, 948]);
  const expected = {
    1: [...times(2, [78, 120, 193, 308, 449, 602]), ...qam16, ...qam64],
    2: [...times(2, [78, 193, 449]), ...qam16, ...qam64.slice(0, 5), ...times(8, [711, 797, 885, 948])],
    3: [...times(2, [30, 50, 78, 120, 193, 308, 449, 602]), ...qam16, ...qam64.slice(0, 4)],
  };
  for (const table of [1, 2, 3] as const) {
    expect(CQI_TABLES[table].efficiencies).toEqual(expected[table].map((value) => Number(value.toFixed(4))));
  }
});

test('a bitrate that fills its blocks exactly needs no more, and one bit/s above it does', () => {
  for (const [index, efficiency] of CQI_TABLES[1].efficiencies.entries()) {
    for (let prbs = 1; prbs <= 273; prbs++) {
      // In whole numbers: 12 subcarriers × 30 kHz × 3 layers × 0.75 is 81 × 10,000 Hz.
      const bitrate = Math.round(efficiency * 10_000) * 81 * prbs;
      const needs = (rate: number) =>
        prbsByCqi({ ...SERVICE, bitrate: rate, layers: 3, usableShare: 0.75 })[index];
      expect([needs(bitrate), needs(bitrate + 1)]).toEqual([prbs, prbs + 1]);
    }
  }
});

test('weights are normalised, equal sizes merged and unused ones left out', () => {
  expect(demandFromCqi({ ...SERVICE, shares: [10, 0, 0, 0, 0, 0, 0, 0, 5, 5, 0, 0, 0, 15, 5] })).toEqual({
    kind: 'table',
    entries: [
      { units: 3, probability: 0.5 },
      { units: 6, probability: 0.25 },
      { units: 92, probability: 0.25 },
    ],
  });
});

test.each([
  ['bitrate', 0],
  ['bitrate', NaN],
  ['subcarrierSpacing', 30],
  ['cqiTable', 4],
  ['layers', 1.5],
  ['usableShare', 70],
  ['cyclicPrefix', 'yes'],
  ['shares', undefined],
  ['shares', EVEN.slice(1)],
  ['shares', EVEN.with(3, -1)],
  ['shares', EVEN.map(() => 0)],
])('refuses %s = %j', (field, value) => {
  const options = { ...SERVICE, shares: EVEN, [field]: value } as CqiDemandOptions;
  expect(() => demandFromCqi(options)).toThrow(expect.objectContaining({ name: 'RelsError', field }));
});
