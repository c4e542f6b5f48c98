/**
 * Anderson mixing (Walker and Ni, 2011) for a positive fixed point x = G(x): the next iterate is the
 * combination of the recent values of G whose weighted residual is least.
 *
 * The history outlives a solve. Along a sweep G changes little, so it already spans the slow modes.
 */
import { vectors } from './vectors.ts';

/** How many steps are remembered. The loops below take four at a time. */
const DEPTH = 8;
/** The least squared sine between a step and the newer ones. Far lower values diverge on stiff chains. */
const INDEPENDENT = 1e-5;

export class Anderson {
  /** The factor of each component in the residual's Euclidean norm. */
  readonly weights: Float64Array;
  /** The norm of the last G(x) − x. */
  residual = Infinity;
  /** The norm of what the last mixing added to G(x): the history's estimate of the error. */
  correction = Infinity;

  /** Differences between successive residuals, and values of G. They only steer, so single precision does. */
  private readonly residualSteps: Float32Array[];
  private readonly valueSteps: Float32Array[];
  /** The residual steps' inner products with each other, and with the last residual. */
  private readonly gram = new Float64Array(DEPTH * DEPTH);
  private readonly projections = new Float64Array(DEPTH);
  private readonly column = new Float64Array(DEPTH);
  private readonly work = new Float64Array(DEPTH * DEPTH);
  private readonly right = new Float64Array(DEPTH);
  private readonly input: Float64Array;
  private readonly lastValue: Float64Array;
  private readonly lastResidual: Float32Array;
  private steps = 0;
  private continuing = false;

  constructor(length: number) {
    const all = new Float32Array((2 * DEPTH + 1) * length);
    const single = (k: number): Float32Array => all.subarray(k * length, (k + 1) * length);
    this.residualSteps = Array.from({ length: DEPTH }, (_, k) => single(k));
    this.valueSteps = Array.from({ length: DEPTH }, (_, k) => single(DEPTH + k));
    this.lastResidual = single(2 * DEPTH);
    [this.weights, this.input, this.lastValue] = vectors(3, length);
  }

  /** Begins a solve from x. */
  start(x: Float64Array): void {
    this.input.set(x);
    this.continuing = false;
  }

  /** Drops a history that has stopped helping. */
  forget(): void {
    this.steps = 0;
  }

  /** Given G(input) in x, replaces it by the next input. */
  mix(x: Float64Array): void {
    const { gram, projections, column, residualSteps, valueSteps } = this;
    const slot = this.steps % DEPTH;
    if (this.continuing) this.steps++;
    const used = Math.min(DEPTH, this.steps);
    if (this.continuing) {
      const projection = this.recordStep(x, residualSteps[slot], valueSteps[slot]);
      for (let k = 0; k < used; k += 4) dotFour(residualSteps[slot], residualSteps, k, column);
      for (let k = 0; k < used; k++) {
        gram[k * DEPTH + slot] = gram[slot * DEPTH + k] = column[k];
        projections[k] += column[k];
      }
      projections[slot] = projection;
    } else {
      this.recordFirst(x);
      for (let k = 0; k < used; k += 4) dotFour(this.lastResidual, residualSteps, k, projections);
      this.continuing = true;
    }
    this.fit(used);
    for (let k = 0; k < used; k += 4) subtractFour(x, valueSteps, k, column);
    this.correction = this.keepPositive(x);
  }

  /**
   * Solves the normal equations into `column`, newest step first. A step that newer ones nearly span gets
   * the factor 0: what is left of it is rounding and curvature, which the fit would blow up.
   */
  private fit(size: number): void {
    const { gram, projections, work, right, column } = this;
    const slot = (age: number): number => (this.steps - 1 - age) % DEPTH;
    for (let i = 0; i < size; i++) {
      right[i] = projections[slot(i)];
      for (let j = i; j < size; j++) work[i * DEPTH + j] = gram[slot(i) * DEPTH + slot(j)];
    }
    for (let k = 0; k < size; k++) {
      const pivot = k * DEPTH + k;
      if (!(work[pivot] > INDEPENDENT * gram[slot(k) * DEPTH + slot(k)])) work[pivot] = Infinity;
      for (let i = k + 1; i < size; i++) {
        const ratio = work[k * DEPTH + i] / work[pivot];
        for (let j = i; j < size; j++) work[i * DEPTH + j] -= ratio * work[k * DEPTH + j];
        right[i] -= ratio * right[k];
      }
    }
    column.fill(0);
    for (let k = size - 1; k >= 0; k--) {
      for (let j = k + 1; j < size; j++) right[k] -= work[k * DEPTH + j] * right[j];
      column[slot(k)] = right[k] /= work[k * DEPTH + k];
    }
  }

  private recordFirst(x: Float64Array): void {
    const { weights, input, lastResidual } = this;
    let squares = 0;
    for (let i = 0; i < x.length; i++) {
      const residual = weights[i] * (x[i] - input[i]);
      lastResidual[i] = residual;
      squares += residual * residual;
    }
    this.lastValue.set(x);
    this.residual = Math.sqrt(squares);
  }

  /** Returns the new step's inner product with the new residual. */
  private recordStep(x: Float64Array, residualStep: Float32Array, valueStep: Float32Array): number {
    const { weights, input, lastValue, lastResidual } = this;
    let squares = 0;
    let projection = 0;
    for (let i = 0; i < x.length; i++) {
      const value = x[i];
      const residual = weights[i] * (value - input[i]);
      const step = residual - lastResidual[i];
      residualStep[i] = step;
      valueStep[i] = value - lastValue[i];
      lastResidual[i] = residual;
      lastValue[i] = value;
      squares += residual * residual;
      projection += step * residual;
    }
    this.residual = Math.sqrt(squares);
    return projection;
  }

  /** States of no weight are extrapolated blindly, so each is held within a factor of G(x). */
  private keepPositive(x: Float64Array): number {
    const { weights, input, lastValue } = this;
    let squares = 0;
    for (let i = 0; i < x.length; i++) {
      const value = lastValue[i];
      let mixed = x[i];
      if (mixed < 0.25 * value) mixed = 0.25 * value;
      else if (mixed > 4 * value) mixed = 4 * value;
      x[i] = input[i] = mixed;
      const change = weights[i] * (mixed - value);
      squares += change * change;
    }
    return Math.sqrt(squares);
  }
}

function dotFour(vector: Float32Array, others: Float32Array[], k: number, out: Float64Array): void {
  // prettier-ignore
  const a = others[k], b = others[k + 1], c = others[k + 2], d = others[k + 3];
  // prettier-ignore
  let sa = 0, sb = 0, sc = 0, sd = 0;
  for (let i = 0; i < vector.length; i++) {
    const value = vector[i];
    sa += value * a[i];
    sb += value * b[i];
    sc += value * c[i];
    sd += value * d[i];
  }
  out[k] = sa;
  out[k + 1] = sb;
  out[k + 2] = sc;
  out[k + 3] = sd;
}

function subtractFour(x: Float64Array, others: Float32Array[], k: number, factors: Float64Array): void {
  // prettier-ignore
  const a = others[k], b = others[k + 1], c = others[k + 2], d = others[k + 3];
  // prettier-ignore
  const fa = factors[k], fb = factors[k + 1], fc = factors[k + 2], fd = factors[k + 3];
  for (let i = 0; i < x.length; i++) x[i] -= fa * a[i] + fb * b[i] + (fc * c[i] + fd * d[i]);
}
