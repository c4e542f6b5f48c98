import { expect, test } from 'vitest';
import { yScale } from './charts/axes.ts';
import { fileName } from './export/file-name.ts';
import { formatChange, formatNumber, formatPercent, formatShort } from './format.ts';

test('numbers keep their significant digits at any size', () => {
  expect([0, 0.1, 0.99996, 12345.6, 1.3488e-22].map((x) => formatNumber(x))).toEqual([
    '0',
    '0.1000',
    '1.000',
    '12346',
    '1.349×10⁻²²',
  ]);
  expect([100, 0.25, 1e-9, 2.5e-9].map((x) => formatShort(x))).toEqual(['100', '0.25', '10⁻⁹', '2.5×10⁻⁹']);
  expect([0.0965, 5e-238].map((x) => formatPercent(x))).toEqual(['9.65%', '5.00×10⁻²³⁸']);
  expect([-0.044, -1e-9, 2.73].map((x) => formatChange(x))).toEqual(['−4.4%', '0.0%', '+273%']);
});

test('a title cannot put a path or markup into a file name', () => {
  expect(fileName('../<b>Сота 7</b>: a/b', '(a) Blocking', 'png')).toBe('b-сота-7-b-a-b-a-blocking.png');
  expect(fileName(' ?* ', 'scenario', 'json')).toBe('rels-scenario.json');
});

test.each([[[0, 1e-238, 0.5]], [[0, 0]], [[0.05, 0.05]], [[null]]])(
  'a log axis over %j has a positive range and ticks',
  (ys) => {
    const { domain, ticks } = yScale({ y: { log: true }, series: [{ ys }] }, { height: 340 });
    expect(domain[0] > 0 && domain[1] > domain[0]).toBe(true);
    expect(ticks.length >= 2 && ticks.length <= 10).toBe(true);
  },
);
