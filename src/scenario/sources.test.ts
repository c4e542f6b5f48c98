import { expect, test } from 'vitest';
import { differences } from './describe.ts';
import { withOptional, withParameter, withSweptParameter } from './edits.ts';
import { infoOf } from './parameters.ts';
import { DEFAULT_SCENARIO } from './presets.ts';
import { withServiceAdded, withServiceRemoved } from './service-edits.ts';

const withSources = (study, given) =>
  withOptional(study, { parameter: 'sources', service: study.service }, given);
const { model, cell } = DEFAULT_SCENARIO;
const first = ({ system }) => system.services[0];

test('sources are added and removed at the same offered load', () => {
  // Engset's textbook case: ten sources at a rate of 0.25 offer 10 · 0.25/1.25 = 2 Erlangs.
  const poisson = withParameter(model, { parameter: 'arrivalRate' }, 2);
  const finite = withSources(poisson, true);
  expect(first(finite)).toMatchObject({ sources: 10, arrivalRate: 0.25 });
  expect(infoOf(finite.system, finite.sweep).label).toBe('Rate of one idle source');
  expect(finite.sweep.to).toBeLessThan(1);
  expect(withSources(finite, false).system).toEqual(poisson.system);
  expect(differences(poisson.system, finite.system)).toContainEqual({
    name: 'Sources M',
    before: 'unlimited',
    after: '10',
  });

  // 25 Erlangs keep 25 of 200 subscribers busy, so the other 175 make the 1,500 sessions an hour.
  expect(first(withSources(cell, true)).sessionsPerHour).toBeCloseTo(1500 / 175, 9);
});

test('a sweep or a goal of sources follows its service, and ends with the sources', () => {
  const target = { parameter: 'sources', service: 1 };
  const study = { ...withSweptParameter(withSources(withServiceAdded(model), true), target), goal: target };
  const moved = { parameter: 'sources', service: 0 };
  expect(withServiceRemoved(study, 0)).toMatchObject({ sweep: moved, goal: moved });
  for (const ended of [withServiceRemoved(study, 1), withSources(study, false)]) {
    expect(ended.goal.parameter).toBe('capacity');
    expect(ended.sweep.parameter).not.toBe('sources');
  }
});
