/**
 * C_n(r), the probability that n demands add up to r, eq. (2), for n = 0, 1, 2, … In a mix each demand is
 * that of service k with probability w_k.
 *
 * In overload the levels that matter have C_n far below the smallest double, and they descend from entries
 * that are negligible within their own level, so scaling each level does not help. The convolutions
 * therefore run on p_j·e^(−θj), a tilt that is undone afterwards. θ starts at 0; whenever a level nears
 * underflow, θ is chosen anew so that n tilted demands fill the capacity, and the powers are rebuilt.
 */
import { Convolution, type Span } from '../numerics/convolution.ts';
import { PADDING, TINY } from '../numerics/kernels/kernels.ts';
import { findRoot } from '../numerics/root.ts';
import { logSum, sumOf } from '../numerics/sums.ts';
import type { DemandTables } from './demand-tables.ts';
import type { Task } from '../task.ts';

/** Leaves 200 decimal orders between a level's mass and the entries that are dropped. */
const LOG_RETILT_BELOW = Math.log(1e-100);

/** e^(−θ) underflows just beyond this. */
const MAX_TILT = 720;

/** The terms w_k·p_kj·e^(−θj), scaled to sum to 1, and the logarithm of what they summed to. */
function tilted(
  { services }: DemandTables,
  weights: number[],
  theta: number,
): { terms: number[][]; logNorm: number } {
  const logs = services.map(({ sizes, probabilities }, k) =>
    probabilities.map((p, i) => Math.log(weights[k]) + Math.log(p) - theta * sizes[i]),
  );
  const logNorm = logs.flat().reduce(logSum);
  const terms = logs.map((row) => row.map((log) => Math.exp(log - logNorm)).map((p) => (p > TINY ? p : 0)));
  return { terms, logNorm };
}

function tiltToFill(tables: DemandTables, weights: number[], customers: number): number {
  // The half step keeps the target above the smallest size, which no finite tilt reaches.
  const excess = (theta: number): number =>
    sumOf(tilted(tables, weights, theta).terms, (row, k) =>
      sumOf(row, (p, i) => p * tables.services[k].sizes[i]),
    ) -
    (tables.capacity + 0.5) / customers;
  return excess(0) <= 0 ? 0 : findRoot(excess, 0, MAX_TILT, 1e-4);
}

export class ConvolutionPowers {
  /** The current n. */
  level = 0;
  /** The values of r at which C_n is not negligible. */
  readonly span: Span = { low: 0, count: 1 };
  /** The vector of C_n(r) / Σ_{r ≤ R} C_n(r) over the span. The next step overwrites it. */
  shape: number;
  /** log Σ_{r ≤ R} C_n(r) */
  logMass = 0;

  private readonly tables: DemandTables;
  private readonly demands: Convolution[];
  private readonly smallest: number;
  private readonly largest: number;
  /** The tilted power, scaled to sum to 1; and room for the next, and for one service's part of it. */
  private readonly power: number;
  private readonly next: number;
  private readonly part: number;
  private weights: number[] = [];
  private theta = 0;
  private logNorm = 0;
  private logTiltedMass = 0;

  constructor(tables: DemandTables) {
    const { arena, services, capacity } = tables;
    this.tables = tables;
    this.demands = services.map(
      ({ sizes, probabilities, ratio }) => new Convolution(arena, sizes, probabilities, ratio),
    );
    this.smallest = Math.min(...services.map(({ sizes }) => sizes[0]));
    this.largest = Math.max(...services.map(({ sizes }) => sizes[sizes.length - 1]));
    this.shape = this.power = arena.allocate(capacity + 1);
    this.next = arena.allocate(capacity + 1);
    this.part = arena.allocate(capacity + 1);
  }

  /** Goes to level 0 for these weights of the tables' services. */
  restart(weights: number[]): void {
    this.weights = weights;
    this.level = this.logMass = 0;
    this.setTilt(
      0,
      0,
      this.tables.services.map(({ probabilities }, k) => probabilities.map((p) => weights[k] * p)),
    );
  }

  /** Whether one customer more can fit. */
  get hasNext(): boolean {
    return (this.level + 1) * this.smallest <= this.tables.capacity;
  }

  /** Moves to the next level. It pauses only where that takes long. */
  *advance(): Task<void> {
    const level = ++this.level;
    this.multiply();
    if (!(this.untilt() >= LOG_RETILT_BELOW)) {
      const theta = tiltToFill(this.tables, this.weights, level);
      const { terms, logNorm } = tilted(this.tables, this.weights, theta);
      this.setTilt(theta, logNorm, terms);
      for (let n = 0; n < level; n++) {
        this.multiply();
        yield;
      }
      this.untilt();
    }
    if (level % 64 === 0 || this.span.count * this.tables.cost > 10_000) yield;
  }

  private setTilt(theta: number, logNorm: number, terms: number[][]): void {
    const { arena, services } = this.tables;
    this.theta = theta;
    this.logNorm = logNorm;
    this.logTiltedMass = 0;
    this.demands.forEach((demand, k) => demand.setWeights(terms[k], services[k].ratio * Math.exp(-theta)));
    this.span.low = 0;
    this.span.count = 1;
    this.shape = this.power;
    arena.f64.fill(0, this.power, this.power + 1 + PADDING)[this.power] = 1;
  }

  private multiply(): void {
    const { power, next, part, span, demands } = this;
    const { arena, capacity, ones } = this.tables;
    const { f64, kernels } = arena;
    const low = span.low + this.smallest;
    let end = Math.max(0, Math.min(capacity, span.low + span.count - 1 + this.largest) - low + 1);
    for (let k = 0; k < demands.length; k++) {
      demands[k].convolve(power, span, k === 0 ? next : part, low, end);
      if (k > 0) kernels.combine(next, 1, next, 1, part, end);
    }
    let first = 0;
    while (end > 0 && f64[next + end - 1] < TINY) end--;
    while (first < end && f64[next + first] < TINY) first++;
    span.low = low + first;
    span.count = end - first;
    const mass = kernels.dot(next + first, ones, span.count);
    kernels.combine(power, 1 / mass, next + first, 0, ones, span.count);
    for (let i = 0; i < PADDING; i++) f64[power + span.count + i] = 0;
    this.logTiltedMass += Math.log(mass);
  }

  /** Sets `shape` and `logMass`, and returns the logarithm of how far the level is from underflow. */
  private untilt(): number {
    const { theta, power, next, logTiltedMass } = this;
    if (theta === 0) {
      this.logMass = logTiltedMass + this.level * this.logNorm;
      return logTiltedMass;
    }
    const { arena, capacity } = this.tables;
    const { low, count } = this.span;
    const { f64, kernels } = arena;
    const decay = Math.exp(-theta);
    let sum = 0;
    for (let i = count - 1, factor = 1; i >= 0; i--) {
      sum += f64[next + i] = f64[power + i] * factor;
      factor = factor > TINY ? factor * decay : 0;
    }
    kernels.combine(next, 1 / sum, next, 0, power, count);
    this.shape = next;
    const top = low + count - 1;
    this.logMass = logTiltedMass + Math.log(sum) + theta * top + this.level * this.logNorm;
    return logTiltedMass + Math.log(sum) - theta * (capacity - top);
  }
}
