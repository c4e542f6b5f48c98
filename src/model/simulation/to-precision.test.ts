import { expect, test } from 'vitest';
import { table } from '../fixtures/helpers.js';
import { mixOf } from '../system/system.ts';
import { finish } from '../task.ts';
import { mixSimulator } from './mix-simulator.ts';
import { simulateMix } from './simulate.ts';
import { advanceInTurn } from './stream.ts';
import { simulateToPrecision } from './to-precision.ts';

const erlang = (lines, arrivalRate, signalRate = 0) =>
  mixOf({
    servers: lines,
    capacity: lines,
    arrivalRate,
    serviceRate: 1,
    signalRate,
    demand: table({ 1: 1 }),
  });

/** As a pool of workers might: on copies, and in another order. */
function* backwards(requests) {
  return structuredClone((yield* advanceInTurn(structuredClone(requests).reverse())).reverse());
}

test('a run ends at its precision, and the same when it is resumed on other workers', () => {
  const mixes = [erlang(5, 9), erlang(10, 7)];
  const plan = { seed: 4, precision: 0.007, streams: 3 };
  const reports = [...simulateToPrecision(mixes.map(mixSimulator), plan)].filter(Boolean);
  const end = reports.at(-1);
  expect(reports.length).toBeGreaterThan(1);
  expect(end).toMatchObject({
    done: 1,
    points: [
      { seed: 4, precise: true },
      { seed: 4, precise: true, doubt: null },
    ],
  });
  const { seed, events, streams, estimates } = end.points[1];
  expect(estimates.overall.blocking.halfWidth).toBeLessThanOrEqual(0.007 * estimates.overall.blocking.mean);
  expect(simulateMix(mixes[1], { seed, events, streams })).toEqual(estimates);

  // The first round's share is within a factor of two of what it turned out to be.
  expect(
    Math.abs(
      Math.log2((reports[0].done * (events + end.points[0].events)) / (2 * reports[0].points[0].events)),
    ),
  ).toBeLessThan(1);
  const resume = structuredClone(reports[0]);
  expect(finish(simulateToPrecision(mixes.map(mixSimulator), plan, { resume, advance: backwards }))).toEqual(
    end,
  );
});

test('a run that is given up tells rare losses from too few lifetimes', () => {
  const plan = {
    seed: 1,
    precision: 0.01,
    maxEvents: 1_500_000,
  };
  expect(
    finish(simulateToPrecision([erlang(50, 60, 1e5), erlang(50, 5)].map(mixSimulator), plan)).points,
  ).toMatchObject([
    { events: 1_500_000, precise: false, doubt: 'too-short' },
    { events: 1_500_000, precise: false, doubt: 'too-few-losses' },
  ]);
});
