import { expect, test } from 'vitest';
import { formatInterval } from './intervals.ts';

test.each([
  [0.012345, 0.00041, true, '1.23 ± 0.04%'],
  [0.012345, 0.00014, true, '1.235 ± 0.014%'],
  [1234.5, 37, false, '1235 ± 37'],
  [2.345e-9, 4e-11, true, '2.35×10⁻⁹ ± 4×10⁻¹¹'],
  [1, 0, true, '100%'],
])('%d ± %d shows the digits that its interval supports', (mean, halfWidth, percent, text) => {
  expect(formatInterval({ mean: mean * (1 + 1e-9), halfWidth, reliable: true, doubt: null }, percent)).toBe(
    text,
  );
});

test('a doubtful estimate shows no mean, and its bound is never rounded down', () => {
  const doubtful = { mean: 1e-5, halfWidth: 1e-6, reliable: false };
  expect(formatInterval({ ...doubtful, doubt: 'too-short' }, true)).toBe('run too short to estimate');
  expect(formatInterval({ ...doubtful, doubt: 'too-few-losses', atMost: 1.4e-4 }, true)).toBe('below 0.02%');
});
