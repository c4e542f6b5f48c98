import { describe, expect, test } from 'vitest';
import { table } from '../../fixtures/helpers.js';
import { mixSimulator } from '../../simulation/mix-simulator.ts';
import { simulateMix } from '../../simulation/simulate.ts';
import { advanceInTurn } from '../../simulation/stream.ts';
import { finish } from '../../task.ts';
import { confirmation, mixConfirmation } from './confirm.ts';
import { STREAMS } from './trials.ts';

const calls = (arrivalRate, more = {}) => ({
  arrivalRate,
  serviceRate: 1,
  signalRate: 0,
  demand: table({ 1: 1 }),
  ...more,
});
const limit = (maxBlocking, maxTermination = 1) => ({ maxBlocking, maxTermination });
const confirm = (mix, vary, limits, seed = 1) => finish(mixConfirmation(mix, { vary, limits }, { seed }));

/** The chain sees one service, and the simulation another. */
function misled(believed, real, limits) {
  const mix = { servers: 200, capacity: 1, services: [believed] };
  const simulatorOf = (variant) => mixSimulator({ ...variant, services: [real] });
  return finish(confirmation(mix, simulatorOf, { vary: 'capacity', limits }, { seed: 1 }));
}

function erlangB(lines, load) {
  let blocking = 1;
  for (let n = 1; n <= lines; n++) blocking = (load * blocking) / (n + load * blocking);
  return blocking;
}

// In Erlang B tables, 20 Erlangs meet 6.7% blocking on 24 lines, and 5.0% on 25.
describe('Erlang B', () => {
  test.each(['capacity', 'servers'])('the least %s, with the losses of a run at that value', (vary) => {
    const mix = { servers: 200, capacity: 200, services: [calls(20)] };
    const answer = confirm(mix, vary, [limit(0.06)]);
    expect(answer).toMatchObject({
      value: 25,
      range: [25, 25],
      estimate: 25,
      binding: { service: 0, limit: 'blocking' },
    });
    const run = { seed: 1, events: answer.events, streams: STREAMS };
    expect(answer.services).toEqual(simulateMix({ ...mix, [vary]: 25 }, run).services);
    expect(answer.services[0].blocking.halfWidth).toBeLessThan(0.03 * 0.06);
  });

  test('a limit at the very loss of a value leaves two answers open', () => {
    const { range } = confirm({ servers: 200, capacity: 1, services: [calls(20)] }, 'capacity', [
      limit(erlangB(25, 20)),
    ]);
    expect(range).toEqual([25, 26]);
  });

  test('the range of the most load is narrow, and holds the true one', () => {
    const mix = { servers: 200, capacity: 25, services: [calls(10)] };
    const { value, range } = confirm(mix, 'load', [limit(erlangB(25, 20))]);
    expect([range[0] <= value && value < range[1], range[0] <= 2 && 2 <= range[1]]).toEqual([true, true]);
    expect(range[1] / range[0]).toBeLessThan(1.03);
  });
});

describe('the simulation has the last word', () => {
  test.each([
    ['too little load', calls(8)],
    ['too much load', calls(90)],
    ['terminations that cannot happen', calls(20, { signalRate: 30, demand: table({ 1: 0.99, 9: 0.01 }) })],
    ['no answer at all', calls(1000)],
  ])('when the chain sees %s', (_, believed) => {
    const { value, estimate } = misled(believed, calls(20), [limit(0.06, 0.01)]);
    expect(value).toBe(25);
    expect(estimate).not.toBe(25);
  });

  test('the second run is at the corrected chain’s answer, and the third on the slope between the two', () => {
    const mix = { servers: 200, capacity: 1, services: [calls(100)] };
    const simulatorOf = (variant) => mixSimulator({ ...variant, services: [calls(92)] });
    const reports = [
      ...confirmation(mix, simulatorOf, { vary: 'capacity', limits: [limit(0.06)] }, { seed: 1 }),
    ];
    const [first, second, third] = reports.findLast(Boolean).trials.map(({ value }) => value);
    const least = (load, most) =>
      Array.from({ length: 200 }).findIndex((_, lines) => erlangB(lines, load) <= most);
    const ratio = erlangB(first, 92) / erlangB(first, 100);
    expect(Math.abs(second - least(100, 0.06 / ratio))).toBeLessThanOrEqual(1);
    const [above, below] = [second, first].map((lines) => Math.log(erlangB(lines, 92) / 0.06));
    expect(Math.abs(third - second - ((first - second) * above) / (above - below))).toBeLessThanOrEqual(1);
  });

  test('when the chain sees no terminations, and they bind', () => {
    // Nearly always alone, a customer loses a tenth of its signals below 12 units: termination is 1/11.
    const demand = table({ 1: 0.9, 12: 0.1 });
    const answer = misled(calls(0.01, { demand }), calls(0.01, { demand, signalRate: 1 }), [
      limit(0.2, 0.05),
    ]);
    expect(answer).toMatchObject({ value: 12, estimate: 1, binding: { limit: 'termination' } });
  });
});

