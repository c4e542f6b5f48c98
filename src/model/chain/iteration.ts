/**
 * The chain by iteration on the states that matter, at O(states × demand sizes) a pass.
 * One instance serves a whole sweep: it keeps its state space and starts from its last solutions.
 *
 * A round forecasts which states matter, and how much, and iterates to convergence on them. The result
 * stands only if it bears both forecasts out, and conserves every service. Otherwise it becomes the forecast
 * of another round, with better weights.
 */
import { LevelSums } from '../approximate/level-sums.ts';
import { Anderson } from '../numerics/anderson.ts';
import { sumOf } from '../numerics/sums.ts';
import type { Mix } from '../system/mix.ts';
import { admittedServices, type Profile } from '../system/profile.ts';
import type { Task } from '../task.ts';
import { Balance } from './balance.ts';
import { converge } from './converge.ts';
import { type LevelMeans, summarise, type Summary } from './level-means.ts';
import { measureImbalances, measureLevels, solutionOf } from './measure.ts';
import { Rounds } from './rounds.ts';
import {
  forecastWeights,
  imbalancesOf,
  largest,
  ServiceWeights,
  weightsNotSettled,
} from './service-weights.ts';
import { notConverged, type Solution } from './solution.ts';
import { makeNorm } from './state-norm.ts';
import { StateSpace } from './state-space.ts';
import {
  calibrate,
  type Calibration,
  ceilingOf,
  covers,
  forecastLevels,
  LEAST_METRIC,
  planTruncation,
  type Truncation,
  unite,
} from './truncation.ts';
import { WarmStart } from './warm-start.ts';

/** A third of the promised 1e-6, as truncation, iteration and weights each have an error of their own. */
const TOLERANCE = 3e-7;

/** Several times what the hardest solves that converge need. */
const MAX_ITERATIONS = 10_000;
const MAX_ROUNDS = 150;
const MAX_BUILDS = 12;

/** Iterations × states × the cost of a state, which is its demand sizes and about this many more: up to a minute. */
const MAX_WORK = 3e10;
const COST_OF_UPDATE = 8;

/** A state space is built for this much less error than is allowed, so that it outlasts small changes. */
const MARGIN = 5;

/** A norm is valid for a distribution within the first factor of its own. Within the second it serves once more. */
const NORM_VALID_WITHIN = 3;
const NORM_KEPT_WITHIN = 1.5;

/** The arrivals that truncation cancels may upset a service's balance by this many tolerances. */
const LEAK_ALLOWED = 10;

/** The forecast is redone once a weight has moved by this share. The calibration takes up smaller changes. */
const WEIGHT_DRIFT = 0.1;

export interface IterationOptions {
  /** The relative error allowed in each metric, to truncation and to convergence alike. */
  tolerance?: number;
  /** A later mix of the sweep, with other rates, for the state space to cover as well. */
  ahead?: Mix;
  maxIterations?: number;
  maxRounds?: number;
}

interface Workspace {
  space: StateSpace;
  balance: Balance;
  mixer: Anderson;
  /** The distribution that the mixer's norm was made for, while that may serve the next point too. */
  normFor?: Summary;
}

export class Iteration {
  private workspace: Workspace | undefined;
  private calibration: Calibration | undefined;
  /** How far off the guessed weights were in the last solve. */
  private guessImbalance: number | undefined;
  private readonly warmStart = new WarmStart();
  private readonly search = new ServiceWeights();

  /** The weights of the last round. */
  get weights(): number[] {
    return this.search.weights;
  }

