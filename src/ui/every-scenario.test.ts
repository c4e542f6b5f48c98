/** From any scenario, through its jobs, to what every view draws and exports. No browser is needed for that. */
import fc from 'fast-check';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { BUDGETS, checksOf, partsOf, pictureOf, planFor, pointSimulation } from '../compute/curves.ts';
import { jobOf, keyOf } from '../compute/job-key.ts';
import { taskFor } from '../compute/tasks.ts';
import { RelsError } from '../model/error.ts';
import { advanceInTurn } from '../model/simulation/stream.ts';
import { METRIC_NAMES } from '../model/system/metrics.ts';
import { isSystem, systemOf } from '../model/system/system.ts';
import { differences } from '../scenario/describe.ts';
import { edits, scenarioAfter } from '../scenario/fixtures/scenarios.js';
import { decodeLink, encodeLink } from '../scenario/formats/link.ts';
import { infoOf, valueAt, withValue } from '../scenario/parameters.ts';
import { allTargets } from '../scenario/fixtures/targets.js';
import { plannedTarget, planQuestion } from '../scenario/plan.ts';
import { studyOf, withStudy } from '../scenario/scenario.ts';
import { scriptFor } from '../scenario/script.ts';
import { baselineOf, familyOf, approachOf, marked, subjectOf } from '../scenario/subject.ts';
import { allowed } from '../scenario/sweep.ts';
import { isCell, solvable } from '../scenario/systems.ts';
import { runsOf } from './app/runs.ts';
import { xScale, yScale } from './charts/axes.ts';
import { frameOf } from './charts/frame.ts';
import { Marks } from './charts/Marks.tsx';
import { stackAreas } from './charts/stack.ts';
import { explorePanels } from './explore/panels.ts';
import { planView } from './plan/fixtures/plan-view.js';
import { headlineRows, headlineTable } from './results/figures.ts';
import { shownOf } from './results/series.ts';
import { panelsOf, sweepTable } from './results/sweep-table.ts';
import { gapsIn } from './results/wording.ts';
import { mapJobs, mapTiles } from './verify/accuracy-tiles.ts';
import { distributionsOf } from './verify/distributions-of.ts';
import {
  chainOnly,
  describeRun,
  runTable,
  verificationOf,
  verificationSpecs,
} from './verify/verification.ts';

