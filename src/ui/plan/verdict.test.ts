import { expect, test } from 'vitest';
import { withService } from '../../scenario/edits.ts';
import { planQuestion } from '../../scenario/plan.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { withServiceAdded } from '../../scenario/service-edits.ts';
import { confirmJob, searchJob, verdictOf } from './verdict.ts';
import { sentenceOf } from './wording.ts';

const { model, cell } = DEFAULT_SCENARIO;
const mix = withServiceAdded(model);
const withoutSignals = withService(withService(mix, { signalRate: 0 }, 0), { signalRate: 0 }, 1);
const done = (output) => ({ status: 'done', output });
const searched = done({ answer: { value: 120, binding: [] } });

test.each([
  ['the paper’s system', model, [true, false]],
  ['a mix without signals', withoutSignals, [true, false]],
  ['a mix with signals', mix, [true, true]],
  ['a cell', cell, [false, true]],
])('whether %s is searched by the chain, and confirmed by simulation', (_, study, expected) => {
  const question = planQuestion(study);
  expect([!!searchJob(question), !!confirmJob(question, 1, searched)]).toEqual(expected);
});

test('where the chain fails, the simulation answers alone', () => {
  const question = planQuestion(model);
  const failed = { status: 'failed', error: 'Any words.', errorKind: 'too-large' };
  expect(confirmJob(question, 1, failed)).toMatchObject({ kind: 'confirm' });
  const answer = { value: 77, range: [76, 78], estimate: null, binding: null };
  expect(verdictOf(question, failed, done({ answer }))).toMatchObject({ value: 77, standing: 'confirmed' });
});

test('an answer is never called more than it is', () => {
  const standing = (study, confirmation) => verdictOf(planQuestion(study), searched, confirmation).standing;
  const provisional = { value: 118, range: [110, 125] };
  expect(standing(model)).toBe('exact');
  expect(standing(mix, { status: 'running' })).toBe('estimate');
  expect(standing(mix, { status: 'stopped', output: { provisional } })).toBe('provisional');
  expect(standing(mix, done({ provisional, answer: { value: null, cause: 'too-rare' } }))).toBe('estimate');
});

test('the most traffic is told in each system’s own words, and in Erlangs', () => {
  const binding = { service: 0, limit: 'blocking' };
  function sentence(system, answer) {
    const study = { ...system, goal: { parameter: 'load', service: 0 } };
    return sentenceOf(study, verdictOf(planQuestion(study), undefined, done({ answer }))).join('');
  }
  expect(sentence(cell, { value: 1.2, range: [1.1, 1.3], binding })).toBe(
    'The cell can take up to 1,200 sessions an hour, or 20 Erlangs.',
  );
  expect(sentence(mix, { value: 0.5, range: [0.4, 0.6], binding })).toBe(
    'The system can take up to 0.5 times this traffic: 12.5 Erlangs.',
  );
});
