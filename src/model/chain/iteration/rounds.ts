/**
 * How exactly each round of a solve is iterated, and when the weights are good enough. The paper's system has no
 * weights, so each of its rounds is exact. Elsewhere a round need only be more exact than its weights are.
 */
import type { Mix } from '../../system/mix.ts';
import { isSystem } from '../../system/system.ts';
import { largest, ServiceWeights } from '../service-weights.ts';

/** Nothing is known before a cold start. This much gives the sizes of x, which the norm then rests on. */
const FIRST_TOLERANCE = 0.03;

/** A round's tolerance, as a share of the last imbalance. A good step cuts the imbalance about thirty times. */
const TOLERANCE_SHARE = 0.01;

/** Weights that take more rounds than this matter little to the balance, so its noise must be far below the goal. */
const USUAL_ROUNDS = 4;
const NOISE_SHARE = 0.003;

/**
 * Such weights can still matter to a rare loss. So once the services are conserved, they
 * get some more rounds, while the next step would be more than so many tolerances.
 */
const EXTRA_ROUNDS = 6;
const STEP_SLACK = 5;

/** A norm made from a poor x can stall the iteration. After this many iterations, doubling, it is made anew. */
const FIRST_ITERATIONS_FOR_NORM = 40;

/**
 * In a chain with fewer states than this, the error can be far above what the residual suggests. Such chains
 * cost next to nothing, and are solved more exactly in proportion to the square, by up to this factor.
 */
const FEW_STATES = 400;
const LEAST_TOLERANCE_FACTOR = 0.01;

export class Rounds {
  /** The iterations that the next round may take before its norm is renewed. */
  iterationsForNorm: number;
  /** What the weights left at the end of the first round, and of the last. */
  firstImbalance: number | undefined;
  imbalance = 0;
  private readonly goal: number;
  private next: number;
  private count = 0;
  private extra = 0;

  /** `expected` is the first imbalance of the solve before, if this one starts from it. */
  constructor(mix: Mix, goal: number, expected: number | undefined) {
    this.goal = goal;
    this.iterationsForNorm = isSystem(mix) ? Infinity : FIRST_ITERATIONS_FOR_NORM;
    this.next = isSystem(mix)
      ? goal
      : Math.max(goal, Math.min(FIRST_TOLERANCE, FIRST_TOLERANCE * (expected ?? 1)));
  }

  /** The tolerance of the next round, on so many states. */
  tolerance(states: number): number {
    return this.next * toleranceFactor(states);
  }

  /** Takes a round's imbalances. True if they and the round were good enough; if they were not, the weights move on. */
  judge(imbalances: number[], search: ServiceWeights, states: number): boolean {
    const { goal } = this;
    this.imbalance = largest(imbalances);
    this.firstImbalance ??= this.imbalance;
    const exact = this.next <= goal;
    const balanced =
      this.imbalance <= goal &&
      (search.distance(imbalances) <= STEP_SLACK * goal * toleranceFactor(states) ||
        ++this.extra > EXTRA_ROUNDS);
    const left = balanced ? 0 : search.improve(imbalances);
    const floor = balanced || this.count++ < USUAL_ROUNDS ? goal : NOISE_SHARE * goal;
    this.next = Math.min(this.next, Math.max(floor, TOLERANCE_SHARE * left));
    return exact && balanced;
  }
}

function toleranceFactor(states: number): number {
  return Math.max(LEAST_TOLERANCE_FACTOR, Math.min(1, (states / FEW_STATES) ** 2));
}
