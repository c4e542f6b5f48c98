/**
 * The paper's two approximations. Both replace the system by one without signals, to which signalled
 * customers return as extra arrivals: its load is ρ = (λ + γ·N̄)/(μ + γ), and N̄ solves eq. (26).
 * The paper iterates that equation, which crawls when γ ≫ μ; a bracketing search does not.
 */
import { findRoot } from '../numerics/root.ts';
import type { Approximation } from '../system/methods.ts';
import type { Metrics } from '../system/metrics.ts';
import type { Mix } from '../system/mix.ts';
import { systemOf } from '../system/system.ts';
import type { Task } from '../task.ts';
import type { LevelSums } from './level-sums.ts';
import { productForm, type ProductForm } from './product-form.ts';

export function* approximate(mix: Mix, method: Approximation, sums: LevelSums): Task<Metrics> {
  const { servers, arrivalRate: λ, serviceRate: μ, signalRate: γ } = systemOf(mix);
  const top = yield* sums.cover(mix);

  const formAt = (customers: number): ProductForm =>
    productForm(sums.levels, top, servers, (λ + γ * customers) / (μ + γ));
  const customersIn = (form: ProductForm): number =>
    (λ * form.accepted) / (μ + γ * (method === 'new' ? form.lossAtDepartures : form.blocking));

  const fixedPoint = γ === 0 ? 0 : findRoot((n) => customersIn(formAt(n)) - n, 0, λ / μ, 1e-14);
  const form = formAt(fixedPoint);
  const { blocking, accepted, meanOccupied } = form;
  const signalLoss = method === 'new' ? form.lossAtDepartures : form.lossOverTime;
  const meanCustomers = customersIn(form);
  // The old method does not conserve customers, so its terminations are counted from its signals, eq. (11).
  const terminated = ((γ * meanCustomers) / λ) * signalLoss;
  return {
    blocking: Math.min(1, blocking),
    termination: accepted > 0 ? Math.min(1, terminated / accepted) : 0,
    terminationOffered: Math.min(1, terminated),
    signalLoss: Math.min(1, signalLoss),
    meanCustomers,
    meanOccupied,
  };
}
