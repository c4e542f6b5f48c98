import { expect, test } from 'vitest';
import { infoOf } from '../../scenario/parameters.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { sliderStops, stretched } from './slider-stops.ts';

test.each([
  ['capacity', 200, [1, 300]],
  ['capacity', 400, [1, 500]],
  ['capacity', 10_000, [1, 10_000]],
  ['arrivalRate', 156, [0.01, 1000]],
  ['arrivalRate', 0.0004, [0.0001, 100]],
  ['signalRate', 0, [0.01, 100]],
  ['guard', 20_000, [0, 30_000]],
  ['radius', 10_000, [10, 10_000]],
  ['transmitPower', -27, [-30, 60]],
  ['crowdDensity', 0, [0.001, 1]],
])('the slider of %s stretches to hold %d', (name, value, expected) => {
  const [info] = ['model', 'cell'].flatMap(
    (key) => infoOf(DEFAULT_SCENARIO[key].system, { parameter: name }) ?? [],
  );
  const ends = stretched(info.slider, value, info);
  expect(ends).toEqual(expected);
  const stops = sliderStops(ends, info, value);
  expect(stops[0]).toBeLessThanOrEqual(value);
  expect(stops.at(-1)).toBeGreaterThanOrEqual(value);
  expect(stops.filter((stop) => stop > info.max || (stop < info.min && stop !== 0))).toEqual([]);
});
