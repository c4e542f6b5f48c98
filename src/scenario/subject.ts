/** What a chart is of, and where its numbers come from. */
import { type Methods, methodsFor } from '../model/system/methods.ts';
import type { Mix } from '../model/system/mix.ts';
import { counterparts } from './describe.ts';
import { hasTarget, isShared, type Target, withValue } from './parameters.ts';
import type { Study } from './scenario.ts';
import { sweepValues } from './sweep.ts';
import { isCell, type ScenarioSystem, solvable, type Solvable, trafficOf } from './systems.ts';

/** How a system's results are found. */
export interface Approach {
  /** What the chain's numbers are worth; null where it is not solved. For a cell it is the paper's model. */
  chain: 'exact' | 'estimate' | null;
  /** Whether the paper's approximations are solved too. */
  approximated: boolean;
  /** Whether the results are the simulation's, and not the chain's. */
  simulated: boolean;
}

export interface Subject extends Pick<Study, 'system' | 'sweep' | 'family'>, Approach {
  /** Along the sweep, rising. */
  values: number[];
  seed: number;
}

/** Whether the chain can follow a cell depends on its services alone, so any demand serves to ask. */
function methodsOf(system: Solvable): Methods {
  if (!isCell(system)) return methodsFor(solvable(system));
  const { servers, services } = trafficOf(system);
  const mix: Mix = {
    servers,
    capacity: 1,
    services: services.map((one) => ({ signalRate: 0, ...one, demand: { kind: 'geometric', p: 1 } })),
  };
  return { ...methodsFor(mix), exact: false, approximated: false };
}

export function hasChain(system: Solvable): boolean {
  return methodsOf(system).solvers.length > 0;
}

/** What holds for all of these systems. A cell is simulated, and solved as the paper's model only on request. */
export function approachOf(systems: Solvable[], paperModel = false): Approach {
  const methods = systems.map(methodsOf);
  const cell = isCell(systems[0]);
  const solved = methods.every(({ solvers }) => solvers.length > 0);
  const worth = methods.every(({ exact }) => exact) ? 'exact' : 'estimate';
  return {
    chain: solved && (!cell || paperModel) ? worth : null,
    approximated: methods.every(({ approximated }) => approximated),
    simulated: cell || !solved,
  };
}

/** One system for each curve. */
export function familyOf({ system, family }: Pick<Study, 'system' | 'family'>): ScenarioSystem[] {
  return family ? family.values.map((value) => withValue(system, family, value)) : [system];
}

export function varyingIn({ sweep, family }: Pick<Study, 'sweep' | 'family'>): Target[] {
  return family ? [sweep, family] : [sweep];
}

/** A system is special, as without signals or with equal rates, only at single values. So both ends speak for all. */
export function subjectOf(
  { system, sweep, family }: Pick<Study, 'system' | 'sweep' | 'family'>,
  { seed, paperModel = false }: { seed: number; paperModel?: boolean },
): Subject {
  const ends = familyOf({ system, family }).flatMap((one) =>
    [sweep.from, sweep.to].map((end) => withValue(one, sweep, end)),
  );
  return { system, sweep, family, values: sweepValues(system, sweep), seed, ...approachOf(ends, paperModel) };
}

/** The baseline along a subject's sweep. Undefined if there is none, or it lacks a parameter that varies. */
export function baselineOf(baseline: ScenarioSystem | null, subject: Subject): Subject | undefined {
  if (!baseline) return undefined;
  const places = counterparts(baseline, subject.system);
  // In the present order of the services, so that each keeps its colour and a parameter its owner.
  const rest = baseline.services.filter((_, k) => !places.includes(k));
  const matched = places.flatMap((place) => (place === undefined ? [] : [baseline.services[place]]));
  const system = { ...baseline, services: [...matched, ...rest] } as ScenarioSystem;
  const inPlace = ({ parameter, service = 0 }: Target): boolean =>
    isShared(parameter) || !places.slice(0, service + 1).includes(undefined);
  const { family } = subject;
  if (!varyingIn(subject).every((target) => inPlace(target) && hasTarget(system, target))) return undefined;
  if (family && family.subject !== null && places.slice(0, family.subject + 1).includes(undefined))
    return undefined;
  const own = subjectOf({ ...subject, system }, { seed: subject.seed });
  return { ...own, approximated: own.approximated && subject.approximated };
}

/** The same at no more than `most` of its values, evenly spread, by simulation alone. */
export function simulatedAt(subject: Subject, most: number): Subject {
  const all = subject.values;
  const count = Math.min(most, all.length);
  const values = Array.from(
    { length: count },
    (_, i) => all[Math.round((i * (all.length - 1)) / (count - 1 || 1))],
  );
  return { ...subject, values, chain: null, approximated: false, simulated: true };
}
