import { RelsError } from '../error.ts';
import { sumOf } from '../numerics/sums.ts';
import { meanDemand } from '../system/demand.ts';
import { type Mix, offeredErlangs } from '../system/mix.ts';
import { isSystem } from '../system/system.ts';

/** Work is counted in multiplications of the vector kernels, not by the clock, so that every machine refuses alike. */
const WORK_IN_SECOND = 1.5e9;

/** A mix can be simulated instead. The paper's system gets longer, as its exact result is what the calculator is for. */
const SECONDS_FOR_MIX = 10;
const SECONDS_FOR_SYSTEM = 60;

/** The work that all solvers together may still spend on one mix. */
export class WorkBudget {
  left: number;
  readonly mix: Mix;

  constructor(mix: Mix, seconds = isSystem(mix) ? SECONDS_FOR_SYSTEM : SECONDS_FOR_MIX) {
    this.mix = mix;
    this.left = seconds * WORK_IN_SECOND;
  }

  /** Throws once the budget is used up. */
  spend(work: number): void {
    this.left -= work;
    if (this.left < 0) throw notConverged(this.mix, 'did not converge within its work budget');
  }
}

/** The error of a solve that gave up. It names overload, the usual cause, where there is any. */
export function notConverged(mix: Mix, what = 'did not converge'): RelsError {
  const { servers, capacity, services } = mix;
  const units = sumOf(services, (one) => offeredErlangs([one]) * meanDemand(one.demand, capacity));
  const load = Math.max(units / capacity, offeredErlangs(services) / servers);
  const times = Number(load.toPrecision(2)).toLocaleString('en-US');
  const cause =
    load >= 2 ? ` It is offered ${times} times the load that fits, and overload slows the solver.` : '';
  return new RelsError(
    'system',
    `The chain ${what}, so it gives no result.${cause} ${advice(mix)}`,
    'not-converged',
  );
}

export function tooLarge(mix: Mix): RelsError {
  const message =
    'The chain would need too much time or memory here. Lower the capacity, the load or the number of demand sizes.';
  return new RelsError('capacity', `${message} ${advice(mix)}`, 'too-large');
}

function advice(mix: Mix): string {
  return isSystem(mix)
    ? 'An approximation or a simulation still works.'
    : 'A simulation (simulateMix) still works.';
}
