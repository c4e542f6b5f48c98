import { analysis, ofSystem } from '../model/analyse.ts';
import { dimensioning, forSystem } from '../model/dimensioning/dimension.ts';
import type { Trial } from '../model/dimensioning/goal.ts';
import { Prober } from '../model/dimensioning/prober.ts';
import { RelsError } from '../model/error.ts';
import { Simulation } from '../model/simulation/simulation.ts';
import { Sweeper } from '../model/sweeper.ts';
import { METRIC_NAMES } from '../model/system/metrics.ts';
import { checkSystem, mixOf, type System } from '../model/system/system.ts';
import type { Task } from '../model/task.ts';
import type { CurvePoint, Job, JobOf, Output, PointResult, SimulatedPoint } from './jobs.ts';

type TaskOf<Kind extends Job['kind']> = Task<Output<JobOf<Kind>>, Output<JobOf<Kind>>>;

const EVENTS_PER_SLICE = 100_000;
const SLICES_PER_TURN = 10;
/** A point whose losses stay too rare to estimate is given up after this many events. */
const MAX_EVENTS_IN_DOUBT = 2e8;

export function taskFor(job: Exclude<Job, { kind: 'readDemand' }>): Task<Output, Output> {
  switch (job.kind) {
    case 'curve':
      return curve(job);
    case 'point':
      return point(job);
    case 'simulation':
      return simulation(job);
    case 'dimension':
      return dimension(job);
  }
}

function systemsAlong({ system, parameter, values }: JobOf<'curve' | 'simulation'>): System[] {
  const systems = values.map((value) => ({ ...system, [parameter]: value }));
  systems.forEach((one) => checkSystem(one));
  return systems;
}

/** The message of an error that leaves the other points and methods standing. */
function failureOf(error: unknown): string {
  if (error instanceof RelsError) return error.message;
  throw error;
}

function* curve(job: JobOf<'curve'>): TaskOf<'curve'> {
  const systems = systemsAlong(job);
  const solver = new Sweeper();
  const mixes = systems.map(mixOf);
  const points: CurvePoint[] = [];
  for (let index = 0; index < systems.length; index++) {
    const result: CurvePoint = {};
    for (const method of job.methods) {
      try {
        result[method] = (yield* solver.metrics(mixes, index, method)).overall;
      } catch (error) {
        result.failure = failureOf(error);
      }
    }
    points.push(result);
    yield points;
  }
  return points;
}

function* point({ system }: JobOf<'point'>): TaskOf<'point'> {
  checkSystem(system);
  const solver = new Sweeper();
  const result: PointResult = {
    new: (yield* solver.metrics([mixOf(system)], 0, 'new')).overall,
    old: (yield* solver.metrics([mixOf(system)], 0, 'old')).overall,
  };
  yield result;
  try {
    return { ...result, exact: ofSystem(yield* analysis(mixOf(system), solver)) };
  } catch (error) {
    return { ...result, failure: failureOf(error) };
  }
}

/** The points take turns, so that all their intervals tighten together. */
function* simulation(job: JobOf<'simulation'>): TaskOf<'simulation'> {
  // With one seed for all, the points would err in the same direction.
  const seedOf = (index: number): number => (job.seed + index) % 2 ** 32;
  const runs = systemsAlong(job).map((system, index) => new Simulation(system, seedOf(index)));
  const points: SimulatedPoint[] = [];
  const open = new Set(runs.keys());
  while (open.size > 0) {
    for (const index of open) {
      const run = runs[index];
      for (let slice = 0; slice < SLICES_PER_TURN; slice++) yield void run.advance(EVENTS_PER_SLICE);
      const estimates = run.estimates();
      const all = METRIC_NAMES.map((name) => estimates[name]);
      const tight = all.every(
        ({ reliable, mean, halfWidth }) => !reliable || halfWidth <= job.precision * mean,
      );
      const precise = tight && all.every(({ reliable }) => reliable);
      if (precise || (tight && run.events >= MAX_EVENTS_IN_DOUBT)) open.delete(index);
      points[index] = { seed: seedOf(index), events: run.events, estimates, precise };
      yield points;
    }
  }
  return points;
}

function* dimension({ system, goal }: JobOf<'dimension'>): TaskOf<'dimension'> {
  const search = dimensioning(new Prober(mixOf(system), goal.vary), [goal]);
  const trials: Trial[] = [];
  for (;;) {
    const step = search.next();
    if (step.done) return { trials, answer: forSystem(step.value) };
    if (step.value) trials.push(step.value);
    yield step.value && { trials };
  }
}
