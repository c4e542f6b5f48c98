import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { expect, test } from 'vitest';
import { buildCell } from '../build-cell.ts';
import { type Cell, DEFAULT_CELL } from '../cell.ts';
import { CQI_TABLES } from '../carrier/cqi-tables.ts';
import reference from '../fixtures/cells.json';

const USERS = 300_000;

/** The CQI on the number of layers that carries most. */
function cqiAt(snr: number, cell: Cell): number {
  const { efficiencies } = CQI_TABLES[cell.cqiTable];
  let best = { cqi: 0, rate: 0 };
  for (let layers = 1; layers <= cell.layers; layers++) {
    const efficiency = Math.log2(1 + 10 ** ((snr - cell.snrGap) / 10) / layers);
    const index = efficiencies.findLastIndex((needed) => needed <= efficiency);
    if (index >= 0 && layers * efficiencies[index] > best.rate)
      best = { cqi: index + 1, rate: layers * efficiencies[index] };
  }
  return best.cqi;
}

/** Drops users one by one, with every formula written out afresh. Gives the counts at CQI 0–15. */
function monteCarlo(cell: Cell): { counts: number[]; outOfCoverage: number; crossingRate: number } {
  const generator = xoroshiro128plus(1);
  generator.jump();
  const random = () => uniformFloat64(generator);
  const { frequency: f, antennaHeight: hBS, phoneHeight: hUT } = cell;
  const log = Math.log10;
  const b = (4 * (hBS - 1) * (hUT - 1) * f) / 0.3;
  const noise = -174 + 60 + 10 * log(cell.bandwidth) + cell.noiseFigure;
  const counts = Array<number>(16).fill(0);
  let rates = 0;
  let uncovered = 0;
  for (let user = 0; user < USERS; user++) {
    const d = Math.max(10, cell.radius * Math.sqrt(random()));
    const D = Math.sqrt(d ** 2 + (hBS - hUT) ** 2);
    const clear =
      d < b
        ? 32.4 + 21 * log(D) + 20 * log(f)
        : 32.4 + 40 * log(D) + 20 * log(f) - 9.5 * log(b ** 2 + (hBS - hUT) ** 2);
    const obstructed = Math.max(clear, 22.4 + 35.3 * log(D) + 21.3 * log(f) - 0.3 * (hUT - 1.5));
    const gauss = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const inSight = d <= 18 || random() < 18 / d + Math.exp(-d / 36) * (1 - 18 / d);
    const loss = inSight ? clear + 4 * gauss : obstructed + 7.82 * gauss;
    const rate =
      (2 * cell.crowdDensity * cell.walkingSpeed * d * (cell.personHeight - hUT)) / (hBS - hUT) / Math.PI;
    const blocked = random() > Math.exp(-rate * cell.blockageDuration);
    const snr = cell.transmitPower + cell.antennaGain + cell.phoneGain - cell.otherLosses - loss - noise;
    if (cqiAt(snr, cell) === 0) uncovered++;
    counts[cqiAt(blocked ? snr - cell.blockageLoss : snr, cell)]++;
    rates += rate;
  }
  return { counts, outOfCoverage: uncovered / USERS, crossingRate: rates / USERS };
}

test.each<[string, Cell]>([
  ...reference.cases
    .filter(({ name }) => name.endsWith('example'))
    .map(({ name, cell }): [string, Cell] => [name, cell]),
  [
    'a wide cell with a low antenna',
    { ...DEFAULT_CELL, radius: 2000, frequency: 0.7, antennaHeight: 4, cqiTable: 3 },
  ],
  ['four layers', { ...DEFAULT_CELL, layers: 4, radius: 150 }],
  ['a tiny, weak cell', { ...DEFAULT_CELL, radius: 22, transmitPower: -10, crowdDensity: 3, cqiTable: 1 }],
])('%s agrees with a Monte Carlo', (_, cell) => {
  const { cqiShares, outOfCoverage, crossingRate } = buildCell(cell);
  const sampled = monteCarlo(cell);
  // Four standard errors. The rate is proportional to the distance, whose deviation is at most 0.36 of its mean.
  const linked = USERS - sampled.counts[0];
  for (const [cqi, share] of [outOfCoverage, ...cqiShares].entries()) {
    const [found, users] =
      cqi === 0 ? [sampled.outOfCoverage, USERS] : [sampled.counts[cqi] / linked, linked];
    const error = Math.sqrt((share * (1 - share)) / users);
    expect(Math.abs(found - share), `CQI ${cqi}`).toBeLessThanOrEqual(4 * error);
  }
  expect(Math.abs(sampled.crossingRate / crossingRate - 1)).toBeLessThan((4 * 0.36) / Math.sqrt(USERS));
});

test('the crossing rate is that at the mean distance', () => {
  const crowd = { crowdDensity: 0.1, walkingSpeed: 1, personHeight: 1.8, phoneHeight: 1.4, antennaHeight: 5 };
  const { crossingRate } = buildCell({ ...DEFAULT_CELL, ...crowd, radius: 100 });
  expect(crossingRate).toBeCloseTo(0.472, 3);
  // The mean of max(d, 10) over the disc is 2·100/3 + 10³/(3·100²) = 66.7 m.
  expect(crossingRate).toBeCloseTo((2 / Math.PI) * 0.1 * (0.4 / 3.6) * 66.7, 7);
});

test('nobody blocks a phone above head height', () => {
  const high = { ...DEFAULT_CELL, phoneHeight: 3 };
  expect(buildCell(high).signalRate).toBe(0);
  expect(buildCell(high)).toEqual(buildCell({ ...high, crowdDensity: 0 }));
});
