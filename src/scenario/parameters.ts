/** The one way to list, read and set the numbers of either system. `descriptors/` says what each is. */
import { CELL_PARAMETERS } from './descriptors/cell.ts';
import type { Descriptor } from './descriptors/descriptor.ts';
import { MODEL_PARAMETERS } from './descriptors/model.ts';
import { type Kind, kindOf, type Solvable } from './systems.ts';

export type CellParameter = keyof typeof CELL_PARAMETERS;
export type Parameter = keyof typeof MODEL_PARAMETERS | CellParameter;

/** One number of a system. */
export interface Target {
  parameter: Parameter;
  /** The index of the service, for a parameter that each has. 0 if left out. */
  service?: number;
}

type Descriptors = Record<Parameter, Descriptor>;

/** A system is only ever handed to the descriptors of its own kind. */
const DESCRIPTORS = { model: MODEL_PARAMETERS, cell: CELL_PARAMETERS } as unknown as Record<
  Kind,
  Descriptors
>;

/** The descriptor of one of a system's numbers. It is another object where the number has another meaning. */
export function infoOf(system: Solvable, { parameter, service = 0 }: Target): Descriptor {
  const descriptor = DESCRIPTORS[kindOf(system)][parameter];
  return (system.services[service] && descriptor?.meaning?.(system, service)) ?? descriptor;
}

/** Whether all services share the parameter, so that a target needs no `service`. */
export function isShared(parameter: Parameter): boolean {
  return !(DESCRIPTORS.model[parameter] ?? DESCRIPTORS.cell[parameter]).ofService;
}

export function sameTarget(a: Target, b: Target): boolean {
  return a.parameter === b.parameter && (isShared(a.parameter) || (a.service ?? 0) === (b.service ?? 0));
}

/** The parameter that counts a service's arrivals. */
export function arrivalsOf(system: Solvable): 'arrivalRate' | 'sessionsPerHour' {
  return ({ model: 'arrivalRate', cell: 'sessionsPerHour' } as const)[kindOf(system)];
}

function applies(system: Solvable, { parameter, service = 0 }: Target): boolean {
  const descriptor = DESCRIPTORS[kindOf(system)][parameter];
  return !!descriptor && !!system.services[service] && (descriptor.applies?.(system, service) ?? true);
}

/** Whether a number that could bear on the results is left out, as the neighbours' load is when it follows the cell's. */
export function isLeftOut(system: Solvable, target: Target): boolean {
  return infoOf(system, target).read(system, target.service ?? 0) === undefined;
}

/** Every number that could bear on the system's results. Those of the services come together, service by service. */
export function possibleTargets(system: Solvable): Required<Target>[] {
  const parameters = Object.keys(DESCRIPTORS[kindOf(system)]) as Parameter[];
  const own = parameters.filter((parameter) => !isShared(parameter));
  return parameters
    .flatMap((parameter): Required<Target>[] => {
      if (isShared(parameter)) return [{ parameter, service: 0 }];
      if (parameter !== own[0]) return [];
      return system.services.flatMap((_, service) => own.map((parameter) => ({ parameter, service })));
    })
    .filter((target) => applies(system, target));
}

/** Those in one part of the sidebar, or under More inputs, that all services share or that one has. */
export function parametersIn(system: Solvable, panel: Descriptor['panel'], service = 0): Parameter[] {
  return possibleTargets(system)
    .filter((target) => isShared(target.parameter) || target.service === service)
    .filter((target) => infoOf(system, target).panel === panel)
    .map(({ parameter }) => parameter);
}

/** Whether a number does bear on the system's results. */
export function hasTarget(system: Solvable, { parameter, service }: Target): boolean {
  const target = { parameter, service: isShared(parameter) ? 0 : service };
  return applies(system, target) && !isLeftOut(system, target);
}

/** Those that the page offers to vary. A service's option that is left out must first be added. */
export function targetsOf(system: Solvable, inUse: (Target | null)[] = []): Required<Target>[] {
  return possibleTargets(system).filter((target) => {
    const { offered, ofService } = infoOf(system, target);
    if (ofService && isLeftOut(system, target)) return false;
    return (offered?.(system) ?? true) || inUse.some((other) => other?.parameter === target.parameter);
  });
}

/** A number that is left out counts as 0. */
export function valueAt(system: Solvable, target: Target): number {
  return infoOf(system, target).read(system, target.service ?? 0) ?? 0;
}

/** A copy of the system with one number set. Whatever else it or its services carry is kept. */
export function withValue<S extends Solvable>(system: S, target: Target, value: number): S {
  return infoOf(system, target).write(system, target.service ?? 0, value) as S;
}
