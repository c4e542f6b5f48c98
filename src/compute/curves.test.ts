import { describe, expect, test } from 'vitest';
import { advanceInTurn } from '../model/simulation/stream.ts';
import { finish } from '../model/task.ts';
import { simulateCell } from '../radio/traffic/simulate-cell.ts';
import { withFamily, withParameter, withSweptParameter } from '../scenario/edits.ts';
import { withValue } from '../scenario/parameters.ts';
import { DEFAULT_SCENARIO } from '../scenario/presets.ts';
import { baselineOf, marked, subjectOf, whyNoBaseline } from '../scenario/subject.ts';
import { cellOf, solvable, trafficOf } from '../scenario/systems.ts';
import { checksOf, partsOf, pictureOf, pointSimulation } from './curves.ts';
import { taskFor } from './tasks.ts';

const explored = (study) => marked(subjectOf(study, study.simulation));

async function solved(subject) {
  const parts = partsOf(subject, { workers: 2 });
  const results = [];
  for (const { job } of parts)
    results.push({ status: 'done', output: finish(await taskFor(job, advanceInTurn)) });
  return pictureOf(subject, parts, results);
}

function erlangB(servers, erlangs) {
  let blocking = 1;
  for (let n = 1; n <= servers; n++) blocking = (erlangs * blocking) / (n + erlangs * blocking);
  return blocking;
}

/** The share of attempts that are lost, by Engset's recursion. `idle` is the load of one idle source. */
function engset(servers, sources, idle) {
  let blocking = 1;
  for (let n = 1; n <= servers; n++)
    blocking = ((sources - n) * idle * blocking) / (n + (sources - n) * idle * blocking);
  return blocking;
}

/** Ten lines, with μ = 1, along λ from 2 to 14 in steps of 4. */
function lines(service) {
  const { model } = DEFAULT_SCENARIO;
  const demand = { kind: 'geometric', p: 1 };
  const services = [{ ...model.system.services[0], serviceRate: 1, signalRate: 0, demand, ...service }];
  const system = { ...model.system, servers: 10, capacity: 10, services };
  const sweep = { parameter: 'arrivalRate', service: 0, from: 2, to: 14, points: 4, log: false };
  return { ...model, system, sweep, family: null };
}

const ONE_UNIT = { kind: 'table', entries: [{ units: 1, probability: 1 }] };
const blockingOf = ({ curves }, curve = 0) => curves[curve].map(({ exact }) => exact.overall.blocking);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 7));

describe('the current point', () => {
  test('is a point of the curve, and of each curve of a family', async () => {
    const study = lines({ arrivalRate: 7.3, demand: ONE_UNIT });
    const family = { parameter: 'servers', service: 0, values: [10, 5], method: 'exact', subject: null };
    const picture = await solved(explored({ ...study, family }));
    expect(picture.values).toEqual([2, 6, 7.3, 10, 14]);
    for (const [curve, servers] of family.values.entries())
      expect(blockingOf(picture, curve)).toEqual(closeTo(picture.values.map((x) => erlangB(servers, x))));
  });

  const crowd = withSweptParameter(DEFAULT_SCENARIO.cell, { parameter: 'crowdDensity', service: 0 });
  const between = withParameter(crowd, crowd.sweep, 0.123);
  const jobsOf = (subject, mark) =>
    partsOf(subject, { workers: 2 }).flatMap((part) => (!!part.mark === mark ? part.job : []));

  test.each([
    ['between two swept values', between],
    ['on a swept value', withParameter(crowd, crowd.sweep, crowd.sweep.to)],
    ['in a family', withFamily(between, { parameter: 'radius', service: 0 })],
  ])('of a cell is the headline’s own run, %s', (_, study) => {
    const subject = explored(study);
    const parts = partsOf(subject, { workers: 2 });
    const headline = JSON.stringify(pointSimulation(study.system, subject.seed));
    const results = parts.map(({ job }) => {
      const simulated = JSON.stringify(job) === headline ? 'headline' : 'other';
      return { status: 'done', output: { done: 1, points: job.values.map(() => ({ simulated })) } };
    });
    const { curves, values } = pictureOf(subject, parts, results);
    const own = curves[study.family?.values.indexOf(study.system.radio.radius) ?? 0];
    expect(own[values.indexOf(study.system.radio.crowdDensity)].simulated).toBe('headline');
    expect(curves.flat().filter(({ simulated }) => simulated !== 'other')).toHaveLength(1);
  });

  test('moves along the curve without a new job for the rest, and leaves no gap while it is computed', () => {
    const [before, after] = [explored(crowd), explored(between)];
    expect(jobsOf(after, false)).toEqual(jobsOf(before, false));
    const parts = partsOf(after, { workers: 2 });
    const results = parts.map(({ mark }) => ({ status: mark ? 'running' : 'done' }));
    expect(pictureOf(after, parts, results)).toMatchObject({
      values: after.values,
      started: true,
      final: false,
      marking: true,
    });
  });

  test('stays out of the curve while its run is too short for numbers, but not once that has ended', () => {
    const subject = explored(between);
    const parts = partsOf(subject, { workers: 1 });
    const valuesWith = (finished) => {
      const output = { points: [{ simulated: { doubt: 'too-short', finished } }], done: 0 };
      return pictureOf(subject, parts, [{ status: 'running' }, { status: 'running', output }]).values;
    };
    expect(valuesWith(false)).not.toContain(0.123);
    expect(valuesWith(true)).toContain(0.123);
  });

  test('has the headline’s simulation as its error bar on an estimate', () => {
    const study = lines({ arrivalRate: 7.3 });
    const [first] = study.system.services;
    const system = {
      ...study.system,
      services: [first, { ...first, name: 'Slow', serviceRate: 0.1, signalRate: 1 }],
    };
    const checks = checksOf(pictureOf(explored({ ...study, system }), [], []));
    expect(jobsOf(checks, true)).toEqual([pointSimulation(system, checks.seed)]);
  });

  test('is left out where it lies outside the sweep', () => {
    expect(explored(lines({ arrivalRate: 15 })).marks).toEqual([]);
  });
});