  /** At least one service must be admissible. */
  *solve(mix: Mix, sums: LevelSums, options: IterationOptions = {}): Task<Solution> {
    const {
      tolerance = TOLERANCE,
      ahead = mix,
      maxIterations = MAX_ITERATIONS,
      maxRounds = MAX_ROUNDS,
    } = options;
    const { warmStart, search } = this;
    const { profile } = sums;
    const services = admittedServices(profile, mix);
    warmStart.moveTo(mix);
    const guess = warmStart.guessWeights(services);
    search.start(this.calibration || services.length === 1 ? guess : yield* forecastWeights(mix, sums));
    const rounds = new Rounds(mix, tolerance, this.guessImbalance);
    let forecast = yield* this.forecast(mix, sums);
    // A short step seldom leaves the state space, and the check after the round finds it if it does.
    let need = warmStart.isOnCourse
      ? undefined
      : planTruncation(mix, profile, forecast, tolerance, this.calibration);
    let iterations = 0;

    for (let round = 0, builds = 0; round < maxRounds; round++) {
      if (!this.workspace || !serves(this.workspace.space, mix, profile, need)) {
        // Each forecast that fails is trusted less than the one before.
        const failures = round === 0 ? 0 : Math.max(1, builds);
        if (++builds > MAX_BUILDS) break;
        this.workspace = undefined;
        this.workspace = yield* this.build(
          mix,
          sums,
          forecast,
          tolerance / MARGIN ** (1 + failures ** 2),
          ahead,
        );
        warmStart.guessShapes(this.workspace.space);
      } else {
        if (services.length > 1) yield* this.workspace.space.reweigh(search.weights);
        if (round === 0) warmStart.guessShapes(this.workspace.space);
      }

      const { space, balance, mixer } = this.workspace;
      balance.setRates(services);
      const expected =
        (warmStart.isOnCourse && this.workspace.normFor) || makeNorm(mixer.weights, balance, mix);
      this.workspace.normFor = undefined;
      const left =
        Math.min(
          maxIterations,
          MAX_WORK / (space.length * (profile.cost + COST_OF_UPDATE * services.length)),
        ) - iterations;
      const limit = Math.min(left, rounds.patience);
      const taken = yield* converge(
        balance,
        mixer,
        services,
        expected.means,
        rounds.tolerance(space.states),
        limit,
      );
      iterations += taken ?? limit;
      if (taken === undefined && limit === left) break;

      const levels = measureLevels(balance);
      const found = summarise(mix.servers, levels);
      if (!found.masses.every(Number.isFinite)) break;
      warmStart.remember(space, services, tolerance);
      if (taken === undefined) {
        rounds.patience *= 2;
        continue;
      }

      const settled = rounds.judge(measureImbalances(space, services, found.masses), search, space.states);
      forecast = yield* this.forecast(mix, sums, forecast);
      this.calibration = calibrate(mix, forecast, space, levels, found);
      need = planTruncation(mix, profile, forecast, tolerance, this.calibration);
      if (alike(expected, found, NORM_KEPT_WITHIN)) this.workspace.normFor = expected;
      if (settled && covers(space.truncation, need) && alike(expected, found, NORM_VALID_WITHIN)) {
        // States that were out of range of a double at the first weights may matter at these, and are then missed.
        if (
          services.length > 1 &&
          !(largest(imbalancesOf(services, found.means)) <= LEAK_ALLOWED * tolerance)
        ) {
          this.workspace = undefined;
          continue;
        }
        this.guessImbalance = rounds.firstImbalance;
        const { kind: kernels } = profile.arena;
        return yield* solutionOf(mix, space, found, {
          solver: 'iteration',
          kernels,
          states: space.states,
          iterations,
          residual: mixer.residual,
        });
      }
    }
    throw rounds.imbalance > tolerance ? weightsNotSettled() : notConverged();
  }

  /** The forecast at the present weights. `last` is kept if it still applies. */
  private *forecast(mix: Mix, sums: LevelSums, last?: LevelMeans[]): Task<LevelMeans[]> {
    const { weights } = sums;
    sums.follow(this.search.weights, WEIGHT_DRIFT);
    return last && weights === sums.weights ? last : forecastLevels(mix, sums, yield* sums.cover(mix));
  }

  private *build(
    mix: Mix,
    sums: LevelSums,
    forecast: LevelMeans[],
    error: number,
    ahead: Mix,
  ): Task<Workspace> {
    const { profile } = sums;
    const own = planTruncation(mix, profile, forecast, error, this.calibration);
    let generous = own;
    for (const other of [
      ...(ahead === mix ? [] : [ahead]),
      ...(this.calibration ? [] : [withFewerLosses(mix, ahead)]),
    ]) {
      const levels = forecastLevels(other, sums, yield* sums.cover(other));
      generous = unite(generous, planTruncation(other, profile, levels, error, this.calibration));
    }
    try {
      return yield* workspaceFor(sums, this.search.weights, generous);
    } catch (tooLarge) {
      if (generous === own) throw tooLarge;
      return yield* workspaceFor(sums, this.search.weights, own);
    }
  }
}

/** A first forecast overstates terminations and what guards refuse, and so understates the upper levels. This does not. */
function withFewerLosses(mix: Mix, ahead: Mix): Mix {
  const services = ahead.services.map((service, k) => ({
    ...service,
    guard: 0,
    signalRate: Math.min(service.signalRate, mix.services[k].signalRate) / 2,
  }));
  return { ...ahead, services };
}

/** Takes the place of the last one in the arena. */
function* workspaceFor(
  { profile, end }: LevelSums,
  weights: number[],
  truncation: Truncation,
): Task<Workspace> {
  profile.arena.top = end;
  const space = yield* StateSpace.build(profile, weights, truncation);
  return { space, balance: new Balance(space), mixer: new Anderson(profile.arena, space.length) };
}

function serves(space: StateSpace, mix: Mix, profile: Profile, need: Truncation | undefined): boolean {
  const top = space.windows[space.windows.length - 1].customers;
  return (
    space.profile === profile &&
    top <= mix.servers &&
    (need ? covers(space.truncation, need) : space.truncation.ceiling === ceilingOf(mix, profile))
  );
}

function alike(a: Summary, b: Summary, factor: number): boolean {
  const near = (u: number, v: number): boolean =>
    u <= factor * v + LEAST_METRIC && v <= factor * u + LEAST_METRIC;
  const overlap = sumOf(a.masses, (mass, k) => Math.min(mass, b.masses[k]));
  return (
    near(overlap ** 2, 1) &&
    a.means.every(
      (one, k) => near(one.blocking, b.means[k].blocking) && near(one.signalLoss, b.means[k].signalLoss),
    )
  );
}
