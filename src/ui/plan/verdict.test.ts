import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withService } from '../../scenario/edits.ts';
import { planQuestion } from '../../scenario/plan.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { withServiceAdded } from '../../scenario/service-edits.ts';
import { confirmJob, searchJob, verdictOf } from './verdict.ts';
import { listRuns } from './warnings.ts';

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

const confirmed = (study, parameter, answer) =>
  verdictOf(planQuestion({ ...study, goal: { parameter, service: 0 } }), undefined, done({ answer }));

test('an answer is rounded to the side on which it meets the goal', () => {
  const shown = (parameter, value) => confirmed(cell, parameter, { value, range: [value, value] }).value;
  expect([1.2999, 0.00099996, 1.0002, 1.1].map((load) => shown('load', load))).toEqual([
    1290, 0.999, 1000, 1100,
  ]);
  expect([43.21, -0.04, -3.26].map((power) => shown('transmitPower', power))).toEqual([43.3, 0, -3.2]);
  expect(shown('crowdDensity', 0)).toBe(0);
  const exact = planQuestion({ ...model, goal: { parameter: 'load', service: 0 } });
  expect(verdictOf(exact, done({ answer: { value: 0.03596723, binding: [] } })).value).toBe(0.03596);
});

test('a rounded answer lies inside its own range, which holds all of the search’s', () => {
  const numbers = fc.array(fc.integer({ min: 1000, max: 1100 }), { minLength: 3, maxLength: 3 });
  const parameters = fc.constantFrom('radius', 'transmitPower', 'bitrate');
  const property = fc.property(numbers, parameters, (drawn, parameter) => {
    const [low, value, high] = drawn.toSorted().map((number) => number / 100);
    const verdict = confirmed(cell, parameter, { value, range: [low, high] });
    expect(verdict.range[0]).toBeLessThanOrEqual(Math.min(low, verdict.value));
    expect(verdict.range[1]).toBeGreaterThanOrEqual(Math.max(high, verdict.value));
  });
  fc.assert(property, { seed: 1 });
});

test('the curve gets a point at the rounded answer, with the loss that holds there', () => {
  // The loss doubles every 10 m.
  const at = (value) => ({
    value,
    readings: [
      {
        service: 0,
        limit: 'blocking',
        max: 0.01,
        estimate: { mean: 0.01 * 2 ** ((value - 1248) / 10), halfWidth: 1e-4, reliable: true },
      },
    ],
  });
  const answer = { value: 1248, range: [1242, 1254], curve: [1230, 1242, 1248, 1254].map(at) };
  const { value, curve } = confirmed(cell, 'radius', answer);
  expect(value).toBe(1240);
  expect(curve.map((point) => point.value)).toEqual([1230, 1240, 1248, 1254]);
  expect(curve[1].readings[0].estimate.mean).toBeCloseTo(0.01 * 2 ** -0.8, 9);
});

test('runs of whole numbers are joined', () => {
  expect(listRuns([20, 21, 22, 25, 27, 28])).toBe('20–22, 25, 27–28');
});