function expectFinite(value, path = []) {
  const wrong =
    typeof value === 'string'
      ? /NaN|undefined|Infinity|\[object/.test(value)
      : typeof value === 'number' && !Number.isFinite(value);
  if (wrong) throw new Error(`${path.join('.')} is ${value}`);
  if (typeof value !== 'object') return;
  for (const key in value) {
    path.push(key);
    expectFinite(value[key], path);
    path.pop();
  }
}

/** Everything but the frame of recharts. */
function drawn(spec) {
  const size = { width: 500, height: 340 };
  const stacked = stackAreas(spec);
  const scales = [xScale(spec, size), yScale(stacked, size)];
  const frame = frameOf({ left: 50, right: 480, top: 20, bottom: 300 }, ...scales);
  return [spec, scales, renderToStaticMarkup(createElement(Marks, { frame, spec: stacked }))];
}

function exported(table) {
  expect(table.rows.filter((row) => row.length !== table.columns.length)).toEqual([]);
  return table;
}

/** What each view makes of the results that `run` gives for its jobs, and the pictures behind that. */
async function everyView(scenario, workers, run) {
  const pictures = [];
  const results = new Map();
  async function resultOf(job) {
    if (job && !results.has(keyOf(job))) results.set(keyOf(job), await run(job));
    return job && results.get(keyOf(job));
  }
  async function picture(subject, plan) {
    if (!subject) return undefined;
    const parts = partsOf(subject, { workers, plan });
    const own = [];
    for (const { job } of parts) own.push(await resultOf(job));
    pictures.push(pictureOf(subject, parts, own));
    return pictures.at(-1);
  }
  async function checked(of) {
    const subject = checksOf(of);
    return picture(subject, subject && planFor(subject, BUDGETS.checks));
  }
  async function point(system) {
    const approach = approachOf([system]);
    const solved = approach.chain && (await resultOf({ kind: 'point', system: solvable(system) })).output;
    const simulated =
      approach.chain !== 'exact' && (await resultOf(pointSimulation(system, 1))).output?.points[0];
    return { system, ...approach, result: { ...simulated, ...solved } };
  }
  const study = studyOf(scenario);
  const { system, baseline: pinned, simulation } = study;
  const view = shownOf(scenario);

  const main = await picture(marked(subjectOf(study, { ...simulation, ...scenario.view })));
  const shown = {
    picture: main,
    baseline: await picture(baselineOf(pinned, main)),
    checks: await checked(main),
    view,
  };
  const current = await point(system);
  const rows = headlineRows(system, view.termination, current, pinned ? await point(pinned) : undefined);
  const explore = [
    Object.values(explorePanels(shown)).map(({ title, spec, caption }) => [title, caption(), drawn(spec)]),
    exported(sweepTable(shown, panelsOf(main))),
    exported(headlineTable(current, rows)),
    gapsIn(main),
    pinned && differences(pinned, system),
  ];

  const { card, chart } = await planView(study, resultOf, picture);
  const plan = [
    card,
    card?.working && exported(card.working),
    chart && [drawn(chart.spec), exported(chart.table), chart.caption],
  ];

  const verification = verificationOf(study);
  const simulated = {
    ...(await picture(verification.subject, verification.plan)),
    precision: simulation.precision,
  };
  const specs = verificationSpecs(await picture(chainOnly(main)), simulated, {
    ...view,
    plot: 'losses',
    hidden: [],
  });
  const verify = [Object.values(specs).map(drawn), exported(runTable(simulated)), describeRun(simulated)];
  const { exact: metrics, analysis } = current.result;
  if (analysis)
    verify.push(
      distributionsOf(system, { ...analysis, metrics }).map(({ spec, about }) => [about, drawn(spec)]),
    );
  if (scenario.view.check === 'map' && !isCell(system) && isSystem(system)) {
    const mapRows = [];
    for (const job of mapJobs(systemOf(system))) mapRows.push(await resultOf(job));
    verify.push(mapTiles(systemOf(system), mapRows, scenario.map.method, view.termination));
  }

  const script = scriptFor(
    scenario,
    runsOf(scenario, workers, (job) => results.get(keyOf(job))),
  );
  expect(() => new Function(script.replace(/^import .*/, ''))).not.toThrow();
  expectFinite({ explore, plan, verify, script });
  return pictures;
}

/** A number between 0 and 1 that differs wherever a number of the system does. */
function fingerprint(system) {
  const numbers = allTargets(system).map((target) => valueAt(system, target).toPrecision(10));
  const text = `${numbers}${system.services.map(({ demand }) => demand?.entries?.length)}`;
  return (
    ([...text].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 1_000_003, 7) + 1) / 1_000_005
  );
}

/**
 * In place of the workers, which would take hours over the largest scenarios. Every metric is its system's
 * fingerprint. By that, some points fail, some losses are 0, and some intervals are withheld.
 */
function standIn(study) {
  function pointOf(system, methods) {
    const mark = fingerprint(system);
    if (mark < 0.05) return { failure: 'It is too large.' };
    const each = (value) => {
      const all = Object.fromEntries(
        [...METRIC_NAMES, 'outage', 'preemption'].map((name) => [
          name,
          name === 'meanCustomers' ? value(mark) : value(mark < 0.1 ? 0 : mark),
        ]),
      );
      return { services: system.services.map(() => all), overall: all };
    };
    if (methods) return Object.fromEntries(methods.map((method) => [method, each((value) => value)]));
    const doubt = mark > 0.9 ? 'too-short' : mark > 0.8 ? 'too-few-losses' : null;
    const atMost = doubt === 'too-few-losses' ? 1e-4 : undefined;
    const estimates = each((mean) => ({ mean, halfWidth: mean / 9, reliable: !doubt, doubt, atMost }));
    return {
      simulated: { seed: 1, events: 1e6, streams: 1, estimates, precise: false, doubt, finished: true },
      outOfCoverage: mark,
    };
  }
  const pointsOf = ({ system, target, values, methods }) =>
    values.map((value) => pointOf(withValue(system, target, value), methods));
  function answer({ goal }) {
    const { scale } = planQuestion(study);
    const range = infoOf(study.system, plannedTarget(study));
    const value =
      [range.min, range.max, allowed(range, 40)][Math.floor(3 * fingerprint(study.system))] / scale;
    return goal
      ? { value, range: [value, value], estimate: value, binding: null }
      : { value, binding: [], largerValuesThatFail: [] };
  }
  const outputs = {
    curve: pointsOf,
    simulation: (job) => ({ points: pointsOf(job), done: 1 }),
    point: ({ system }) => pointOf(system, ['exact', 'new', 'old']),
    portrait: () => undefined,
    dimension: (job) => ({ trials: [], answer: answer(job) }),
    confirm: (job) => ({ answer: answer(job) }),
  };
  return (job) => ({ status: 'done', output: outputs[job.kind](job) });
}

