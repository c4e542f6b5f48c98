import fc from 'fast-check';
import { expect, test } from 'vitest';
import { styleForPrint } from '../export/print-style.ts';
import { zerosNote } from './axes.ts';
import { spread } from './spread.ts';
import { stackAreas } from './stack.ts';

const chart = (series, more = {}) => ({
  x: { label: 'x' },
  y: { label: 'y' },
  xs: [1, 2, 3],
  series: series.map((one, i) => ({ id: `s${i}`, label: `S${i}`, color: `c${i}`, ys: [1, 2, 3], ...one })),
  ...more,
});

test('labels that collide part evenly, and others stay', () => {
  expect(spread([20, 50, 50, 50, 90], 10, 0, 100)).toEqual([20, 40, 50, 60, 90]);
  expect(spread([100, 100], 10, 0, 100)).toEqual([90, 100]);
});

test('labels never overlap or leave the plot', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 200 }), { maxLength: 12 }), (wanted) => {
      const placed = spread(
        wanted.sort((a, b) => a - b),
        13,
        0,
        200,
      );
      expect(placed).toHaveLength(wanted.length);
      placed.forEach((at, i) => {
        expect(at).toBeGreaterThan((i > 0 ? placed[i - 1] + 13 : 0) - 1e-9);
        expect(at).toBeLessThan(200 + 1e-9);
      });
    }),
  );
});

test('areas stack in order, past curves and hidden areas, and not on a missing value', () => {
  const spec = chart([
    { area: true, ys: [1, null, 3] },
    {},
    { area: true, hidden: true },
    { area: true, ys: [10, 20, 30] },
  ]);
  expect(stackAreas(spec).series.map((one) => one.ys)).toEqual([
    [1, null, 3],
    [1, 2, 3],
    [1, 2, 3],
    [11, null, 33],
  ]);
  expect(spec.series[3].ys).toEqual([10, 20, 30]);
});

test('only zeros that a log axis hides are noted', () => {
  const log = { y: { label: 'y', log: true } };
  const zero = { ys: [0, 1, 2] };
  expect(zerosNote(chart([{}, zero], log))).toBe('The log axis hides zeros in S1.');
  expect(zerosNote(chart([zero, zero, zero, zero], log))).toBe('The log axis hides zeros in 4 series.');
  expect(zerosNote(chart([{}], { ...log, overlays: [zero] }))).toBe('The log axis hides zeros.');
  expect(zerosNote(chart([{}, zero]))).toBeUndefined();
  expect(zerosNote(chart([{ ys: [null, 1, 2] }, { ...zero, hidden: true }], log))).toBeUndefined();
});

test('in print a colour keeps one shape across panels, and a chosen shape is not given out again', () => {
  const a = chart([{}, { shape: 'circle' }, { color: 'c0', dash: '6 4' }]);
  const shapes = styleForPrint([a, chart([{ color: 'c1' }])], { grey: false, marker: true }).map(
    ({ series }) => series.map((one) => one.shape),
  );
  expect(shapes).toEqual([['square', 'circle', 'square'], ['circle']]);
});

test('eight services in grey differ in shape, and neighbouring areas clearly in shade', () => {
  const [{ series }] = styleForPrint([chart(Array(8).fill({ area: true }))], { grey: true, marker: true });
  expect(new Set(series.map((one) => one.shape)).size).toBe(8);
  const levels = series.map((one) => Number(/^rgb\((\d+), \1, \1\)$/.exec(one.color)[1]));
  for (let i = 1; i < 8; i++) expect(Math.abs(levels[i] - levels[i - 1])).toBeGreaterThan(50);
});
