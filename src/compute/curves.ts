/** How a subject's curves are divided into jobs, and put together again from what those give. */
import { range } from 'd3-array';
import { sumOf } from '../model/numerics/sums.ts';
import type { SimulationPlan } from '../model/simulation/to-precision.ts';
import { APPROXIMATIONS } from '../model/system/methods.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { familyOf, simulatedAt, type Subject } from '../scenario/subject.ts';
import { capacityOf, type Solvable } from '../scenario/systems.ts';
import { along, curveJob, type CurvePoint, type JobOf } from './jobs.ts';
import type { Result } from './result-cache.ts';

/** A job, and where its points belong. */
export interface Part {
  job: JobOf<'curve' | 'simulation'>;
  curve: number;
  /** For each of its points, the index among the subject's values. */
  places: number[];
}

export type PartResult = Result<Part['job']>;

/** Curves together with what they are of. */
export interface Picture extends Subject {
  /** One, or one for each value of the family: what is known so far at each of the values. */
  curves: CurvePoint[][];
  /** Whether there is enough to draw. */
  started: boolean;
  /** From 0 to 1. */
  done: number;
  final: boolean;
  /** Those of the parts, to tell why any has ended short. */
  results: PartResult[];
}

/** From this capacity on, and for any mix, sharing a curve among the workers gains more than their cold starts cost. */
const SHARED_FROM_CAPACITY = 250;

/** The relative half-width to which a simulated curve tightens. */
export const CURVE_PRECISION = 0.03;

/** The most events for Explore's curves, Plan's chart, the error bars along an estimate, and any one point. */
export const BUDGETS = { curves: 1e8, answer: 4e7, checks: 2e7, point: 1e7 };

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
  const { system, sweep, family, values, seed, chain, approximated, simulated, curves } = picture;
  const failed = curves.some((curve) => curve.some(({ exact, failure }) => failure && !exact));
  if (simulated || (chain === 'exact' && !failed)) return undefined;
  return simulatedAt({ system, sweep, family, values, seed, chain, approximated, simulated }, MAX_BARS);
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

/** The approximations come first, as they are drawn first. */
export function partsOf(
  subject: Subject,
  { workers, plan = planFor(subject, BUDGETS.curves) }: Division,
): Part[] {
  const { sweep, values, chain, approximated, simulated } = subject;
  const systems = familyOf(subject);
  const all = range(values.length);
  const shares = Math.min(values.length, Math.ceil(workers / systems.length));

  // The chain starts each point from the one before, so it takes stretches. A simulation's cost changes along the
  // curve, so each worker takes every few points.
  const capacity = sweep.parameter === 'capacity' ? values.at(-1)! : capacityOf(subject.system);
  const large = capacity >= SHARED_FROM_CAPACITY || subject.system.services.length > 1;
  const length = Math.ceil(values.length / (large ? shares : 1));
  const stretches = range(0, values.length, length).map((start) => all.slice(start, start + length));
  const { shared, ...options } = plan;
  const turns = shared ? [all] : range(shares).map((first) => range(first, values.length, shares));

  return systems.flatMap((system, curve) => {
    const parts = (groups: number[][], job: (at: number[]) => Part['job']): Part[] =>
      groups.map((places) => ({ curve, places, job: job(places.map((i) => values[i])) }));
    return [
      ...parts(approximated ? [all] : [], (at) => curveJob(system, sweep, at, APPROXIMATIONS)),
      ...parts(simulated ? turns : [], (at) => ({
        kind: 'simulation',
        ...along(system, sweep, at),
        ...options,
        alone: !shared,
      })),
      ...parts(chain ? stretches : [], (at) => curveJob(system, sweep, at, ['exact'])),
    ];
  });
}

function pointsOf({ output = [] }: PartResult): CurvePoint[] {
  return Array.isArray(output) ? output : output.points;
}

/** `results` has one for each part. */
export function pictureOf(subject: Subject, parts: Part[], results: PartResult[]): Picture {
  const curves = familyOf(subject).map(() => subject.values.map((): CurvePoint => ({})));
  for (const [i, { curve, places }] of parts.entries())
    pointsOf(results[i]).forEach((point, at) => Object.assign(curves[curve][places[at]], point));

  const final = results.every(({ status }) => status !== 'running');
  const slow = results.filter((_, i) => {
    const { job } = parts[i];
    return subject.simulated
      ? job.kind === 'simulation'
      : job.kind === 'curve' && job.methods.includes('exact');
  });
  const begun = ({ status, output }: PartResult): boolean => status !== 'running' || output !== undefined;
  const share = (result: PartResult): number =>
    result.output && 'done' in result.output
      ? result.output.done
      : pointsOf(result).length / parts[results.indexOf(result)].places.length;
  return {
    ...subject,
    curves,
    // A simulated curve with every other point missing would not be a curve.
    started: subject.simulated ? slow.every(begun) : final || results.some(begun),
    done: slow.length > 0 ? sumOf(slow, share) / slow.length : 1,
    final,
    results,
  };
}
