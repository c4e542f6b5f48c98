import fc from 'fast-check';
import { expect, test } from 'vitest';
import { METRIC_NAMES } from '../system/metrics.ts';
import type { System } from '../system/system.ts';
import { simulate } from './simulate.ts';
import { Simulation } from './simulation.ts';

const FIGURE_4: System = {
  servers: 100,
  capacity: 100,
  arrivalRate: 20,
  serviceRate: 1,
  signalRate: 2,
  demand: { kind: 'geometric', p: 0.2 },
};

test('neither the slicing nor reading the estimates changes a bit of the result', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20_000), { maxLength: 8 }), (slices) => {
      const simulation = new Simulation(FIGURE_4, 1);
      for (const slice of [...slices, 1]) {
        simulation.estimates();
        simulation.advance(slice);
      }
      const events = slices.reduce((sum, slice) => sum + slice, 1);
      expect(simulation.events).toBe(events);
      expect(simulation.estimates()).toEqual(simulate(FIGURE_4, { seed: 1, events }));
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('sixteen times the events make the intervals about four times as tight', () => {
  const simulation = new Simulation(FIGURE_4, 2);
  simulation.advance(200_000);
  const early = simulation.estimates();
  simulation.advance(3_000_000);
  const late = simulation.estimates();
  for (const metric of METRIC_NAMES) {
    // The squared ratio is 16 times an F(29, 29) variable, which lies within a factor of 4 of 1.
    expect(early[metric].halfWidth / late[metric].halfWidth).toBeGreaterThan(2);
    expect(early[metric].halfWidth / late[metric].halfWidth).toBeLessThan(8);
  }
});

test('before the first event nothing is reliable, and nothing is NaN', () => {
  const estimates = new Simulation(FIGURE_4, 1).estimates();
  for (const metric of METRIC_NAMES) {
    expect(estimates[metric]).toEqual({ mean: 0, halfWidth: 0, reliable: false, doubt: 'too-short' });
  }
});

test.each([-1, 1.5, NaN])('refuses to advance by %d events', (events) => {
  const simulation = new Simulation(FIGURE_4, 1);
  expect(() => simulation.advance(events)).toThrow(
    expect.objectContaining({ name: 'RelsError', field: 'events' }),
  );
  expect(simulation.events).toBe(0);
});
