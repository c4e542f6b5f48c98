import { expect, test } from 'vitest';
import { withCqi } from '../../scenario/cell-edits.ts';
import { EXAMPLES } from '../../scenario/examples.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { sideEffects } from './side-effects.ts';

const example = (name) => EXAMPLES.find((one) => one.name === name).load(DEFAULT_SCENARIO);
const counts = (count) => ({ counts: Array(15).fill(count) });
const logged = { ...counts(1), log: [{ cqi: 7, seconds: 60 }] };
const street = example('Street sites');

test.each([
  ['nothing of the user’s', street, logged, []],
  ['the same counts', withCqi(street, counts(2)), counts(2), []],
  ['other counts', withCqi(street, counts(2)), counts(3), ['replaces the earlier counts']],
  ['a log', example('A made-up log'), logged, ['replaces the earlier log,']],
  ['a log that stays', example('A made-up log'), counts(2), ['log is kept']],
  ['traffic by area', example('A town on LTE'), logged, ['per km²']],
])('a measurement says what it does to %s', (_, before, reading, lines) => {
  expect(sideEffects(before.cell.system, withCqi(before, reading).cell.system)).toEqual(
    lines.map((line) => expect.stringContaining(line)),
  );
});
