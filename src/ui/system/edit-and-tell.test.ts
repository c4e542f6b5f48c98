import { expect, test } from 'vitest';
import { withRadio } from '../../scenario/cell-edits.ts';
import { withFamily, withOptional, withSweptParameter } from '../../scenario/edits.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { sideEffects } from './edit-and-tell.ts';

const target = { parameter: 'uplinkLimit', service: 0 };
const { cell } = DEFAULT_SCENARIO;

test.each([
  ['swept', withSweptParameter(cell, target), '“Uplink limit” can no longer be swept, so the traffic is.'],
  ['a family', withFamily(cell, target), 'There is no longer one curve for each “Uplink limit”.'],
  ['neither', withOptional(cell, target, true), ''],
])('leaving out a number that is %s says what becomes of the curves', (_, study, text) => {
  expect(sideEffects(study, withOptional(study, target, false), target)).toBe(text);
});

test('a setting that only goes out of use is not said to have changed', () => {
  expect(sideEffects(cell, withRadio(cell, { source: 'counts' }), 'Channel')).toBe('');
});
