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
import type { ServiceMeans } from '../system/metrics.ts';
import type { Mix } from '../system/mix.ts';
import { admittedServices, type Profile } from '../system/profile.ts';
import { isSystem } from '../system/system.ts';
import type { Task } from '../task.ts';
import { Balance } from './balance.ts';
import { converge } from './converge.ts';
import { type LevelMeans, summarise, type Summary } from './level-means.ts';
import { measureHoldings, measureImbalances, measureLevels } from './measure.ts';
import { departingShare, largest, ServiceWeights, weightsNotSettled } from './service-weights.ts';
import { type Diagnostics, metricsOfAll, notConverged, type Solution } from './solution.ts';
import { weighStates } from './state-norm.ts';
import { StateSpace } from './state-space.ts';
import {
  calibrate,
  type Calibration,
  covers,
  forecastLevels,
  planTruncation,
  type Truncation,
  unite,
} from './truncation.ts';
import { WarmStart } from './warm-start.ts';

/** A third of the promised 1e-6, as truncation, iteration and weights each have an error of their own. */
const TOLERANCE = 3e-7;

/** Far more than any solve that converges has needed. */
const MAX_ITERATIONS = 10_000;
const MAX_ROUNDS = 150;
const MAX_BUILDS = 12;

/** Iterations × states × demand sizes: about half a minute. */
const MAX_WORK = 4e10;

/** A state space is built for this much less error than is allowed, so that it outlasts small changes. */
const MARGIN = 5;

/** The norm was made for metrics of about the right size if the forecast was within this factor. */
const FORECAST_FACTOR = 3;

/** While the weights are off, a round need only be this much more exact than they are. */
const ROUND_PRECISION = 0.03;

/** The forecast is redone once a weight has moved by this share. The calibration takes up smaller changes. */
const WEIGHT_DRIFT = 0.1;

/**
 * Chains with fewer states than this are lumpy, so that the error can be far above what the residual suggests. They
 * also cost next to nothing, and are solved more exactly in proportion, by up to this factor.
 */
const FEW_STATES = 400;
const MOST_CARE = 0.01;

const WEIGHT_SLACK = 5;
const EXTRA_ROUNDS = 6;
const USUAL_ROUNDS = 4;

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
}

export class Iteration {
  private workspace: Workspace | undefined;
  private calibration: Calibration | undefined;
  private readonly warmStart = new WarmStart();
  private readonly search = new ServiceWeights();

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
    search.start(warmStart.guessWeights(services));
    // Outside the paper's system the norm rests on x, of which a first, rough round gives the size.
    let roundTolerance = isSystem(mix)
      ? tolerance
      : Math.max(tolerance, warmStart.isCold ? ROUND_PRECISION : ROUND_PRECISION * this.firstImbalance);
    let forecast = yield* this.forecast(mix, sums);
    let need = planTruncation(mix, profile, forecast, tolerance, this.calibration);
    // prettier-ignore
    let iterations = 0, builds = 0, imbalance = 0, extraRounds = 0;