test('a loss too rare to estimate does not stand in the way, if it is plainly below its limit', () => {
  const mix = { servers: 200, capacity: 1, services: [calls(0.1), calls(20, { guard: 6 })] };
  const { value, services, binding } = confirm(mix, 'capacity', [limit(0.01), limit(0.06)]);
  expect({ value, binding }).toEqual({ value: 31, binding: { service: 1, limit: 'blocking' } });
  expect(services[0].blocking).toMatchObject({ reliable: false, doubt: 'too-few-losses' });
});

describe('no confirmed answer', () => {
  test('a limit of one in a million', () => {
    const answer = confirm({ servers: 200, capacity: 1, services: [calls(20)] }, 'capacity', [limit(1e-6)]);
    expect([erlangB(answer.estimate, 20) <= 1e-6, erlangB(answer.estimate - 1, 20) <= 1e-6]).toEqual([
      true,
      false,
    ]);
    expect(answer).toMatchObject({
      value: null,
      cause: 'too-rare',
      reason: expect.stringContaining('too small to confirm'),
    });
  });

  test('a run that never settles', () => {
    // Streams that stand still, however many events they are asked for.
    const advance = (requests) =>
      advanceInTurn(requests.map((request) => ({ ...request, state: undefined, amount: 50 })));
    const mix = { servers: 200, capacity: 1, services: [calls(20)] };
    const answer = finish(
      mixConfirmation(mix, { vary: 'capacity', limits: [limit(0.06)] }, { seed: 1, advance }),
    );
    expect(answer).toMatchObject({ value: null, cause: 'too-short', estimate: 25 });
  });

  test('too few servers for any capacity', () => {
    const answer = confirm({ servers: 20, capacity: 1, services: [calls(20)] }, 'capacity', [limit(0.06)]);
    expect(answer).toMatchObject({ value: null, cause: 'no-answer', estimate: null, bottleneck: 'servers' });
  });

  test('enough servers for the blocking bring too many terminations', () => {
    const mix = {
      servers: 1,
      capacity: 12,
      services: [calls(3, { signalRate: 5, demand: table({ 1: 0.8, 6: 0.2 }) })],
    };
    const answer = confirm(mix, 'servers', [limit(0.2, 0.01)]);
    expect(answer).toMatchObject({
      value: null,
      bottleneck: 'capacity',
      reason: expect.stringContaining('simulated termination'),
    });
  });
});

test('progress starts with the estimate and rises, and the order of the streams changes nothing', () => {
  const mix = { servers: 200, capacity: 1, services: [calls(20)] };
  const goal = { vary: 'capacity', limits: [limit(0.06)] };
  const reports = [...mixConfirmation(mix, goal, { seed: 1 })].filter(Boolean);
  const done = reports.map((report) => report.done);
  expect(reports[0]).toEqual({ done: 0, estimate: 25, trials: [] });
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect([done.at(-1) > 0.3, done.at(-1) < 1]).toEqual([true, true]);
  expect(reports.at(-1).trials).toMatchObject([
    { value: 25, meetsGoal: true },
    { value: 24, meetsGoal: false },
  ]);

  function* advance(requests) {
    return (yield* advanceInTurn(structuredClone(requests).reverse())).reverse();
  }
  expect(finish(mixConfirmation(mix, goal, { seed: 1, advance })).services).toEqual(
    reports.at(-1).trials[0].services,
  );
});
