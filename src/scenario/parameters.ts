/** The numbers of either system that the page can set and sweep, and the one way to read and set them. */
import { tidy } from '../model/numerics/tidy.ts';
import { SERVICE_OPTIONS } from '../model/system/mix.ts';
import * as model from '../model/system/parameters.ts';
import { isSystem } from '../model/system/system.ts';
import { CELL_FIELD_NAMES, type CellField } from '../radio/cell-ranges.ts';
import { capacityOf, type CellSystem, isCell, type Radio, type Solvable } from './systems.ts';

export type RadioParameter = Exclude<CellField, 'bitrate'> | 'indoorShare' | 'downlinkShare';

const SHARED = ['load', 'servers', 'capacity'] as const;
const OF_MIX_SERVICE = ['arrivalRate', 'serviceRate', 'signalRate', 'p', ...SERVICE_OPTIONS] as const;
const OF_CELL_SERVICE = ['sessionsPerHour', 'duration', 'bitrate', 'signalRate', ...SERVICE_OPTIONS] as const;

export type CellParameter = (typeof SHARED)[number] | (typeof OF_CELL_SERVICE)[number] | RadioParameter;
export type Parameter = model.MixParameter | CellParameter;

/** One number of a system. */
export interface Target {
  parameter: Parameter;
  /** The index of the service, for a parameter that each has. 0 if left out. */
  service?: number;
}

const OF_GEOMETRY = [
  ...CELL_FIELD_NAMES.filter((name) => !['bitrate', 'layers', 'usableShare'].includes(name)),
  'indoorShare',
] as RadioParameter[];

/** These are shares in a cell, and percentages on the page. */
const IN_PERCENT: Parameter[] = ['indoorShare', 'downlinkShare'];

/** The numbers of the carrier and the channel that bear on the results. */
export function radioParameters({ source, duplex }: Radio): RadioParameter[] {
  const share = { FDD: [], TDD: ['downlinkShare'], typed: ['usableShare'] } as const;
  return [...(source === 'geometry' ? OF_GEOMETRY : []), 'layers', ...share[duplex]];
}

/** Whether all services share the parameter, so that a target needs no `service`. */
export function isShared(parameter: Parameter): boolean {
  return ![...OF_MIX_SERVICE, ...OF_CELL_SERVICE].some((own) => own === parameter);
}

export function sameTarget(a: Target, b: Target): boolean {
  return a.parameter === b.parameter && (isShared(a.parameter) || (a.service ?? 0) === (b.service ?? 0));
}

/** The parameter that counts a service's arrivals. */
export function arrivalsOf(system: Solvable): 'arrivalRate' | 'sessionsPerHour' {
  return isCell(system) ? 'sessionsPerHour' : 'arrivalRate';
}

/** Every number that bears on the system's results. */
export function allTargets(system: Solvable): Required<Target>[] {
  const shared = (parameters: readonly Parameter[]): Required<Target>[] =>
    parameters.map((parameter) => ({ parameter, service: 0 }));
  const own = system.services.flatMap((one, service) =>
    (isCell(system) ? OF_CELL_SERVICE : OF_MIX_SERVICE)
      .filter((parameter) => parameter !== 'p' || ('demand' in one && one.demand.kind === 'geometric'))
      .filter((parameter) => parameter !== 'sources' || one.sources !== undefined)
      // Geometry and logs say themselves how fast the channel changes.
      .filter(
        (parameter) => parameter !== 'signalRate' || !isCell(system) || system.radio.source === 'counts',
      )
      .map((parameter) => ({ parameter, service })),
  );
  return [...shared(SHARED), ...own, ...shared(isCell(system) ? radioParameters(system.radio) : [])];
}

export function hasTarget(system: Solvable, target: Target): boolean {
  return allTargets(system).some((other) => sameTarget(target, other));
}

/** Those that the page offers to vary. What only a mix has is left out of the paper's system, unless it is in use. */
export function targetsOf(system: Solvable, inUse: (Target | null)[] = []): Required<Target>[] {
  return allTargets(system).filter(({ parameter }) => {
    // Only the order of the priorities matters, so a curve along one would be a step.
    if (parameter === 'priority') return false;
    if (inUse.some((other) => other?.parameter === parameter)) return true;
    if (parameter === 'load') return system.services.length > 1;
    return parameter !== 'guard' || isCell(system) || !isSystem(system);
  });
}

/** The load of a system as it stands is 1. */
export function valueAt(system: Solvable, target: Target): number {
  if (!isCell(system)) return model.readParameter(system, target as model.Target);
  const { parameter, service = 0 } = target;
  if (parameter === 'load') return 1;
  if (parameter === 'capacity') return capacityOf(system);
  if (parameter === 'servers') return system.servers;
  if (!isShared(parameter)) return system.services[service][parameter as 'guard'] ?? 0;
  const value = system.radio[parameter as RadioParameter];
  return IN_PERCENT.includes(parameter) ? tidy(100 * value) : value;
}

function cellWith({ radio, services }: CellSystem, target: Target, value: number): Partial<CellSystem> {
  const { parameter, service = 0 } = target;
  if (parameter === 'load')
    return { services: services.map((one) => ({ ...one, sessionsPerHour: value * one.sessionsPerHour })) };
  if (parameter === 'capacity' || parameter === 'servers') return { [parameter]: value };
  if (!isShared(parameter))
    return { services: services.with(service, { ...services[service], [parameter]: value }) };
  return { radio: { ...radio, [parameter]: IN_PERCENT.includes(parameter) ? tidy(value / 100) : value } };
}

/** A copy of the system with one number set. Whatever else it or its services carry is kept. */
export function withValue<S extends Solvable>(system: S, target: Target, value: number): S;
export function withValue(system: Solvable, target: Target, value: number): Solvable {
  return isCell(system)
    ? { ...system, ...cellWith(system, target, value) }
    : model.setParameter(system, target as model.Target, value);
}
