import { checkObject, RelsError } from '../error.ts';
import { checkDemand } from './demand.ts';
import { methodsFor } from './methods.ts';
import { checkParameter, type Mix, type Service } from './mix.ts';
import { PARAMETER_NAMES } from './parameters.ts';

/** The paper's resource loss system with signals: a mix of one service, with Poisson arrivals and no guard. */
export interface System
  extends
    Pick<Mix, 'servers' | 'capacity'>,
    Pick<Service, 'arrivalRate' | 'serviceRate' | 'signalRate' | 'demand'> {}

/**
 * The fields that only a mix or its services have, each with the value at which it has no effect. A new field does
 * not compile until it is listed, so that a system that carries it is refused, and `mixOf` never drops it.
 */
const ONLY_IN_MIX: Record<Exclude<keyof Mix | keyof Service, keyof System | 'name'>, number | undefined> = {
  services: undefined,
  guard: 0,
  priority: 0,
  sources: undefined,
};

export function mixOf({ servers, capacity, arrivalRate, serviceRate, signalRate, demand }: System): Mix {
  return { servers, capacity, services: [{ arrivalRate, serviceRate, signalRate, demand }] };
}

/** Whether the mix is one that the paper describes, so that its approximations are defined. */
export function isSystem(mix: Mix): boolean {
  return methodsFor(mix).approximated;
}

/** The inverse of `mixOf`, for a mix that `isSystem`: in such a mix, the fields that are left out have no effect. */
export function systemOf({ servers, capacity, services }: Mix): System {
  const { arrivalRate, serviceRate, signalRate, demand } = services[0];
  return { servers, capacity, arrivalRate, serviceRate, signalRate, demand };
}

/** The fields of a mix would be ignored, so they are refused, with the name of the function that takes them. */
export function checkUnmixed(system: System, forMixes: string): void {
  checkObject('system', system);
  for (const [field, noEffect] of Object.entries(ONLY_IN_MIX)) {
    const value: unknown = Reflect.get(system, field);
    if (value === undefined || value === noEffect) continue;
    const advice = `Call ${forMixes} with { servers, capacity, services }; each service may have a guard, a priority and sources.`;
    throw new RelsError(field, `A system has no “${field}”. ${advice}`);
  }
}

/** Throws a RelsError that names the first field outside its limits. */
export function checkSystem(system: System, forMixes = 'solveMix'): void {
  checkUnmixed(system, forMixes);
  for (const name of PARAMETER_NAMES) checkParameter(name, system[name]);
  checkDemand(system.demand);
}
