/**
 * Convolution and correlation with a distribution on whole numbers. Both only add and multiply non-negative
 * numbers, so each output is right relative to its own size.
 */
import { Arena } from './kernels/arena.ts';

/** The indices low … low + count − 1 that a row holds values for. */
export interface Span {
  low: number;
  count: number;
}

/** What one step of a geometric recurrence costs, in taps. */
const RECURRENCE_COST = 3;

export class Convolution {
  /** Multiplications for each output. */
  readonly cost: number;
  private readonly arena: Arena;
  private readonly taps: number;
  private readonly offsets: number;
  private readonly weights: number;
  private readonly mirroredOffsets: number;
  private readonly mirroredWeights: number;
  private first = 0;
  private ratio = 0;

  /** `sizes` rise. A `ratio` above 0 says that they are 1, 2, 3, … with weights that fall by that factor. */
  constructor(arena: Arena, sizes: ArrayLike<number>, weights: ArrayLike<number>, ratio: number) {
    const taps = ratio > 0 ? 1 : sizes.length;
    this.arena = arena;
    this.taps = taps;
    this.cost = ratio > 0 ? RECURRENCE_COST : taps;
    this.offsets = arena.allocate(4 * taps);
    this.mirroredOffsets = this.offsets + taps;
    this.weights = this.offsets + 2 * taps;
    this.mirroredWeights = this.offsets + 3 * taps;
    for (let k = 0; k < taps; k++) {
      arena.i32[2 * this.offsets + k] = sizes[k];
      arena.i32[2 * this.mirroredOffsets + taps - 1 - k] = -sizes[k];
    }
    this.setWeights(weights, ratio);
  }

  setWeights(weights: ArrayLike<number>, ratio: number): void {
    const { arena, taps } = this;
    this.first = weights[0];
    this.ratio = ratio;
    for (let k = 0; k < taps; k++)
      arena.f64[this.weights + k] = arena.f64[this.mirroredWeights + taps - 1 - k] = weights[k];
  }

  /** out[r − low] = Σ_j p_j·source(r − j), for `count` values of r. The source needs its padding of zeros. */
  convolve(source: number, span: Span, out: number, low: number, count: number): void {
    const { kernels } = this.arena;
    if (this.ratio > 0)
      kernels.applyGeometric(this.first, this.ratio, 1, source, span.count, low - span.low, out, count);
    else
      kernels.applyTaps(
        this.mirroredOffsets,
        this.mirroredWeights,
        this.taps,
        source,
        span.count,
        low - span.low,
        out,
        count,
      );
  }

  /** out[s − low] = Σ_j p_j·source(s + j), likewise. */
  correlate(source: number, span: Span, out: number, low: number, count: number): void {
    const { kernels } = this.arena;
    if (this.ratio > 0)
      kernels.applyGeometric(this.first, this.ratio, -1, source, span.count, low - span.low, out, count);
    else
      kernels.applyTaps(
        this.offsets,
        this.weights,
        this.taps,
        source,
        span.count,
        low - span.low,
        out,
        count,
      );
  }
}
