import { quote, RelsError } from '../error.ts';
import { checkDemand, type Demand } from './demand.ts';
import { PARAMETER_NAMES, PARAMETER_RANGES } from './parameters.ts';
import { checkRange } from './range.ts';

/** A resource loss system with signals. The three rates share one time unit. */
export interface System {
  /** N: the most customers in service at once. */
  servers: number;
  /** R: the resource units that they share. */
  capacity: number;
  /** λ: Poisson arrivals. */
  arrivalRate: number;
  /** μ: the rate at which a customer's service ends. */
  serviceRate: number;
  /** γ: the rate at which a customer in service must release its units and ask again. */
  signalRate: number;
  demand: Demand;
}

/** Throws a RelsError that names the first field outside its limits. */
export function checkSystem(system: System): void {
  if (typeof system !== 'object' || system === null) {
    throw new RelsError('system', `The system must be an object, not ${quote(system)}.`);
  }
  for (const name of PARAMETER_NAMES) {
    const info = PARAMETER_RANGES[name];
    checkRange(name, system[name], { ...info, label: `${info.label} (${name})` });
  }
  checkDemand(system.demand);
}
