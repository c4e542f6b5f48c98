/** Zeros that a row must have on either side, and spare cells after an output: the sums work in blocks. */
export const PADDING = 8;

/** Probabilities below this count as zero. Subnormal numbers, which lie further down, are very slow. */
export const TINY = 1e-300;

/** How many steps Anderson mixing remembers. `simd.as.ts` is unrolled for this number. */
export const DEPTH = 8;

/** Where `solveLevel` puts the inner products of x with c, upward and downward. */
export const LEVEL_SUMS = { total: 0, rising: 1, falling: 2, length: 3 } as const;

/** One level's balance equations, given what flows in. `chain/iteration/balance.ts` explains the vectors and rows. */
export interface LevelEquations {
  /** The first of five vectors that lie `length` apart: x, c, gain, upward and downward. */
  x: number;
  length: number;
  /** The level has this many states, from r = `low` on. */
  count: number;
  low: number;
  /** The first of four rows for each service, `stride` apart: granted, released, asking and leaving. */
  rows: number;
  stride: number;
  /** Two numbers for each service: its rates of arrivals and of signals. */
  rates: number;
  services: number;
  /** Factors on the departures from the level above, and on the arrivals and signalled customers that ask from here. */
  departureScale: number;
  arrivalScale: number;
  signalScale: number;
  /** Room for LEVEL_SUMS. */
  sums: number;
}

/**
 * The loops that the solver spends its time in. `plain.ts` defines what they compute, and `simd.as.ts` computes
 * the same with vector instructions. A vector is given as the index of its first double in the arena.
 */
export interface Kernels {
  /** out[i] = Σ_k weights[k]·source[i + shift + offsets[k]]. The offsets are rising 32-bit integers. */
  applyTaps(
    offsets: number,
    weights: number,
    taps: number,
    source: number,
    length: number,
    shift: number,
    out: number,
    count: number,
  ): void;
  /** out[i] = Σ_{j ≥ 1} first·ratio^(j−1)·source[i + shift − direction·j], for a direction of ±1. */
  applyGeometric(
    first: number,
    ratio: number,
    direction: number,
    source: number,
    length: number,
    shift: number,
    out: number,
    count: number,
  ): void;

  dot(a: number, b: number, count: number): number;
  /** out = α·a + β·b, or 0 where that is below TINY. */
  combine(out: number, α: number, a: number, β: number, b: number, count: number): void;
  /** out = α·a·b, element by element. */
  multiply(out: number, α: number, a: number, b: number, count: number): void;
  /** out = a/b, or 0 where b is too small to divide by. */
  divide(out: number, a: number, b: number, count: number): void;
  /** out = Σ_k factors[k]·(the k-th of `terms` vectors, `count` apart from `first` on), and at least floor·least. */
  blend(
    out: number,
    first: number,
    factors: number,
    terms: number,
    floor: number,
    least: number,
    count: number,
  ): void;
  squareRoot(values: number, count: number): void;

  /** Writes x, each service's row `asking`, and the sums. */
  solveLevel(level: LevelEquations): void;

  /**
   * Anderson mixing, first half; see `anderson.ts` for the layout of `history`. Records the step to x in `slot`,
   * or with a slot below 0 only x itself. Into `out` go the inner products of the new residual step, or else of
   * the residual, with the DEPTH steps, and then that of the two with each other. Returns the residual's norm.
   */
  recordStep(x: number, history: number, length: number, slot: number, out: number): number;
  /** Second half: takes the value steps times `factors` off x. */
  extrapolate(x: number, history: number, length: number, factors: number): void;
}
