import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decades, expectClose, table } from '../model/fixtures/helpers.js';
import solved from '../model/fixtures/solved.json';
import { solve } from '../model/solve.ts';
import { convertedDemand } from './converted-demand.ts';
import {
  withFamily,
  withLogSweep,
  withParameter,
  withService,
  withSweptParameter,
  withUnlimitedServers,
} from './edits.ts';
import { infoOf, valueAt } from './parameters.ts';
import { allTargets } from './fixtures/targets.js';
import { DEFAULT_SCENARIO } from './presets.ts';
import { withClasses, withServiceAdded, withServiceDuplicated, withServiceRemoved } from './service-edits.ts';
import { allowed, sweepProblem, sweepValues } from './sweep.ts';

const { model, cell } = DEFAULT_SCENARIO;

test.each([
  [model, { parameter: 'signalRate', from: 0, to: 0.4, points: 5 }, [0, 0.1, 0.2, 0.3, 0.4]],
  [model, { parameter: 'arrivalRate', from: 0.1, to: 100, points: 4, log: true }, [0.1, 1, 10, 100]],
  [model, { parameter: 'servers', from: 1, to: 3, points: 21 }, [1, 2, 3]],
  [cell, { parameter: 'phoneGain', from: -0.1, to: 0.2, points: 4 }, [-0.1, 0, 0.1, 0.2]],
])('swept values are round, and whole where they must be: %#', ({ system }, sweep, expected) => {
  expect(sweepValues(system, sweep)).toEqual(expected);
});

test('whatever the values, a sweep stays valid and holds the current point', () => {
  const values = fc.oneof(decades(-13, 13), decades(0, 4), fc.integer({ min: -40, max: 0 }));
  const targets = [model, cell].flatMap((study) =>
    allTargets(study.system).flatMap((target) =>
      ['load', 'priority'].includes(target.parameter) ? [] : { study, target },
    ),
  );
  const property = fc.property(
    fc.constantFrom(...targets),
    values,
    values,
    fc.boolean(),
    ({ study, target }, a, b, log) => {
      const range = infoOf(study.system, target);
      const start = withSweptParameter(withParameter(study, target, allowed(range, a)), target);
      const spaced = withLogSweep(start, log && start.sweep.from > 0);
      for (const { sweep, system } of [spaced, withParameter(spaced, target, allowed(range, b))]) {
        expect(sweepProblem(sweep, range)).toBeUndefined();
        expect(sweep.from <= valueAt(system, target) && valueAt(system, target) <= sweep.to).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 5000 });
});

test('a point that lands far outside the sweep gets a new one, and one nearby stretches it', () => {
  const endsAt = (value) => {
    const { from, to } = withParameter(model, { parameter: 'arrivalRate' }, value).sweep;
    return [from, to];
  };
  // Figure 4 runs from 15 to 23.
  expect([0.1, 7.4, 7.5, 46, 47].map(endsAt)).toEqual([
    [0.05, 0.15],
    [3, 12],
    [5, 23],
    [15, 50],
    [20, 75],
  ]);
});

test.each([model, cell])('a limit on servers that is put back has its earlier value: %#', (study) => {
  const limited = withParameter(study, { parameter: 'servers' }, 37);
  const lifted = withUnlimitedServers(limited, true);
  expect(lifted.system.servers).toBe(10_000);
  expect(withUnlimitedServers(withUnlimitedServers(lifted, true), false).system).toEqual(limited.system);
  expect(withSweptParameter(lifted, { parameter: 'servers' }).system).toEqual(limited.system);
});

test.each([
  [model, 100],
  [cell, 273],
])('a guard that leaves nothing draws a warning: %#', (study, capacity) => {
  const target = { parameter: 'guard' };
  const warningAt = (guard) => {
    const { system } = withParameter(study, target, guard);
    return infoOf(system, target).warning(system, 0);
  };
  expect(warningAt(capacity - 1)).toBeUndefined();
  expect(warningAt(capacity)).toContain(`none of the ${capacity}`);
});

test('a geometric demand filled into a table gives the same results', () => {
  const { system, exact } = solved.cases.find((c) => c.name === '273 units, geometric');
  const demand = convertedDemand(system);
  expect(demand.entries.length).toBeLessThan(150);
  expectClose(solve({ ...system, demand }, 'exact'), exact, 1e-6);
});

test('one that would need more than 1,000 rows is refused', () => {
  const system = { capacity: 5000, demand: { kind: 'geometric', p: 0.001 } };
  expect(() => convertedDemand(system)).toThrow(/1,000 rows/);
});

describe('services', () => {
  const three = withServiceDuplicated(withService(withServiceAdded(model), { name: 'Video' }));
  const names = ({ system }) => system.services.map(({ name }) => name);

  test('services that are added one after another do not dwindle', () => {
    const { services } = withServiceAdded(withServiceAdded(model)).system;
    expect(services.map(({ arrivalRate }) => arrivalRate)).toEqual([20, 5, 5]);
  });

  test('a sweep and a family follow their service when another is removed, and end with their own', () => {
    expect(names(three)).toEqual(['Service 1', 'Video', 'Video copy']);
    const varied = withFamily(withSweptParameter(three, { parameter: 'guard', service: 2 }), {
      parameter: 'p',
      service: 1,
    });
    expect(withServiceRemoved(varied, 0)).toMatchObject({
      sweep: { parameter: 'guard', service: 1 },
      family: { service: 0 },
      service: 1,
    });
    expect(withServiceRemoved(varied, 1).family).toBeNull();
    expect(withServiceRemoved(varied, 2).sweep.parameter).toBe('load');
  });

  test('classes share the arrivals of the service that they replace', () => {
    const classes = [1, 3].map((share) => ({ name: `Class ${share}`, share, demand: table({ [share]: 1 }) }));
    expect(withClasses(model, classes).system.services.map(({ arrivalRate }) => arrivalRate)).toEqual([
      5, 15,
    ]);
    expect(() => withClasses(three, Array(7).fill(classes[0]))).toThrow(/9 services/);
  });

  test('the service whose curves a family draws is followed too', () => {
    const { family, ...rest } = withFamily(three, { parameter: 'capacity', service: 0 });
    const drawn = { ...rest, family: { ...family, subject: 1 } };
    expect([0, 1, 2].map((k) => withServiceRemoved(drawn, k).family.subject)).toEqual([0, null, 1]);
  });
});
