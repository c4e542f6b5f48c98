import { describe, expect, test } from 'vitest';
import * as api from '../index.ts';
import mixes from '../model/fixtures/mixes.json';
import solved from '../model/fixtures/solved.json';
import { partsOf, pictureOf, pointSimulation } from '../compute/curves.ts';
import { keyOf } from '../compute/job-key.ts';
import { taskFor } from '../compute/tasks.ts';
import { advanceInTurn } from '../model/simulation/stream.ts';
import { finish } from '../model/task.ts';
import { runsOf } from '../ui/app/runs.ts';
import { headlineRows } from '../ui/results/figures.ts';
import { verificationOf } from '../ui/verify/verification.ts';
import { withFamily, withParameter, withService, withSweptParameter } from './edits.ts';
import { EXAMPLES } from './examples.ts';
import { DEFAULT_SCENARIO } from './presets.ts';
import { studyOf, withStudy } from './scenario.ts';
import { scriptFor } from './script.ts';
import { approachOf, subjectOf } from './subject.ts';
import { cellOf, solvable, trafficOf } from './systems.ts';

/** What a script prints, by the method of the console that it uses. It gets only what it imports. */
function run(scenario, view = {}, simulated) {
  const script = scriptFor({ ...scenario, view: { ...scenario.view, ...view } }, simulated);
  const printed = { log: [], dir: [], table: [] };
  const console = new Proxy({}, { get: (_, method) => (value) => printed[method].push(value) });
  new Function('api', 'console', script.replace(/^import (.*) from .*/, 'const $1 = api;'))(api, console);
  return printed;
}

const { model } = DEFAULT_SCENARIO;
const about = (study) => ({ ...DEFAULT_SCENARIO, model: study });

const along = (study, target, from, to) => ({
  ...study,
  sweep: { ...withSweptParameter(study, target).sweep, from, to, points: 2 },
});

test.each([
  ['p', 0.2, 0.3],
  ['load', 1, 2],
])('a sweep of %s, with a curve for each γ', (parameter, from, to) => {
  const study = withFamily(along(model, { parameter }, from, to), { parameter: 'signalRate', service: 0 });
  const { table } = run(about({ ...study, family: { ...study.family, values: [1, 4] } }));
  const reference = solved.cases.find(({ name }) => name === 'Figure 5, fastest signals');
  ['exact', 'new', 'old'].forEach((method, i) =>
    expect(table[3 + i][0].blocking).toBeCloseTo(reference[method].blocking, 6),
  );
});

describe('a mix', () => {
  const { mix, chain, real } = mixes.cases.find(({ name }) => name === 'small and far from the real system');
  const name = "'); throw 1; //\u2028</script>";
  const services = mix.services.map((service) => ({ ...model.system.services[0], ...service, name }));
  const study = along({ ...model, system: { ...mix, services } }, { parameter: 'guard' }, 0, 2);
  const runs = [[null, 2, { seed: 1, events: 1e6, streams: 2 }]];

  test('in Explore, with its names as text', () => {
    const { log, dir, table } = run(about(study), {}, { runs });
    expect(log.slice(0, 3)).toEqual([name, name, 'All']);
    expect(dir[0].services[1].blocking).toBeCloseTo(chain[1].blocking, 5);
    expect(table[1][1].termination).toBeCloseTo(chain[1].termination, 5);
    expect(table[4].blocking.mean).toBeCloseTo(real[1].blocking, 2);
  });

  test('in Verify', () => {
    const { table } = run(about(study), { tab: 'verify' }, { runs });
    expect(table[0].blocking.mean).toBeCloseTo(real[0].blocking, 2);
    const { log } = run(about(study), { tab: 'verify', check: 'distributions' });
    expect(JSON.parse(log[0]).blockingBySize).toHaveLength(2);
  });

  test('in Plan', () => {
    const limited = (before, k, maxBlocking) =>
      withService(before, { limit: { maxBlocking, maxTermination: 1 } }, k);
    const asked = limited(limited(study, 0, real[0].blocking), 1, 1);
    const { dir } = run(about({ ...asked, goal: { parameter: 'load', service: 0 } }), { tab: 'plan' });
    expect(dir[0].value).toBeCloseTo(1, 1);
  });
});

test.each([
  ['crowdDensity', 0, 0.3, 'radius'],
  ['sessionsPerHour', 900, 2000, 'indoorShare'],
  ['capacity', 60, 90, 'downlinkShare'],
  ['load', 1, 2, 'duration'],
  ['frequency', 5, 7, 'bitrate'],
])('a cell’s script repeats the page’s runs along its %s', async (parameter, from, to, second) => {
  const indoors = withParameter(DEFAULT_SCENARIO.cell, { parameter: 'indoorShare' }, 20);
  const { family, ...rest } = withFamily(along(indoors, { parameter }, from, to), {
    parameter: second,
    service: 0,
  });
  const study = { ...rest, family: { ...family, values: family.values.slice(-1) } };
  const scenario = { ...DEFAULT_SCENARIO, active: 'cell', cell: study };

  const subject = subjectOf(study, study.simulation);
  const [part] = partsOf(subject, { workers: 1, plan: { seed: 1, precision: 0.5, maxEvents: 30_000 } });
  const result = { status: 'done', output: finish(await taskFor(part.job)) };
  const { table } = run(
    scenario,
    {},
    {
      ...runsOf(scenario, 1, (job) => (job.values?.length === 2 ? result : undefined)),
      headline: { seed: 1, events: 1000 },
    },
  );
  const [curve] = pictureOf(subject, [part], [result]).curves;
  expect(table).toHaveLength(2);
  for (const [i, { simulated }] of curve.entries())
    expect(table[i].meanOccupied.mean / simulated.estimates.overall.meanOccupied.mean).toBeCloseTo(1, 10);
});

