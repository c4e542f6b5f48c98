import { type Kernel, makeKernel, TINY } from '../numerics/convolution.ts';
import { type Demand, demandEntries } from './demand.ts';

/** A demand distribution laid against a capacity. Amounts are counted in steps. */
export interface Profile {
  /** Units in a step: the greatest common divisor of the sizes that fit. */
  step: number;
  capacity: number;
  kernel: Kernel;
  /** The probability that a new demand fits, by occupied amount. */
  fits: Float64Array;
  /** The probability that it does not, summed by itself because 1 − fits would lose a small one. */
  misfit: Float64Array;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

export function makeProfile(demand: Demand, units: number): Profile {
  const entries = demandEntries(demand, units).filter((entry) => entry.probability > TINY);
  const fitting = entries.filter((entry) => entry.units <= units);
  const step = fitting.reduce((divisor, entry) => gcd(divisor, entry.units), 0) || 1;
  const capacity = Math.floor(units / step);

  const sizes = new Int32Array(fitting.length);
  const weights = new Float64Array(fitting.length);
  const p = new Float64Array(capacity + 1);
  fitting.forEach((entry, k) => {
    sizes[k] = entry.units / step;
    weights[k] = p[sizes[k]] = entry.probability;
  });

  const fits = new Float64Array(capacity + 1);
  const misfit = new Float64Array(capacity + 1);
  fits[capacity] = p[0];
  misfit[0] = entries.slice(fitting.length).reduce((sum, entry) => sum + entry.probability, 0);
  for (let j = 1; j <= capacity; j++) {
    fits[capacity - j] = fits[capacity - j + 1] + p[j];
    misfit[j] = misfit[j - 1] + p[capacity - j + 1];
  }

  const ratio = demand.kind === 'geometric' ? 1 - demand.p : 0;
  return { step, capacity, kernel: makeKernel(sizes, weights, ratio), fits, misfit };
}