    for (let round = 0; round < maxRounds; round++) {
      if (this.workspace && serves(this.workspace.space, mix, profile, need)) {
        const { space } = this.workspace;
        if (services.length > 1) yield* space.reweigh(search.weights);
        if (round === 0) warmStart.guessShapes(space);
      } else {
        if (builds === MAX_BUILDS) break;
        // Each forecast that fails is trusted less than the one before.
        const error = tolerance / MARGIN ** (1 + Math.max(builds, Math.sign(round)) ** 2);
        builds++;
        this.workspace = undefined;
        const space = yield* this.build(mix, sums, forecast, error, ahead);
        this.workspace = {
          space,
          balance: new Balance(space),
          mixer: new Anderson(profile.arena, space.length),
        };
        warmStart.guessShapes(space);
      }

      const { space, balance, mixer } = this.workspace;
      const care = Math.max(MOST_CARE, Math.min(1, (space.states / FEW_STATES) ** 2));
      balance.setRates(services);
      const guessed = measureLevels(balance);
      const expected = summarise(mix.servers, guessed);
      weighStates(mixer.weights, balance, mix, guessed, expected);
      const limit = Math.min(maxIterations, MAX_WORK / (space.length * profile.cost)) - iterations;
      const its = yield* converge(balance, mixer, services, expected.means, roundTolerance * care, limit);
      iterations += its;

      const levels = measureLevels(balance);
      const found = summarise(mix.servers, levels);
      if (!found.masses.every(Number.isFinite)) break;
      warmStart.remember(space, services);
      const errors = measureImbalances(space, services, found.masses);
      imbalance = largest(errors);
      if (round === 0) this.firstImbalance = imbalance;
      // Where the weights matter little to the balance they may still matter to a rare loss, so they get more rounds.
      const balanced =
        imbalance <= tolerance &&
        (search.distance(errors) <= WEIGHT_SLACK * tolerance * care || ++extraRounds > EXTRA_ROUNDS);
      const precise = roundTolerance <= tolerance;
      const left = balanced ? 0 : search.improve(errors);
      const floor = round < USUAL_ROUNDS || balanced ? tolerance : ROUND_PRECISION * tolerance * 0.1;
      roundTolerance = Math.min(roundTolerance, Math.max(floor, ROUND_PRECISION * 0.3 * left));

      forecast = yield* this.forecast(mix, sums, forecast);
      this.calibration = calibrate(mix, forecast, space, levels, found);
      need = planTruncation(mix, profile, forecast, tolerance, this.calibration);
      if (precise && balanced && covers(space.truncation, need) && alike(expected.means, found.means)) {
        const diagnostics = {
          solver: 'iteration',
          kernels: profile.arena.kind,
          states: space.states,
          iterations,
          residual: mixer.residual,
        } as const;
        return yield* solutionOf(mix, space, found, diagnostics);
      }
    }
    throw imbalance > tolerance ? weightsNotSettled() : notConverged();
  }

  /** How far off the guessed weights were in the last solve. */
  private firstImbalance = 1;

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
  ): Task<StateSpace> {
    const { profile } = sums;
    const own = planTruncation(mix, profile, forecast, error, this.calibration);
    const others = ahead === mix ? [] : [ahead];
    if (!this.calibration) {
      // A first forecast overstates terminations and what guards refuse, and so understates the upper levels.
      const services = ahead.services.map((service, k) => ({
        ...service,
        guard: 0,
        signalRate: Math.min(service.signalRate, mix.services[k].signalRate) / 2,
      }));
      others.push({ ...ahead, services });
    }
    let generous = own;
    for (const other of others) {
      const levels = forecastLevels(other, sums, yield* sums.cover(other));
      generous = unite(generous, planTruncation(other, profile, levels, error, this.calibration));
    }
    for (const truncation of [generous, own]) {
      try {
        profile.arena.top = sums.end;
        return yield* StateSpace.build(profile, this.search.weights, truncation);
      } catch (error) {
        if (truncation === own) throw error;
      }
    }
    throw notConverged();
  }
}

function serves(space: StateSpace, mix: Mix, profile: Profile, need: Truncation): boolean {
  const top = space.windows[space.windows.length - 1].customers;
  return space.profile === profile && top <= mix.servers && covers(space.truncation, need);
}

function alike(a: ServiceMeans[], b: ServiceMeans[]): boolean {
  const near = (u: number, v: number): boolean =>
    u <= FORECAST_FACTOR * v + 1e-280 && v <= FORECAST_FACTOR * u + 1e-280;
  return a.every((one, k) => near(one.blocking, b[k].blocking) && near(one.signalLoss, b[k].signalLoss));
}

function* solutionOf(
  mix: Mix,
  space: StateSpace,
  { means, masses, serversFull }: Summary,
  diagnostics: Diagnostics,
): Task<Solution> {
  const { windows, profile, x, c } = space;
  // In overload few states admit anyone, and the departures give that share more exactly.
  admittedServices(profile, mix).forEach(
    (service, k) => (means[k].accepted = departingShare(service, means[k])),
  );
  if (means.length > 1)
    (yield* measureHoldings(space, masses)).forEach((held, k) => (means[k].meanOccupied = held));
  return {
    metrics: metricsOfAll(mix, profile.services, means),
    serversFull,
    diagnostics,
    *visit(visitor) {
      for (const [k, { customers, start, low, count }] of windows.entries()) {
        const { f64 } = profile.arena;
        for (let i = 0; i < count; i++)
          visitor(customers, (low + i) * profile.step, masses[k] * f64[c + start + i] * f64[x + start + i]);
        yield;
      }
    },
  };
}
