import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dimensionMix } from '../model/dimensioning/dimension.ts';
import { expectClose } from '../model/fixtures/helpers.js';
import { solveMix } from '../model/solve.ts';
import { simulateCell } from '../radio/traffic/simulate-cell.ts';
import { shortLogWarning } from '../radio/traffic/traffic.ts';
import { CELL_EXAMPLES } from './cell-examples.ts';
import { withParameter } from './edits.ts';
import { EXAMPLES } from './examples.ts';
import { DEFAULT_SCENARIO, PRESETS, withPreset } from './presets.ts';
import { studyOf } from './scenario.ts';
import { subjectOf } from './subject.ts';
import { cellOf, solvable, trafficOf, without } from './systems.ts';

const studyNamed = (name) => EXAMPLES.find((one) => one.name === name).load(DEFAULT_SCENARIO).model;

test('the textbook examples give the textbook’s answers, and are exact', () => {
  const [lines, guarded, engset] = ['Erlang B', 'Two rates with a guard', 'Engset'].map(studyNamed);
  const goal = { vary: 'capacity', limits: [{ maxBlocking: 0.01, maxTermination: 1 }] };
  expect(dimensionMix(solvable(lines.system), goal).value).toBe(176);
  const [narrow, wide] = solveMix(solvable(guarded.system)).services;
  expectClose(narrow, { blocking: wide.blocking }, 1e-9);
  expectClose(solveMix(solvable(engset.system)).overall, { blocking: 0.0165658691 }, 1e-8);
  for (const study of [lines, guarded, engset]) expect(subjectOf(study, { seed: 1 }).chain).toBe('exact');
});

test('an example or a figure keeps neither the title nor the baseline of the scenario before it', () => {
  const pinned = (study) => ({
    ...study,
    baseline: withParameter(study, { parameter: 'servers' }, 7).system,
  });
  const before = {
    ...DEFAULT_SCENARIO,
    title: 'Mine',
    model: pinned(DEFAULT_SCENARIO.model),
    cell: pinned(DEFAULT_SCENARIO.cell),
  };
  for (const loaded of [...EXAMPLES.map(({ load }) => load(before)), withPreset(before, PRESETS[2])]) {
    expect(loaded.title).toBe('');
    expect(studyOf(loaded).baseline?.servers).not.toBe(7);
  }
});

test.each([
  ['A town on LTE', 'cell-edge', 'sites for that town: traffic decides'],
  ['A rural network', 'cell-plans', 'the country: the uplink sets it'],
])('“%s” is the reference’s', (name, file, reference) => {
  const { system } = CELL_EXAMPLES.find((one) => one.name === name);
  const { cell, traffic } = JSON.parse(
    readFileSync(new URL(`../radio/fixtures/${file}.json`, import.meta.url)),
  ).cases.find((one) => one.name === reference);
  expect(cellOf(system.radio)).toMatchObject(without(cell, ['counts']));
  const [{ arrivalRate, serviceRate, ...rest }] = traffic.services;
  expect(trafficOf(system)).toMatchObject({
    perKm2: true,
    services: [{ ...rest, arrivalRate: expect.closeTo(arrivalRate, 12), serviceRate }],
  });
});

test.each(CELL_EXAMPLES.filter(({ name }) => name !== 'A town on LTE'))(
  '“$name” meets 1% blocking and 2% termination on its carrier',
  ({ system }) => {
    const [cell, traffic] = [cellOf(system.radio), trafficOf(system)];
    const upper = ({ reliable, mean, halfWidth, atMost }) => (reliable ? mean + halfWidth : atMost);
    for (const { blocking, termination } of simulateCell(cell, traffic, { seed: 1, sessions: 150_000 })
      .services) {
      expect(upper(blocking)).toBeLessThan(0.01);
      expect(upper(termination)).toBeLessThan(0.02);
    }
    expect(shortLogWarning(cell, traffic.services)).toBeNull();
    expect(cell.timeSharing).toBe(true);
  },
);
