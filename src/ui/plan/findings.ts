/** All that the card tells of, and the numbers that follow from it. */
import { type JobOf, type PointResult, portraitJob } from '../../compute/jobs.ts';
import { type Constraint, LIMITS } from '../../model/dimensioning/limits.ts';
import { sumOf } from '../../model/numerics/sums.ts';
import { siteArea } from '../../radio/area.ts';
import { CELL_AXES } from '../../radio/planning/cell-goal.ts';
import type { CellSurvey } from '../../radio/traffic/survey.ts';
import type { Quantity } from '../../scenario/labels.ts';
import { type Planned, plannedSystem, soughtIn } from '../../scenario/plan.ts';
import { hasChain } from '../../scenario/subject.ts';
import { isCell, type ScenarioSystem, solvable } from '../../scenario/systems.ts';
import type { Reading } from '../results/intervals.ts';
import { shareAt } from './evidence.ts';
import type { Answered, Unanswered, Verdict } from './verdict.ts';

export interface Findings<Outcome = Answered | Unanswered> {
  study: Planned;
  verdict: Verdict<Outcome>;
  /** The chain at the answer. Its losses stand in until the simulation has spoken. */
  solved?: PointResult;
  /** Of a cell at the answer, or while there is none, of the cell as it is. */
  survey?: CellSurvey;
}

/** Whether there is an answer that will not move any more. */
export function isSettled(findings: Findings): findings is Findings<Answered> {
  return findings.verdict.value !== null && findings.verdict.standing !== 'provisional';
}

/** Whether even the end of the range meets every limit. */
export function isUnbound({ study, verdict: { standing, binding } }: Findings<Answered>): boolean {
  return ['exact', 'confirmed'].includes(standing) && binding.length === 0 && !!soughtIn(study).extreme;
}

/** The system at a settled answer, or else as it is. */
export function systemIn(findings: Findings): ScenarioSystem {
  return isSettled(findings) ? plannedSystem(findings.study, findings.verdict.value) : findings.study.system;
}

export function solvingJob(findings: Findings): JobOf<'point'> | undefined {
  const system = systemIn(findings);
  return isSettled(findings) && hasChain(system) ? { kind: 'point', system: solvable(system) } : undefined;
}

/** A search of the geometry leaves the present cell behind, so nothing is said of that. */
export function surveyJob(findings: Findings): JobOf<'portrait'> | undefined {
  const system = systemIn(findings);
  const known = isSettled(findings) || !CELL_AXES[findings.study.goal.parameter].geometry;
  return isCell(system) && known ? portraitJob(system) : undefined;
}

/** One service's value of something at the answer. Undefined while it is not known. */
export function quantityAt(
  { verdict, solved }: Findings<Answered>,
  service: number,
  name: Quantity,
): Reading {
  const all = verdict.services ?? solved?.exact?.services;
  return (all?.[service] as Partial<Record<Quantity, Reading>> | undefined)?.[name];
}

/** What a limit holds down at the answer: as the search read it, if the limit is in force. */
export function limitedShare(findings: Findings<Answered>, constraint: Constraint): Reading {
  const { verdict, survey } = findings;
  const { metric, simulated, perService } = LIMITS[constraint.limit];
  const surveyed = (perService ? survey?.services[constraint.service] : survey) as
    Partial<Record<Quantity, number>> | undefined;
  const point = verdict.curve?.find(({ value }) => value === verdict.value);
  return (
    shareAt(point, constraint) ??
    (simulated ? quantityAt(findings, constraint.service, metric) : surveyed?.[metric])
  );
}

export function meanIn(reading: Reading): number | undefined {
  return typeof reading === 'object' ? reading.mean : reading;
}

/** A sum over the services at the answer. Undefined while it is not known. */
export function totalAt(
  findings: Findings<Answered>,
  name: Quantity,
  weight: (service: number) => number = () => 1,
): number | undefined {
  const places = [...findings.study.system.services.keys()];
  const means = places.map((k) => meanIn(quantityAt(findings, k, name)));
  return means.includes(undefined) ? undefined : sumOf(places, (k) => weight(k) * means[k]!);
}

/** The sites that the typed area needs at a radius. Undefined where they are not counted. */
export function sitesAt(study: Planned, radius: number): number | undefined {
  const { system, goal } = study;
  if (!goal.area || !soughtIn(study).countsSites || !isCell(system)) return undefined;
  return Math.ceil(goal.area / siteArea({ ...system.radio, radius }));
}
