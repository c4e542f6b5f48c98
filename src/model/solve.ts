import { checkChoice, quote, RelsError } from './error.ts';
import { Solver } from './sweeper.ts';
import { type Method, METHOD_NAMES } from './system/methods.ts';
import type { Metrics } from './system/metrics.ts';
import { type Parameter, PARAMETER_NAMES } from './system/parameters.ts';
import { checkSystem, type System } from './system/system.ts';
import { finish } from './task.ts';

/**
 * The stationary metrics of a system, by the exact method or one of the paper's two approximations.
 * Exact results are right to a relative 1e-6. Throws a RelsError for bad input, for a system too large
 * for the exact method, and where that method does not converge.
 */
export function solve(system: System, method: Method): Metrics {
  checkSystem(system);
  checkChoice('method', method, METHOD_NAMES);
  return finish(new Solver().metrics([system], 0, method));
}

/**
 * The metrics for each value of one parameter, computed as they are asked for. Neighbouring values help
 * each other, so this is several times faster than calling `solve` for each. Input is checked at once.
 */
export function sweep(
  system: System,
  parameter: Parameter,
  values: Iterable<number>,
  method: Method,
): Iterable<Metrics> {
  checkChoice('parameter', parameter, PARAMETER_NAMES);
  checkChoice('method', method, METHOD_NAMES);
  if (typeof values?.[Symbol.iterator] !== 'function') {
    throw new RelsError('values', `The values must be a list of numbers, not ${quote(values)}.`);
  }
  const systems = Array.from(values, (value) => ({ ...system, [parameter]: value }));
  systems.forEach((one) => checkSystem(one, 'sweepMix'));
  return {
    *[Symbol.iterator]() {
      const solver = new Solver();
      for (let index = 0; index < systems.length; index++)
        yield finish(solver.metrics(systems, index, method));
    },
  };
}
