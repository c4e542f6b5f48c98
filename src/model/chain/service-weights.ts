/**
 * The weights w_k by which the chain guesses whose customer lets go. They must conserve every service:
 * λ_k·(1 − blocking_k) = (μ_k + γ_k·π_k)·N̄_k.
 *
 * Multiplying each by the ratio of the two sides converges, but crawls where (n, r) nearly tells the services
 * apart. So the steps in log w are damped Newton steps. The Jacobian starts as that of services that cannot be told
 * apart, learns by Broyden's update, and carries over along a sweep; only if that stalls is it measured.
 * The weights need not be unique, which is why the imbalance is judged and not they.
 */
import type { RelsError } from '../error.ts';
import { solveLinear } from '../numerics/linear-system.ts';
import { fromLogs, sumOf } from '../numerics/sums.ts';
import type { ServiceMeans } from '../system/metrics.ts';
import type { Mix, Service } from '../system/mix.ts';
import { notConverged } from './work-budget.ts';

/** A step in log w may exceed the plain one up to this size. Longer ones leave the region that the Jacobian saw. */
const MAX_STEP = 2;

/** After a step that did not overshoot, the next may be this much longer. */
const TRUST_GROWTH = 1.5;

/** The damping is the imbalance ÷ MAX_STEP, which bounds a step where the Jacobian is 0, and at most this. */
const MAX_DAMPING = 0.05;

/** The Jacobian is measured after this many steps that have not cut the imbalance to this share. */
const STALLED_STEPS = 3;
const PROGRESS = 0.7;

/** The change in log w that measures a column: far above the noise of a solve, and still nearly linear. */
const PROBE = 0.05;

/** A service whose flows are this close to underflow has nothing left to balance. */
const NEGLIGIBLE_FLOW = 1e-250;

/** log(customers entering ÷ customers leaving), from the two flows. */
export function imbalanceOf(entering: number, leaving: number): number {
  return Math.log(Math.max(NEGLIGIBLE_FLOW, entering) / Math.max(NEGLIGIBLE_FLOW, leaving));
}

/** A lone service has no weight to find. */
export function imbalancesOf(services: Service[], means: ServiceMeans[]): number[] {
  if (services.length === 1) return [0];
  return services.map(({ arrivalRate, serviceRate, signalRate }, k) => {
    const { accepted, signalLoss, meanCustomers } = means[k];
    return imbalanceOf(accepted, ((serviceRate + signalRate * signalLoss) * meanCustomers) / arrivalRate);
  });
}

export function largest(values: number[]): number {
  return Math.max(...values.map(Math.abs));
}

export function weightsNotSettled(mix: Mix): RelsError {
  return notConverged(mix, 'found no weights that conserve every service');
}

interface Point {
  logs: number[];
  imbalance: number[];
}

export class ServiceWeights {
  /** They sum to 1. */
  weights: number[] = [];
  /** Minus the derivatives of the imbalances by log w. */
  private jacobian: number[][] = [];
  private last: Point | undefined;
  /** The column that the present weights measure, if they are a probe beside `last`. */
  private column: number | undefined;
  private best = Infinity;
  private stalls = 0;
  /** The longest step that is trusted. */
  private trustRadius = MAX_STEP;

  /** Begins a search from weights on any scale, given as logarithms. */
  start(logs: number[]): void {
    if (logs.length !== this.weights.length || this.stalls > 0) this.jacobian = [];
    [this.last, this.column, this.best, this.stalls] = [undefined, undefined, Infinity, 0];
    this.trustRadius = MAX_STEP;
    this.weights = weightsFrom(logs);
  }

  /** Moves on from the present weights, which gave this imbalance. Returns the imbalance that is left to remove. */
  improve(imbalance: number[]): number {
    if (this.column === undefined) this.learn({ logs: this.weights.map(Math.log), imbalance });
    else this.measure(this.column, imbalance);

    const { logs, imbalance: left } = this.last!;
    const step =
      this.column === undefined ? this.newtonStep(left) : logs.map((_, k) => (k === this.column ? PROBE : 0));
    this.weights = weightsFrom(logs.map((log, k) => log + step[k]));
    return largest(left);
  }

  /** How far the weights still are from those without this imbalance, as far as is known. */
  distance(imbalance: number[]): number {
    return this.jacobian.length > 0 ? largest(this.newtonStep(imbalance)) : largest(imbalance);
  }

  private newtonStep(imbalance: number[]): number[] {
    const size = largest(imbalance);
    const damping = Math.min(MAX_DAMPING, Math.max(Number.EPSILON, size) / MAX_STEP);
    const damped = this.jacobian.map((row, i) =>
      row.map((entry, k) => entry + (i === k ? damping : 0) + this.weights[k]),
    );
    const step = centred(solveLinear(damped, imbalance));
    const scale = Math.min(
      1,
      (this.trustRadius < MAX_STEP ? this.trustRadius : Math.max(MAX_STEP, size)) / largest(step),
    );
    return step.every(Number.isFinite) ? step.map((value) => scale * value) : imbalance;
  }

  private learn(point: Point): void {
    const { last, weights } = this;
    if (this.jacobian.length === 0)
      this.jacobian = weights.map((_, i) => weights.map((weight, k) => (i === k ? 1 : 0) - weight));
    const step = last ? centred(point.logs.map((log, k) => log - last.logs[k])) : [];
    const squares = sumOf(step, (value) => value * value);
    if (last && squares > 0) {
      // A step from a plateau can land far beyond the root. Halving the radius then makes the search a bisection.
      const overshot =
        sumOf(step, (value, k) => value * point.imbalance[k]) < 0 &&
        largest(point.imbalance) > largest(last.imbalance);
      this.trustRadius = overshot ? largest(step) / 2 : Math.min(MAX_STEP, TRUST_GROWTH * this.trustRadius);
      this.jacobian = this.jacobian.map((row, i) => {
        const miss = last.imbalance[i] - point.imbalance[i] - sumOf(row, (entry, k) => entry * step[k]);
        return row.map((entry, k) => entry + (miss * step[k]) / squares);
      });
    }
    this.last = point;
    const size = largest(point.imbalance);
    if (size < PROGRESS * this.best) [this.best, this.stalls] = [size, 0];
    else if (++this.stalls % STALLED_STEPS === 0) this.column = 0;
  }

  private measure(column: number, imbalance: number[]): void {
    this.jacobian.forEach((row, i) => (row[column] = (this.last!.imbalance[i] - imbalance[i]) / PROBE));
    this.column = column + 1 < imbalance.length ? column + 1 : undefined;
    // Scaling all weights changes nothing, so each row sums to 0. Its diagonal takes up the curvature.
    if (this.column === undefined)
      this.jacobian.forEach((row, i) => (row[i] -= sumOf(row, (entry) => entry)));
  }
}

/** Weights that sum to 1, from logarithms on any scale. */
export function weightsFrom(logs: number[]): number[] {
  return fromLogs(logs).map((weight) => Math.max(NEGLIGIBLE_FLOW, weight));
}

/** Adding one number to every log w changes nothing, so that part of a step is left out of account. */
function centred(values: number[]): number[] {
  const mean = sumOf(values, (value) => value) / values.length;
  return values.map((value) => value - mean);
}
