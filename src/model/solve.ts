/** The public functions that give metrics. The paper's system is solved as a mix of one service. */
import { checkChoice, quote, RelsError } from './error.ts';
import { MixSolver } from './mix-solver.ts';
import { checkDemand, copyDemand } from './system/demand.ts';
import { checkChain, type Method, METHOD_NAMES } from './system/methods.ts';
import type { Metrics, MixMetrics } from './system/metrics.ts';
import { checkMix, checkParameter, type Mix } from './system/mix.ts';
import {
  checkTarget,
  type Parameter,
  PARAMETER_NAMES,
  setParameter,
  type Target,
} from './system/parameters.ts';
import { mixSlips, systemSlips, type Warned, withWarnings } from './system/slips.ts';
import { checkSystem, checkUnmixed, mixOf, type System, systemOf } from './system/system.ts';
import { finish } from './task.ts';

function solveOne(mix: Mix, method: Method): MixMetrics {
  return finish(MixSolver.lend((solver) => solver.metrics([mix], 0, method)));
}

function solveEach<Result>(
  mixes: Mix[],
  method: Method,
  report: (metrics: MixMetrics) => Result,
): Iterable<Result> {
  return {
    [Symbol.iterator]: () =>
      MixSolver.lend(function* (solver) {
        for (let index = 0; index < mixes.length; index++)
          yield report(finish(solver.metrics(mixes, index, method)));
      }) as Iterator<Result>,
  };
}

function copyMix(mix: Mix): Mix {
  return { ...mix, services: mix.services.map((one) => ({ ...one, demand: copyDemand(one.demand) })) };
}

function listOf(values: Iterable<number>): number[] {
  if (typeof values?.[Symbol.iterator] !== 'function') {
    throw new RelsError('values', `The values must be a list of numbers, not ${quote(values)}.`);
  }
  return [...values];
}

/**
 * The stationary metrics of a system, by the exact method or one of the paper's two approximations.
 * Exact results are right to a relative 1e-6. Throws a RelsError for bad input, for a system too large
 * for the exact method, and where that method does not converge.
 */
export function solve(system: System, method: Method): Metrics & Warned {
  checkSystem(system);
  checkChoice('method', method, METHOD_NAMES);
  return withWarnings(solveOne(mixOf(system), method).overall, systemSlips(system));
}

/**
 * The metrics for each value of one parameter, computed as they are asked for. Neighbouring values help
 * each other, so this is several times faster than calling `solve` for each. Input is checked and copied
 * at once, so a later change to it has no effect.
 */
export function sweep(
  system: System,
  parameter: Parameter,
  values: Iterable<number>,
  method: Method,
): Iterable<Metrics & Warned> {
  checkChoice('parameter', parameter, PARAMETER_NAMES);
  checkChoice('method', method, METHOD_NAMES);
  checkUnmixed(system, 'sweepMix');
  checkDemand(system.demand);
  const copy = copyMix(mixOf(system));
  // The system's own value of the swept parameter is never used, so it need not be valid.
  const mixes = listOf(values).map((value) => setParameter(copy, { parameter }, value));
  for (const mix of mixes) checkSystem(systemOf(mix));
  const slips = systemSlips(system);
  return solveEach(mixes, method, (metrics) => withWarnings(metrics.overall, slips));
}

/**
 * The metrics of each service and of all together, by the chain. That is the paper's exact method for one service
 * without a guard. It is the real system without signals and guards, and where every service has one size, there are
 * at most two sizes, and services of one size have one μ. Otherwise it is an estimate: see `simulateMix`.
 * Unequal priorities, and sources in a mix of several services, are refused: they can only be simulated.
 */
export function solveMix(mix: Mix): MixMetrics & Warned {
  checkMix(mix);
  checkChain(mix, 'simulateMix');
  return withWarnings(solveOne(mix, 'exact'), mixSlips(mix));
}

/** As `sweep`, along a field of the mix or of one service, or along `load`, a factor on every arrival rate. */
export function sweepMix(mix: Mix, target: Target, values: Iterable<number>): Iterable<MixMetrics & Warned> {
  checkMix(mix);
  checkTarget(mix, target);
  checkChain(mix, 'simulateMix');
  const copy = copyMix(mix);
  const list = listOf(values);
  const mixes = list.map((value) => setParameter(copy, target, value));
  if (target.parameter === 'load') for (const value of list) checkParameter('load', value);
  mixes.forEach(checkMix);
  const slips = mixSlips(mix);
  return solveEach(mixes, 'exact', (metrics) => withWarnings(metrics, slips));
}
