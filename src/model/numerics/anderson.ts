/**
 * Anderson mixing (Walker and Ni, 2011) for a positive fixed point x = G(x): the next iterate is the
 * combination of the recent values of G whose weighted residual is least.
 *
 * The history outlives a solve. Along a sweep G changes little, so it already spans the slow modes.
 */
import { Arena } from './kernels/arena.ts';
import { DEPTH } from './kernels/kernels.ts';

/** The least squared sine between a step and the newer ones. Far lower values diverge on stiff chains. */
const INDEPENDENT = 1e-5;

export class Anderson {
  /** The factor of each component in the residual's Euclidean norm. */
  readonly weights: number;
  /** The norm of the last G(x) − x. */
  residual = Infinity;

  private readonly arena: Arena;
  private readonly length: number;
  /** DEPTH + 1 numbers, passed to and from the kernels. */
  private readonly column: number;
  /** The residual steps' inner products with each other, and with the last residual. */
  private readonly gram = new Float64Array(DEPTH * DEPTH);
  private readonly projections = new Float64Array(DEPTH);
  private readonly work = new Float64Array(DEPTH * DEPTH);
  private readonly right = new Float64Array(DEPTH);
  private steps = 0;
  private continuing = false;

  /**
   * `length` is a multiple of 4. The history is the weights, the last input and the last G(x), and then in single
   * precision, as they only steer: the last residual, DEPTH steps of the residual and DEPTH steps of G.
   */
  constructor(arena: Arena, length: number) {
    this.arena = arena;
    this.length = length;
    this.weights = arena.allocate(3 * length + ((1 + 2 * DEPTH) * length) / 2);
    this.column = arena.allocate(DEPTH + 1);
  }

  /** Begins a solve from x. */
  start(x: number): void {
    this.arena.f64.copyWithin(this.weights + this.length, x, x + this.length);
    this.continuing = false;
  }

  /** Drops a history that has stopped helping. */
  forget(): void {
    this.steps = 0;
  }

  /** Given G(input) in x, replaces it by the next input. */
  mix(x: number): void {
    const { gram, projections, column, length, weights: history } = this;
    const { f64, kernels } = this.arena;
    const slot = this.continuing ? this.steps++ % DEPTH : -1;
    const used = Math.min(DEPTH, this.steps);
    this.residual = kernels.recordStep(x, history, length, slot, column);
    for (let k = 0; k < used; k++) {
      if (slot >= 0) gram[k * DEPTH + slot] = gram[slot * DEPTH + k] = f64[column + k];
      projections[k] = (slot >= 0 ? projections[k] : 0) + f64[column + k];
    }
    if (slot >= 0) projections[slot] = f64[column + DEPTH];
    this.continuing = true;
    this.fit(used);
    kernels.extrapolate(x, history, length, column);
  }

  /**
   * Solves the normal equations into `column`, newest step first. A step that newer ones nearly span gets
   * the factor 0: what is left of it is rounding and curvature, which the fit would blow up.
   */
  private fit(size: number): void {
    const { gram, projections, work, right, column } = this;
    const { f64 } = this.arena;
    const newest = this.steps - 1;
    for (let i = 0; i < size; i++) {
      const slot = (newest - i) % DEPTH;
      right[i] = projections[slot];
      for (let j = i; j < size; j++) work[i * DEPTH + j] = gram[slot * DEPTH + ((newest - j) % DEPTH)];
    }
    for (let k = 0; k < size; k++) {
      const pivot = k * DEPTH + k;
      if (!(work[pivot] > INDEPENDENT * gram[((newest - k) % DEPTH) * (DEPTH + 1)])) work[pivot] = Infinity;
      for (let i = k + 1; i < size; i++) {
        const ratio = work[k * DEPTH + i] / work[pivot];
        for (let j = i; j < size; j++) work[i * DEPTH + j] -= ratio * work[k * DEPTH + j];
        right[i] -= ratio * right[k];
      }
    }
    for (let k = 0; k < DEPTH; k++) f64[column + k] = 0;
    for (let k = size - 1; k >= 0; k--) {
      for (let j = k + 1; j < size; j++) right[k] -= work[k * DEPTH + j] * right[j];
      f64[column + ((newest - k) % DEPTH)] = right[k] /= work[k * DEPTH + k];
    }
  }
}
