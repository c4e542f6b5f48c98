import { fillValleys } from '../numerics/valleys.ts';
import type { System } from '../system/system.ts';
import type { LevelMeans, Summary } from './level-means.ts';
import type { StateSpace } from './state-space.ts';

/**
 * Fills `weights` with the relative change in the metrics that a change of each x_n(r) could cause.
 * Convergence is judged in this norm, because an absolute residual says nothing about a metric of 1e-20.
 */
export function weighStates(
  weights: Float64Array,
  { windows, c, rises, loses, profile }: StateSpace,
  system: System,
  levels: LevelMeans[],
  { metrics, masses }: Summary,
): void {
  const perBlocked = inverse(metrics.blocking);
  const perCustomer = inverse(metrics.meanCustomers);
  const perLost = inverse(metrics.signalLoss * metrics.meanCustomers);
  const shares = Float64Array.from(levels, ({ customers: n, misfit, loss }, k) => {
    const blocked = n === system.servers ? 1 : misfit;
    return masses[k] * Math.max(1, n * perCustomer, blocked * perBlocked, n * loss * perLost);
  });
  fillValleys(shares);
  const { misfit } = profile;
  const { serviceRate: μ, signalRate: γ } = system;
  for (let k = 0; k < windows.length; k++) {
    const { customers: n, start, low, count } = windows[k];
    const plain = shares[k];
    const ofRises = Math.max(plain, shares[k + 1] ?? 0) * inverse(levels[k].fits);
    const ofMisfit = masses[k] * perBlocked;
    const ofLoses = masses[k] * n * perLost + (plain * γ) / (μ + γ * levels[k].loss);
    for (let i = start, r = low; i < start + count; i++, r++) {
      const effect = plain + ofRises * rises[i] + ofMisfit * misfit[r] + ofLoses * loses[i];
      weights[i] = 0.5 * Math.sqrt(c[i] * effect);
    }
    fillValleys(weights, start, start + count);
  }
}

function inverse(value: number): number {
  return value > 1e-300 ? 1 / value : 0;
}