test('every scenario survives its link and draws, with each result at its own point, on 1, 2 and 8 workers', async () => {
  const property = fc.asyncProperty(edits, fc.constantFrom(1, 2, 8), async (steps, workers) => {
    const scenario = scenarioAfter(steps);
    expect(decodeLink(encodeLink(scenario))).toEqual(scenario);
    for (const picture of await everyView(scenario, workers, standIn(studyOf(scenario)))) {
      const { values, sweep, curves, chain, approximated, simulated } = picture;
      const marks = familyOf(picture).map((system) =>
        values.map((value) => fingerprint(withValue(system, sweep, picture.converted?.get(value) ?? value))),
      );
      const expected = marks.map((curve) => curve.map((mark) => (mark < 0.05 ? undefined : mark)));
      const read = (of) => curves.map((curve) => curve.map(of));
      if (chain) expect(read((point) => point.exact?.overall.meanCustomers)).toEqual(expected);
      if (approximated) expect(read((point) => point.old?.overall.meanCustomers)).toEqual(expected);
      if (simulated)
        expect(read((point) => point.simulated?.estimates.overall.meanCustomers.mean)).toEqual(expected);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 250) });
});

/** The workers' own tasks. One that has not ended after so many pauses is stopped, as a user would stop it. */
async function briefly(job, pauses) {
  const task = await taskFor(structuredClone(jobOf(keyOf(job))), advanceInTurn);
  let output;
  try {
    for (let pause = 0; pause < pauses; pause++) {
      const { done, value } = task.next();
      if (done) return { status: 'done', output: value };
      output = value ?? output;
    }
  } catch (error) {
    if (error instanceof RelsError) return { status: 'failed', error: error.message, errorKind: error.kind };
    throw error;
  }
  task.return();
  return { status: 'stopped', output };
}

test('so it does with the real solvers, as far as they get in a moment', async () => {
  const property = fc.asyncProperty(edits, async (steps) => {
    const scenario = withStudy(scenarioAfter(steps), (study) => ({
      ...study,
      sweep: { ...study.sweep, points: 2 },
    }));
    await everyView(scenario, 1, (job) => briefly(job, job.kind === 'simulation' ? 10 : 40));
  });
  await fc.assert(property, { seed: 2, numRuns: Number(process.env.RUNS ?? 250) / 10 });
});

test('a simulated curve is the same on any number of workers', async () => {
  const { cell } = scenarioAfter([]);
  const subject = subjectOf({ ...cell, sweep: { ...cell.sweep, points: 5 } }, cell.simulation);
  const plan = { seed: 3, precision: 0.2, maxEvents: 250_000 };
  async function curvesOn(workers) {
    const parts = partsOf(subject, { workers, plan });
    const results = await Promise.all(parts.map(({ job }) => briefly(job, Infinity)));
    return [parts.length, pictureOf(subject, parts, results).curves];
  }
  const [, alone] = await curvesOn(1);
  expect(new Set(alone[0].map(({ simulated }) => simulated.events)).size).toBeGreaterThan(1);
  expect(await curvesOn(2)).toEqual([2, alone]);
  expect(await curvesOn(8)).toEqual([5, alone]);
});
