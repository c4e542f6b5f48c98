import { checkObject, RelsError } from '../error.ts';
import { checkDemand } from './demand.ts';
import { checkParameter, type Mix, type Service } from './mix.ts';
import { PARAMETER_NAMES } from './parameters.ts';

/** The paper's resource loss system with signals: a mix of one service, without a guard. */
export interface System extends Omit<Mix, 'services'>, Omit<Service, 'name' | 'guard'> {}

export function mixOf({ servers, capacity, arrivalRate, serviceRate, signalRate, demand }: System): Mix {
  return { servers, capacity, services: [{ arrivalRate, serviceRate, signalRate, demand }] };
}

/** Whether the mix is one that the paper describes, so that its approximations are defined. */
export function isSystem({ services }: Mix): boolean {
  return services.length === 1 && !services[0].guard;
}

/** The inverse of `mixOf`, for a mix that `isSystem`. */
export function systemOf({ servers, capacity, services }: Mix): System {
  const { arrivalRate, serviceRate, signalRate, demand } = services[0];
  return { servers, capacity, arrivalRate, serviceRate, signalRate, demand };
}

/** A guard or services would be ignored, so they are refused, with the name of the function that takes them. */
export function checkUnmixed(system: System, forMixes: string): void {
  checkObject('system', system);
  for (const field of ['services', 'guard'] as const) {
    const value = (system as Partial<Mix & Service>)[field];
    // A guard of 0 is no guard.
    if (value === undefined || (field === 'guard' && value === 0)) continue;
    const advice = `Call ${forMixes} with { servers, capacity, services }; each service may have a guard.`;
    throw new RelsError(field, `A system has no “${field}”. ${advice}`);
  }
}

/** Throws a RelsError that names the first field outside its limits. */
export function checkSystem(system: System, forMixes = 'solveMix'): void {
  checkUnmixed(system, forMixes);
  for (const name of PARAMETER_NAMES) checkParameter(name, system[name]);
  checkDemand(system.demand);
}
