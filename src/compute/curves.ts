/** How a subject's curves are divided into jobs, and put together again from what those give. */
import { range, sort } from 'd3-array';
import { sumOf } from '../model/numerics/sums.ts';
import type { SimulationPlan } from '../model/simulation/to-precision.ts';
import { APPROXIMATIONS } from '../model/system/methods.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { valueAt, withValue } from '../scenario/parameters.ts';
import { familyOf, simulatedAt, type Subject } from '../scenario/subject.ts';
import { sweepValues } from '../scenario/sweep.ts';
import { capacityOf, solvable, type Solvable } from '../scenario/systems.ts';
import { along, curveJob, type CurvePoint, type JobOf } from './jobs.ts';
import type { Result } from './result-cache.ts';

/** A job, and where its points belong. */
export interface Part {
  job: JobOf<'curve' | 'point' | 'simulation'>;
  curve: number;
  /** Where along the sweep its points are. */
  values: number[];
  /** Whether it is for one of the subject's marks. */
  mark?: boolean;
}

export type PartResult = Result<Part['job']>;

/** Curves together with what they are of. The values include the marks whose results have come. */
export interface Picture extends Subject {
  /** One, or one for each value of the family: what is known so far at each of the values. */
  curves: CurvePoint[][];
  /** Whether there is enough to draw. */
  started: boolean;
  /** From 0 to 1. */
  done: number;
  final: boolean;
  /** Whether only the marks are still to come. */
  marking?: boolean;
  /** Those of the parts, to tell why any has ended short. */
  results: PartResult[];
}

/** From this capacity on, and for any mix, sharing a curve among the workers gains more than their cold starts cost. */
const SHARED_FROM_CAPACITY = 250;

/** The relative half-width to which a simulated curve tightens. */
export const CURVE_PRECISION = 0.03;

/** The most events for Explore's curves, the error bars along an estimate, and any one point. */
export const BUDGETS = { curves: 1e8, checks: 2e7, point: 1e7 };

/** The plan by which a subject is simulated within a budget for all its points. */
export function planFor(
  { seed, values, family }: Pick<Subject, 'seed' | 'values' | 'family'>,
  budget: number,
): SimulationPlan {
  const points = values.length * (family?.values.length ?? 1);
  return { seed, precision: CURVE_PRECISION, maxEvents: Math.min(BUDGETS.point, tidy(budget / points, 1)) };
}

/** More error bars than this crowd a curve. */
export const MAX_BARS = 9;

/** The points to simulate along curves that the chain only estimates, or has failed on. */
export function checksOf(picture: Picture): Subject | undefined {
  const { system, sweep, family, marks, seed, chain, approximated, simulated, curves } = picture;
  const failed = curves.some((curve) => curve.some(({ exact, failure }) => failure && !exact));
  if (simulated || (chain === 'exact' && !failed)) return undefined;
  const values = sweepValues(system, sweep);
  return simulatedAt(
    { system, sweep, family, values, marks, seed, chain, approximated, simulated },
    MAX_BARS,
  );
}

/** The simulation of a system as it stands. */
export function pointSimulation(system: Solvable, seed: number): JobOf<'simulation'> {
  const plan = planFor({ seed, values: [1], family: null }, BUDGETS.point);
  return { kind: 'simulation', ...along(system, { parameter: 'load' }, [1]), ...plan, alone: true };
}

export interface Division {
  workers: number;
  /** How to simulate. With `shared`, each curve is one job whose streams go to all the workers. */
  plan?: SimulationPlan & { shared?: boolean };
}

type Group = 'approximated' | 'simulated' | 'chain';

/** The jobs of each group of values, on one curve. The approximations come first, as they are drawn first. */
function partsOn(
  curve: number,
  subject: Subject,
  groups: Record<Group, number[][]>,
  { shared, ...plan }: NonNullable<Division['plan']>,
): Part[] {
  const { sweep, converted } = subject;
  const system = familyOf(subject)[curve];
  const jobs: Record<Group, (at: number[]) => Part['job']> = {
    approximated: (at) => curveJob(system, sweep, at, APPROXIMATIONS),
    simulated: (at) => ({ kind: 'simulation', ...along(system, sweep, at), ...plan, alone: !shared }),
    chain: (at) => curveJob(system, sweep, at, ['exact']),
  };
  return (Object.keys(jobs) as Group[])
    .filter((group) => subject[group])
    .flatMap((group) =>
      groups[group].map((values) => ({
        curve,
        values,
        job: jobs[group](values.map((x) => converted?.get(x) ?? x)),
      })),
    );
}

