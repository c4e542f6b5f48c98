/** What a chart is of, and where its numbers come from. */
import { tidy } from '../model/numerics/tidy.ts';
import { type Methods, methodsFor } from '../model/system/methods.ts';
import type { Mix } from '../model/system/mix.ts';
import { type InputName, simulatedOnly } from '../radio/inputs.ts';
import { counterparts } from './describe.ts';
import { arrivalsOf, hasTarget, infoOf, isShared, type Target, valueAt, withValue } from './parameters.ts';
import type { Study } from './scenario.ts';
import { sweepValues } from './sweep.ts';
import {
  cellOf,
  erlangsOf,
  isCell,
  offering,
  type ScenarioSystem,
  solvable,
  type Solvable,
  trafficOf,
} from './systems.ts';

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
  /** Further points of the curves, such as the current one. They are computed apart, so moving one redoes no other. */
  marks?: number[];
  /** For a baseline whose swept parameter has another meaning: the value that it takes at each value and mark. */
  converted?: Map<number, number>;
  seed: number;
}

/** The inputs in use that the paper's model of a cell would ignore. */
export function ignoredByChain(system: Solvable): InputName[] {
  return isCell(system) ? simulatedOnly(cellOf(system.radio), trafficOf(system)) : [];
}

/** Whether the chain can follow a cell does not depend on its channel, so any demand serves to ask. */
function methodsOf(system: Solvable): Methods {
  if (!isCell(system)) return methodsFor(solvable(system));
  const { servers, services } = trafficOf(system);
  const mix: Mix = {
    servers,
    capacity: 1,
    services: services.map((one) => ({ signalRate: 0, ...one, demand: { kind: 'geometric', p: 1 } })),
  };
  const methods = { ...methodsFor(mix), exact: false, approximated: false };
  return ignoredByChain(system).length > 0 ? { ...methods, solvers: [] } : methods;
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

/** The system at both ends of each curve. */
export function endsOf({
  system,
  sweep,
  family,
}: Pick<Study, 'system' | 'sweep' | 'family'>): ScenarioSystem[] {
  return familyOf({ system, family }).flatMap((one) =>
    [sweep.from, sweep.to].map((end) => withValue(one, sweep, end)),
  );
}

/** A system is special, as without signals or with equal rates, only at single values. So both ends speak for all. */
export function subjectOf(
  { system, sweep, family }: Pick<Study, 'system' | 'sweep' | 'family'>,
  { seed, paperModel = false }: { seed: number; paperModel?: boolean },
): Subject {
  const ends = endsOf({ system, sweep, family });
  return { system, sweep, family, values: sweepValues(system, sweep), seed, ...approachOf(ends, paperModel) };
}

/** The same with the system's own point among the points of its curves, and any others that lie within the sweep. */
export function marked(subject: Subject, points = [valueAt(subject.system, subject.sweep)]): Subject {
  const { from, to } = subject.sweep;
  return { ...subject, marks: [...new Set(points)].filter((x) => x >= from && x <= to) };
}

/** A baseline in the present order of the services, so that each keeps its colour and a parameter its owner. */
export function alignedWith(system: ScenarioSystem, baseline: ScenarioSystem): ScenarioSystem {
  const places = counterparts(baseline, system);
  const rest = baseline.services.filter((_, k) => !places.includes(k));
  const matched = places.flatMap((place) => (place === undefined ? [] : [baseline.services[place]]));
  return { ...baseline, services: [...matched, ...rest] } as ScenarioSystem;
}

/** Why a baseline can have no curves along a subject's sweep, if it cannot. */
export function whyNoBaseline(baseline: ScenarioSystem, subject: Subject): string | undefined {
  const { system, sweep, family } = subject;
  const aligned = alignedWith(system, baseline);
  const places = counterparts(baseline, system);
  const hasService = (service: number): boolean => !places.slice(0, service + 1).includes(undefined);
  const has = (target: Required<Target>): boolean =>
    (isShared(target.parameter) || hasService(target.service)) && hasTarget(aligned, target);
  const varying = family ? [sweep, family] : [sweep];
  if (!varying.every(has) || (family && family.subject !== null && !hasService(family.subject)))
    return 'it lacks a parameter that is varied';
  const changed = varying.find((target) => infoOf(aligned, target) !== infoOf(system, target));
  if (!changed) return undefined;
  const byArea = (one: Solvable): boolean => isCell(one) && !!one.perKm2;
  if (family || changed.parameter !== arrivalsOf(system) || byArea(aligned) !== byArea(system))
    return `“${infoOf(system, changed).label}” has another meaning in it`;
  const reaches = arrivalsAtLoadOf(withValue(system, sweep, sweep.from), aligned, sweep) !== undefined;
  return reaches ? undefined : 'its sources cannot offer so much traffic';
}

/** The arrivals at which a service of `to` offers what that of `from` does. Undefined if its sources are too few. */
function arrivalsAtLoadOf(
  from: ScenarioSystem,
  to: ScenarioSystem,
  arrivals: Required<Target>,
): number | undefined {
  const { service } = arrivals;
  const erlangs = erlangsOf(from.services[service]);
  const enough = erlangs < (to.services[service].sources ?? Infinity);
  return enough ? valueAt(offering(to, service, erlangs), arrivals) : undefined;
}

/** A baseline along arrivals that have another meaning in it: each of its points offers the subject's load there. */
function atSameLoad(baseline: Subject, { system, sweep, marks = [] }: Subject): Subject {
  const converted = new Map<number, number>();
  for (const x of [...baseline.values, ...marks]) {
    const own = arrivalsAtLoadOf(withValue(system, sweep, x), baseline.system, sweep);
    if (own !== undefined) converted.set(x, own);
  }
  // Rounded, so that it falls on the current point where only the sources have changed.
  const exact = arrivalsAtLoadOf(baseline.system, system, sweep);
  const pinned = exact && tidy(exact, 6);
  if (pinned !== undefined) converted.set(pinned, valueAt(baseline.system, sweep));
  const reached = (x: number | undefined): x is number => converted.has(x!);
  return marked(
    { ...baseline, converted, values: baseline.values.filter(reached) },
    [pinned, ...marks].filter(reached),
  );
}

/** The baseline along a subject's sweep, through its own point and the subject's marks. */
export function baselineOf(baseline: ScenarioSystem | null, subject: Subject): Subject | undefined {
  if (!baseline || whyNoBaseline(baseline, subject)) return undefined;
  const { sweep, family, seed, marks = [] } = subject;
  const system = alignedWith(subject.system, baseline);
  const own = subjectOf({ system, sweep, family }, { seed });
  const along = { ...own, approximated: own.approximated && subject.approximated };
  return infoOf(system, sweep) === infoOf(subject.system, sweep)
    ? marked(along, [valueAt(system, sweep), ...marks])
    : atSameLoad(along, subject);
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