describe('every view’s script prints what the view shows', () => {
  const example = (name) => EXAMPLES.find((one) => one.name === name).load(DEFAULT_SCENARIO);
  const short = (scenario) =>
    withStudy(scenario, (study) => ({
      ...study,
      sweep: { ...study.sweep, points: 2 },
      simulation: { scope: 'point', precision: 0.5, seed: 5 },
    }));
  const scenarios = {
    'the paper’s system': short(DEFAULT_SCENARIO),
    'a mix': short(example('Two rates with a guard')),
    'a mix with priorities': short(
      withStudy(example('Two rates with a guard'), (study) => withService(study, { priority: 1 })),
    ),
    'a cell': short(
      withStudy(example('100 MHz mid-band cell'), (study) =>
        withParameter(study, { parameter: 'capacity' }, 150),
      ),
    ),
  };

  /** The workers' results for these jobs, cut short. */
  async function resultsOf(jobs) {
    const results = new Map();
    for (const job of jobs) {
      const output = finish(await taskFor({ ...job, maxEvents: 200_000 }, advanceInTurn));
      results.set(keyOf(job), { status: 'done', output });
    }
    return (job) => results.get(keyOf(job));
  }
  const meanOf = (reading) => reading.mean ?? reading;

  test.each(Object.keys(scenarios))('Explore, for %s', async (name) => {
    const scenario = scenarios[name];
    const { system, simulation } = studyOf(scenario);
    const approach = approachOf([system]);
    const job = approach.simulated
      ? pointSimulation(system, simulation.seed)
      : { kind: 'point', system: solvable(system) };
    const resultOf = await resultsOf([job]);
    const { output } = resultOf(job);
    const rows = headlineRows(system, 'termination', {
      system,
      ...approach,
      result: output.points?.[0] ?? output,
    });
    const simulated = {
      ...runsOf(scenario, 1, resultOf),
      runs: [[null, studyOf(scenario).sweep.to, { seed: 1, events: 1000 }]],
    };
    const views = [{ tab: 'explore' }, ...(approach.approximated ? [{ tab: 'verify', check: 'map' }] : [])];
    for (const view of views) {
      const [printed] = run(scenario, view, simulated).dir;
      for (const { service, figures } of rows) {
        const own = printed.services?.[service] ?? printed.overall ?? printed;
        for (const { quantity, solved, simulated } of figures.filter(
          ({ quantity }) => quantity !== 'utilisation',
        ))
          expect(meanOf(own[quantity])).toBeCloseTo(solved ?? simulated.mean, 9);
      }
    }
  });

  test.each(Object.keys(scenarios))('Verify’s simulation, for %s', async (name) => {
    const scenario = { ...scenarios[name], view: { ...DEFAULT_SCENARIO.view, tab: 'verify' } };
    const { subject, plan } = verificationOf(studyOf(scenario));
    const [{ job }] = partsOf(subject, { workers: 1, plan });
    const resultOf = await resultsOf([job]);
    const { services } = resultOf(job).output.points[0].simulated.estimates;
    const { table } = run(scenario, {}, runsOf(scenario, 1, resultOf));
    expect(table.map(({ blocking }) => blocking.mean)).toEqual(
      services.map(({ blocking }) => expect.closeTo(blocking.mean, 9)),
    );
  });

  test('the paper’s tables', () => {
    const { table } = run(example('Erlang B'), { tab: 'verify', check: 'paper' });
    expect(table).toHaveLength(10);
    // Table 1's first and last exact values, as the paper prints them.
    expect(table[0][0]).toEqual({
      arrivalRate: 15,
      blocking: expect.closeTo(0.0528, 3.7),
      terminationOffered: expect.closeTo(0.0125, 3.7),
    });
    expect(table[0][8].blocking).toBeCloseTo(0.1538, 3.7);
  });
});

test('a cell with a log is dimensioned by its replay', () => {
  const example = EXAMPLES.find(({ name }) => name === 'A made-up log').load(DEFAULT_SCENARIO);
  const limit = { maxBlocking: 0.2, maxTermination: 0.2 };
  const { dir } = run(
    withStudy(example, (study) => withService(study, { limit })),
    { tab: 'plan' },
  );
  const { system } = example.cell;
  const { value, estimate } = api.dimensionCell(cellOf(system.radio), trafficOf(system), {
    limits: [limit],
    seed: 1,
  });
  expect(dir[0]).toMatchObject({ value, estimate });
});
