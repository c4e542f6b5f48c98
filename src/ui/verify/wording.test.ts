import { expect, test } from 'vitest';
import { pictureOf } from '../../compute/curves.ts';
import { withRadio } from '../../scenario/cell-edits.ts';
import { withService } from '../../scenario/edits.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { withServiceAdded } from '../../scenario/service-edits.ts';
import { runTable, verificationOf } from './verification.ts';
import { leadOf } from './wording.ts';

const { model, cell } = DEFAULT_SCENARIO;
const withSecond = (study, fields) => withService(withServiceAdded(study), fields);

test.each([
  ['the priorities', withSecond(model, { priority: 1 })],
  ['the finite number of sources', withSecond(model, { sources: 5 })],
  ['the priorities and the finite number of subscribers', withSecond(cell, { priority: 1, sources: 5 })],
  ['the second link', withRadio(cell, { secondLink: true })],
  ['the tolerance for outage', withService(cell, { outageTolerance: 1 })],
])('with %s, nothing is set against the simulation, and Verify says why', (cause, study) => {
  const { subject } = verificationOf(study);
  expect(leadOf(subject)).toContain(`would ignore ${cause}.`);
  expect(leadOf(subject)).not.toContain('chain');
  expect(runTable(pictureOf(subject, [], [])).columns.join()).not.toMatch(/Estimate|Paper/);
});

test('a cell is spoken of in its own words', () => {
  for (const study of [cell, withSecond(cell, { priority: 1 })])
    expect(leadOf(verificationOf(study).subject)).not.toMatch(/chain|customer|units/);
});
