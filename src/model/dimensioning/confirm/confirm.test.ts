import { describe, expect, test, vi } from 'vitest';
import { RelsError } from '../../error.ts';
import { table } from '../../fixtures/helpers.js';
import { MixSolver } from '../../mix-solver.ts';
import { certain } from '../../simulation/estimates.ts';
import { mixSimulator } from '../../simulation/mix-simulator.ts';
import { advanceInTurn } from '../../simulation/stream.ts';
import { methodsFor } from '../../system/methods.ts';
import { finish } from '../../task.ts';
import { dimensionMix } from '../dimension.ts';
import { LOSSES } from '../goal.ts';
import { boundsOf } from '../limits.ts';
import { MODEL_TERMS } from '../reason.ts';
import { confirmMix, mixConfirmation } from './confirm.ts';
import { courseOf } from './mix-course.ts';
import { pooledAt } from './pooling.ts';
import { simulatedSearch } from './simulated-search.ts';
import { Trials } from './trials.ts';

vi.mock('../../system/methods.ts', { spy: true });

const calls = (arrivalRate, more = {}) => ({
  arrivalRate,
  serviceRate: 1,
  signalRate: 0,
  demand: table({ 1: 1 }),
  ...more,
});
const limit = (maxBlocking, maxTermination = 1) => ({ maxBlocking, maxTermination });
const confirm = (mix, vary, limits, seed = 1) => finish(mixConfirmation(mix, { vary, limits }, { seed }));

const bounds = (...limits) => boundsOf({ limits }, LOSSES);

function capacityQuestion(mix, limits, simulatorAt = (capacity) => mixSimulator({ ...mix, capacity })) {
  const course = finish(courseOf(mix, { vary: 'capacity', limits }, MODEL_TERMS));
  return {
    ...course,
    services: mix.services,
    terms: MODEL_TERMS,
    bounds: bounds(...limits),
    *simulatorAt(capacity) {
      yield;
      return simulatorAt(capacity);
    },
  };
}

/** The chain sees one service, and the simulation another. */
function misled(believed, real, limits) {
  const mix = { servers: 200, capacity: 1, services: [believed] };
  const simulatorAt = (capacity) => mixSimulator({ ...mix, capacity, services: [real] });
  return finish(simulatedSearch(capacityQuestion(mix, limits, simulatorAt), { seed: 1 }));
}

function erlangB(lines, load) {
  let blocking = 1;
  for (let n = 1; n <= lines; n++) blocking = (load * blocking) / (n + load * blocking);
  return blocking;
}