test('a network’s curve starts rough, and ends as the library simulates it on all the users', async () => {
  const { system } = DEFAULT_SCENARIO.cell;
  const task = await taskFor({ ...pointSimulation(system, 5), maxEvents: 62_500 }, advanceInTurn);
  let rough;
  while (!(rough = task.next().value));
  const [[first], [last]] = [rough.points, finish(task).points];
  const { overall } = simulateCell(cellOf(system.radio), trafficOf(system), { seed: 5, events: 62_500 });
  expect([first.simulated.finished, last.simulated.finished]).toEqual([false, true]);
  expect(last.simulated.estimates.overall.meanOccupied).toEqual(overall.meanOccupied);
  expect(first.simulated.estimates.overall.meanOccupied).not.toEqual(overall.meanOccupied);
});

describe('a baseline', () => {
  const poisson = lines({ arrivalRate: 7.3, demand: ONE_UNIT });
  const finite = lines({ arrivalRate: 0.5, sources: 12, demand: ONE_UNIT });

  test('passes through its own point, and has one under the current point', async () => {
    const pinned = withValue(poisson.system, { parameter: 'arrivalRate' }, 3);
    const subject = baselineOf(pinned, explored(poisson));
    expect(partsOf(subject, { workers: 1 }).map(({ job }) => job)).toContainEqual({
      kind: 'point',
      system: solvable(pinned),
    });
    expect((await solved(subject)).values).toEqual([2, 3, 6, 7.3, 10, 14]);
  });

  test('with sources is drawn at the offered load of Poisson arrivals, as far as its sources reach', async () => {
    const picture = await solved(baselineOf(finite.system, explored(poisson)));
    // Twelve sources at 0.5 offer 4 Erlangs, and can never offer 14.
    expect(picture.values).toEqual([2, 4, 6, 7.3, 10]);
    expect(blockingOf(picture)).toEqual(closeTo(picture.values.map((x) => engset(10, 12, x / (12 - x)))));
  });

  test('with Poisson arrivals is drawn at the offered load of the sources', async () => {
    const study = { ...finite, sweep: { ...finite.sweep, from: 0.25, to: 1 } };
    const picture = await solved(baselineOf(withValue(poisson.system, study.sweep, 4.5), explored(study)));
    expect(picture.values).toEqual([0.25, 0.5, 0.6, 0.75, 1]);
    expect(blockingOf(picture)).toEqual(closeTo(picture.values.map((x) => erlangB(10, (12 * x) / (1 + x)))));
  });

  test.each([
    [{ sweep: { ...poisson.sweep, from: 12, to: 20 } }, 'its sources cannot offer so much traffic'],
    [
      withFamily(withSweptParameter(poisson, { parameter: 'servers', service: 0 }), poisson.sweep),
      '“Arrival rate” has another meaning in it',
    ],
  ])('is otherwise left out, with the reason', (change, reason) => {
    const subject = explored({ ...poisson, ...change });
    expect([baselineOf(finite.system, subject), whyNoBaseline(finite.system, subject)]).toEqual([
      undefined,
      reason,
    ]);
  });
});
