import { expect, test } from 'vitest';
import { analyse, analyseMix } from '../analyse.ts';
import { lines, unit } from '../fixtures/helpers.js';
import { simulate, simulateMix } from '../simulation/simulate.ts';
import { solve, solveMix, sweep, sweepMix } from '../solve.ts';
import { slipsIn, withWarnings } from './slips.ts';

const KNOWN = ['guard', 'timeSharing', 'p'];

test.each(['gaurd', 'guards', 'gard', 'guart', 'uard', 'Guard', 'timesharing', 'time_sharing', 'P'])(
  '“%s” is a slip',
  (field) => expect(slipsIn({ [field]: 1 }, KNOWN)).toEqual([expect.stringContaining(`“${field}”`)]),
);

test.each([{ grade: 1 }, { guarded: 1 }, { q: 1 }, { '': 1 }, { gaurd: undefined }, { gaurd: 1, guard: 0 }])(
  '%o has no slip',
  (given) => expect(slipsIn(given, KNOWN)).toEqual([]),
);

const run = { seed: 1, events: 100 };
const system = (more) => ({ servers: 2, capacity: 2, ...unit(1, more) });
const mix = (more) => lines(2, unit(1), unit(1, more));

test.each([
  ['solve', (more) => solve(system(more), 'new')],
  ['sweep', (more) => [...sweep(system(more), 'capacity', [1, 2], 'exact')][1]],
  ['analyse', (more) => analyse(system(more))],
  ['simulate', (more) => simulate(system(more), run)],
  ['solveMix', (more) => solveMix(mix(more))],
  ['sweepMix', (more) => [...sweepMix(mix(more), { parameter: 'load' }, [1, 2])][1]],
  ['analyseMix', (more) => analyseMix(mix(more))],
  ['simulateMix', (more) => simulateMix(mix(more), run)],
])('%s warns of a slip, and of nothing else', (_, call) => {
  const plain = call({ colour: 'red' });
  expect(plain).not.toHaveProperty('warnings');
  const { warnings, ...rest } = call({ gaurd: 1 });
  expect(Object.keys(rest)).toEqual(Object.keys(plain));
  expect(warnings).toEqual([expect.stringMatching(/“gaurd”.*“guard”/)]);
});

test('a warning names its service, and covers demands and options', () => {
  const slipped = mix({ name: 'Video', demand: { kind: 'geometric', p: 0.5, keeptail: true } });
  expect(simulateMix(slipped, { ...run, stream: 2 }).warnings).toEqual([
    expect.stringMatching(/^Service 2 \(“Video”\): “keeptail”/),
    expect.stringMatching(/^“stream”.*“streams”/),
  ]);
});

test('a result keeps its own warnings', () => {
  expect(withWarnings({ warnings: ['own'] }, ['more']).warnings).toEqual(['own', 'more']);
});
