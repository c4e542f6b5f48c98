import { expect, test } from 'vitest';
import { listRuns, roundedDown } from './wording.ts';

test('neighbouring numbers are listed as runs', () => {
  expect(listRuns([20, 21, 22, 25, 27, 28])).toBe('20–22, 25, 27–28');
  expect(listRuns([])).toBe('');
});

test.each([
  [0.035969, 4, 0.03596],
  [1299.9, 3, 1290],
  [0.99996, 4, 0.9999],
  [1000.2, 3, 1000],
  [0.3, 4, 0.3],
])('%d is rounded down to %d digits as %d', (value, digits, expected) => {
  expect(roundedDown(value, digits)).toBe(expected);
});