// In Erlang B tables, 20 Erlangs meet 6.7% blocking on 24 lines, and 5.0% on 25.
describe('Erlang B', () => {
  test.each(['capacity', 'servers'])('the least %s, with the losses at that value', (vary) => {
    const mix = { servers: 200, capacity: 200, services: [calls(20)] };
    const answer = confirm(mix, vary, [limit(0.06)]);
    expect(answer).toMatchObject({
      value: 25,
      range: [25, 25],
      estimate: 25,
      binding: { service: 0, limit: 'blocking' },
    });
    // Within three standard errors.
    const { blocking, meanCustomers } = answer.services[0];
    expect(Math.abs(blocking.mean - erlangB(25, 20))).toBeLessThan(1.5 * blocking.halfWidth);
    expect(Math.abs(meanCustomers.mean - 20 * (1 - erlangB(25, 20)))).toBeLessThan(
      1.5 * meanCustomers.halfWidth,
    );
    expect(answer.services[0].blocking.halfWidth).toBeLessThan(2 * 0.027 * 0.06);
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

describe('the range holds the true answer about 19 times in 20', () => {
  const held = (ranges, value) => ranges.filter(([low, high]) => low <= value && value <= high).length;

  test('for the most load on two lines', () => {
    const mix = { servers: 200, capacity: 2, services: [calls(0.1)] };
    const ranges = Array.from(
      { length: 20 },
      (_, seed) => confirm(mix, 'load', [limit(erlangB(2, 0.1))], seed).range,
    );
    expect(held(ranges, 1)).toBeGreaterThanOrEqual(18);
  });
});

test('where the losses fall in stairs, the answer is at the edge of one', () => {
  // Calls of 10 units have 25 lines from 250 units to 259, just too few. A line would cross the limit among those.
  const [believed, real] = [19, 20].map((erlangs) => calls(erlangs, { demand: table({ 10: 1 }) }));
  expect(misled(believed, real, [limit(0.96 * erlangB(25, 20))])).toMatchObject({
    value: 260,
    range: [260, 260],
  });
});

test('where busy sources make the losses ripple, the answer is in the lowest trough', () => {
  const mix = {
    servers: 200,
    capacity: 1,
    services: [calls(50, { sources: 30, demand: table({ 1: 0.5, 3: 0.5 }) })],
  };
  const goal = { vary: 'capacity', limits: [limit(0.01)] };
  // Without signals the chain is exact, and its search tries every value.
  expect(dimensionMix(mix, goal)).toMatchObject({ value: 70, largerValuesThatFail: [71] });
  const question = capacityQuestion(mix, goal.limits);
  for (const start of [70, 75])
    expect(finish(simulatedSearch({ ...question, start }, { seed: 1 })).value).toBe(70);
});

test('many rare sources cost about as much as fewer that are busier', () => {
  const most = (arrivalRate) => {
    const services = [
      calls(arrivalRate, { sources: 1, demand: table({ 4: 1 }) }),
      calls(8, { demand: table({ 1: 0.5, 2: 0.5 }) }),
    ];
    const goal = { vary: 'sources', service: 0, limits: [limit(0.02, 0.02), limit(0.02, 0.02)], seed: 2 };
    return confirmMix({ servers: 10_000, capacity: 30, services }, goal);
  };
  const [many, few] = [1e-5, 1e-3].map(most);
  // From the product form.
  expect(many.range[0]).toBeLessThanOrEqual(Math.min(66_803, many.value));
  expect(many.range[1]).toBeGreaterThanOrEqual(Math.max(66_803, many.value));
  expect(many.events).toBeLessThan(2 * few.events);
});

test.each([
  // At the answer, 25 servers block 5%, and 200 none.
  ['load', { servers: 25, capacity: 200 }, 'servers'],
  ['load', { servers: 200, capacity: 25 }, 'capacity'],
  ['capacity', { servers: 200, capacity: 1 }, 'capacity'],
  ['servers', { servers: 1, capacity: 200 }, 'servers'],
])('a search for the %s in %j blames the %s, by the chain and by simulation', (vary, size, bottleneck) => {
  const mix = { ...size, services: [calls(20)] };
  expect(dimensionMix(mix, { vary, limits: [limit(0.06)] }).bottleneck).toBe(bottleneck);
  expect(confirm(mix, vary, [limit(0.06)]).bottleneck).toBe(bottleneck);
});

test('a misspelt option draws a warning', () => {
  const mix = { servers: 200, capacity: 1, services: [calls(2, { gaurd: 3 })] };
  const goal = { vary: 'capacity', limits: [limit(0.2)], seed: 1 };
  for (const search of [dimensionMix, confirmMix])
    expect(search(mix, goal).warnings).toEqual([expect.stringContaining('“guard”')]);
});

test('precise runs far along a curve that bends do not outweigh a rough one at the step', () => {
  const runs = [28, 30, 32].map((step) => {
    const mean = erlangB(step, 20);
    const blocking = { ...certain(mean), halfWidth: (step === 30 ? 0.1 : 0.01) * mean };
    return { step, services: [{ blocking, termination: certain(0) }] };
  });
  // The chord between the outer two passes 6% below the curve.
  const [{ blocking }] = pooledAt(30, runs, bounds(limit(0.01)));
  expect(Math.abs(blocking.mean - erlangB(30, 20))).toBeLessThan(blocking.halfWidth / 2);
});

test('runs are pooled only if they agree with a line', () => {
  const pooled = (means) => {
    const runs = means.map((mean, step) => ({
      step,
      services: [{ blocking: { ...certain(mean), halfWidth: 0.03 * mean }, termination: certain(0) }],
    }));
    return pooledAt(1, runs, bounds(limit(0.01)))?.[0].blocking;
  };
  const { mean, halfWidth } = pooled([0.0102, 0.01, 0.01 / 1.02]);
  expect(mean).toBeCloseTo(0.01, 8);
  expect(halfWidth).toBeCloseTo(0.0003 / Math.sqrt(3), 8);
  expect(pooled([0.011, 0.01, 0.011])).toBeUndefined();
});

test.each([
  [1.02, false],
  [1.5, true],
])('a run whose loss is %f times its limit ends at the first look: %s', (share, early) => {
  const mix = { servers: 200, capacity: 1, services: [calls(20)] };
  const question = capacityQuestion(mix, [limit(erlangB(30, 20) / share)]);
  const looks = [...new Trials(question, { seed: 1 }).decide(30, question.bounds)].filter(Boolean).length;
  expect(looks === 1).toBe(early);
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

  test.each([
    ['capacity', 25],
    ['servers', 25],
    ['load', 1],
  ])('when there is no chain, for the %s', (vary, value) => {
    const mix = { servers: 200, capacity: vary === 'load' ? 25 : 200, services: [calls(20)] };
    vi.mocked(methodsFor).mockReturnValueOnce({ solvers: [] });
    const { range, estimate } = confirm(mix, vary, [limit(vary === 'load' ? erlangB(25, 20) : 0.06)]);
    expect([estimate, range[0] <= value && value <= range[1], range[1] / range[0] < 1.03]).toEqual([
      null,
      true,
      true,
    ]);
  });

  test('when the chain is refused', () => {
    vi.spyOn(MixSolver.prototype, 'chain').mockImplementationOnce(() => {
      throw new RelsError('system', 'Too large.', 'too-large');
    });
    const mix = { servers: 1, capacity: 200, services: [calls(20)] };
    expect(confirm(mix, 'servers', [limit(0.06)])).toMatchObject({ value: 25, estimate: null });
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
  expect(reports.at(-1).trials[0]).toMatchObject({ value: 25, meetsGoal: true });
  expect(reports[2].provisional).toEqual({ value: 25, range: [25, 25] });

  function* advance(requests) {
    return (yield* advanceInTurn(structuredClone(requests).reverse())).reverse();
  }
  expect(finish(mixConfirmation(mix, goal, { seed: 1, advance }))).toEqual(
    confirm(mix, goal.vary, goal.limits),
  );
});

test('a loss that only distant runs could measure keeps the upper bound of the nearest', () => {
  const measured = (mean) => ({ ...certain(mean), halfWidth: mean / 10 });
  const rare = { mean: 1e-5, halfWidth: 0, reliable: false, doubt: 'too-few-losses', atMost: 1e-4 };
  const runs = [0, 1, 40, 41].map((step) => ({
    step,
    services: [{ blocking: measured(0.01 * 1.1 ** step), termination: step > 1 ? measured(0.001) : rare }],
  }));
  expect(pooledAt(0, runs, bounds(limit(0.01)))[0].termination).toEqual(rare);
});