/** Where a mark is the system as it stands, the curve takes the very job that gives the headline figures. */
function markOn(curve: number, subject: Subject, x: number, plan: SimulationPlan): Part[] {
  const { system, sweep, family, values, converted, seed, simulated } = subject;
  const own =
    (converted?.get(x) ?? x) === valueAt(system, sweep) &&
    (!family || family.values[curve] === valueAt(system, family));
  const at = values.includes(x) ? [] : [[x]];
  if (!own) return partsOn(curve, subject, { approximated: at, simulated: at, chain: at }, plan);
  if (!simulated) return [{ curve, values: [x], job: { kind: 'point', system: solvable(system) } }];
  return [
    { curve, values: [x], job: pointSimulation(system, seed) },
    ...partsOn(curve, subject, { approximated: [], simulated: [], chain: at }, plan),
  ];
}

/** The marks come last. */
export function partsOf(
  subject: Subject,
  { workers, plan = planFor(subject, BUDGETS.curves) }: Division,
): Part[] {
  const { system, sweep, values, marks = [] } = subject;
  const curves = [...familyOf(subject).keys()];
  const shares = Math.min(values.length, Math.ceil(workers / curves.length));

  // The chain starts each point from the one before, so it takes stretches. A simulation's cost changes along the
  // curve, so each worker takes every few points.
  const capacity = capacityOf(withValue(system, sweep, sweep.to));
  const large = capacity >= SHARED_FROM_CAPACITY || system.services.length > 1;
  const length = Math.ceil(values.length / (large ? shares : 1));
  const groups = {
    approximated: [values],
    simulated: plan.shared
      ? [values]
      : range(shares).map((first) => values.filter((_, i) => i % shares === first)),
    chain: range(0, values.length, length).map((start) => values.slice(start, start + length)),
  };
  return [
    ...curves.flatMap((curve) => partsOn(curve, subject, groups, plan)),
    ...curves
      .flatMap((curve) => marks.flatMap((x) => markOn(curve, subject, x, plan)))
      .map((part) => ({ ...part, mark: true })),
  ];
}

function pointsOf({ output = [] }: PartResult): CurvePoint[] {
  if (Array.isArray(output)) return output;
  return 'points' in output ? output.points : [output];
}

/** Whether a simulation that goes on has not yet run long enough to give numbers. */
export function isSettling({ simulated }: CurvePoint = {}): boolean {
  return simulated?.doubt === 'too-short' && !simulated.finished;
}

function hasBegun({ status, output }: PartResult): boolean {
  return status !== 'running' || output !== undefined;
}

function hasEnded({ status }: PartResult): boolean {
  return status !== 'running';
}

/** `results` has one for each part. */
export function pictureOf(subject: Subject, parts: Part[], results: PartResult[]): Picture {
  const all = parts.map((part, i) => ({ ...part, ...results[i] }));
  const swept = all.filter(({ mark }) => !mark);

  // A mark without its numbers would tear the curve.
  const drawable = (one: (typeof all)[number]): boolean =>
    one.job.kind === 'simulation'
      ? one.output !== undefined && !pointsOf(one).some(isSettling)
      : one.status === 'done';
  const arrived = (subject.marks ?? []).filter((x) =>
    all.every((one) => !one.mark || one.values[0] !== x || drawable(one)),
  );
  const values = sort(new Set([...subject.values, ...arrived]));
  const curves = familyOf(subject).map(() => values.map((): CurvePoint => ({})));
  for (const one of all.filter(({ mark, values: [x] }) => !mark || arrived.includes(x)))
    pointsOf(one).forEach((point, at) =>
      Object.assign(curves[one.curve][values.indexOf(one.values[at])], point),
    );

  const slow = swept.filter(({ job }) =>
    subject.simulated ? job.kind === 'simulation' : job.kind === 'curve' && job.methods.includes('exact'),
  );
  const share = (one: (typeof all)[number]): number =>
    one.output && 'done' in one.output ? one.output.done : pointsOf(one).length / one.values.length;
  const final = all.every(hasEnded);
  return {
    ...subject,
    values,
    curves,
    // A simulated curve with every other point missing would not be a curve.
    started: subject.simulated ? slow.every(hasBegun) : final || swept.some(hasBegun),
    done: slow.length > 0 ? sumOf(slow, share) / slow.length : 1,
    final,
    marking: !final && swept.every(hasEnded),
    results,
  };
}

/** The points of the sweep itself, on all the curves. */
export function sweptPoints({ system, sweep, values, curves }: Picture): CurvePoint[] {
  const swept = new Set(sweepValues(system, sweep));
  return curves.flatMap((curve) => curve.filter((_, i) => swept.has(values[i])));
}
