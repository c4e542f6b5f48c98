/**
 * The tuned iteration: a fast way to solve the chain of `../transitions.ts` while its rates are constant, but for
 * the idle sources. It keeps only the states that matter, and a pass over them costs O(states × demand sizes).
 * One instance serves a whole sweep: it keeps its state space and starts from its last solutions.
 *
 * A round forecasts which states matter, and how much, and iterates to convergence on them. The result stands only
 * if it bears both forecasts out and conserves every service. Otherwise it corrects them for another round.
 */
import { admittedServices } from '../../approximate/demand-tables.ts';
import type { LevelSums } from '../../approximate/level-sums.ts';
import { sumOf } from '../../numerics/sums.ts';
import type { Mix } from '../../system/mix.ts';
import type { Task } from '../../task.ts';
import { imbalancesOf, largest, ServiceWeights, weightsNotSettled } from '../service-weights.ts';
import type { Solution } from '../solution.ts';
import { notConverged, WorkBudget } from '../work-budget.ts';
import { converge } from './converge.ts';
import { calibrate, type Calibration, forecastLevels, forecastWeights } from './forecast.ts';
import { LEAST_METRIC, type LevelMeans, summarise, type Summary } from './level-means.ts';
import { measureImbalances, measureLevels, solutionOf } from './measure.ts';
import { Rounds } from './rounds.ts';
import { makeNorm } from './state-norm.ts';
import { covers, planTruncation } from './truncation.ts';
import { WarmStart } from './warm-start.ts';
import type { Truncation } from './windows.ts';
import { buildWorkspace, serves, type Workspace } from './workspace.ts';

/** A third of the promised 1e-6, as truncation, iteration and weights each have an error of their own. */
const TOLERANCE = 3e-7;

/** Several times what the hardest solves that converge need. */
const MAX_ITERATIONS = 10_000;
const MAX_ROUNDS = 150;
const MAX_BUILDS = 12;

/** A state space is built for this much less error than is allowed, so that it outlasts small changes. */
const MARGIN = 5;

/** A norm is valid for a distribution within this factor of the one that it was made for. */
const NORM_VALID_WITHIN = 3;

/** The arrivals that truncation cancels may upset a service's balance by this many tolerances. */
const MAX_CANCELLED_FLOW = 10;

/** What a round costs besides its iterations, in passes over the states. */
const PASSES_OF_ROUND = 5;

export interface IterationOptions {
  /** The relative error allowed in each metric, to truncation and to convergence alike. */
  tolerance?: number;
  /** A later mix of the sweep, with other rates, for the state space to cover as well. */
  ahead?: Mix;
  budget?: WorkBudget;
  maxIterations?: number;
  maxRounds?: number;
}

/** One solve, and how far it has come. */
interface Run extends Required<IterationOptions> {
  mix: Mix;
  sums: LevelSums;
  rounds: Rounds;
  forecast: LevelMeans[];
  /** The states that matter, by the forecast. */
  need: Truncation;
  builds: number;
  iterations: number;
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
    const run = yield* this.begin(mix, sums, options);
    const services = admittedServices(sums.tables, mix);

    for (let round = 0; round < run.maxRounds; round++) {
      // 1. Truncate: have the states that the forecast needs, at the present weights.
      const { space, balance, mixer } = yield* this.prepareStates(run, round);
      balance.setRates(services);
      run.budget.spend(PASSES_OF_ROUND * balance.workOfPass);

      // 2. Iterate, until the change is small in a norm that weights each state by its effect on the metrics.
      const expected = makeNorm(mixer.weights, balance, mix);
      const converged = yield* this.iterate(run, expected);

      // 3. Measure the result, and keep it as the start of the next round or solve.
      const levels = measureLevels(balance);
      const found = summarise(mix.servers, levels);
      if (!found.masses.every(Number.isFinite)) break;
      this.warmStart.remember(space, services, run.tolerance);
      if (!converged) continue;

      // 4. Correct the weights and the forecast by it.
      const imbalances = measureImbalances(space, services, found.masses);
      const balanced = run.rounds.judge(imbalances, this.search, space.states);
      yield* this.correctForecast(run, levels, found);

      // 5. Accept it if the weights, the truncation and the norm all hold.
      if (balanced && covers(space.truncation, run.need) && alike(expected, found)) {
        if (keepsAllFlows(run, found)) return yield* this.conclude(run, found);
        this.workspace = undefined;
      }
    }
    throw failureOf(run);
  }

  /** Guesses the weights, and forecasts at them. */
  private *begin(mix: Mix, sums: LevelSums, options: IterationOptions): Task<Run> {
    const { tolerance = TOLERANCE, ahead = mix, budget = new WorkBudget(mix) } = options;
    const { maxIterations = MAX_ITERATIONS, maxRounds = MAX_ROUNDS } = options;
    const services = admittedServices(sums.tables, mix);
    this.warmStart.moveTo(mix);
    const guess = this.warmStart.guessWeights(services);
    this.search.start(this.calibration || services.length === 1 ? guess : yield* forecastWeights(mix, sums));

    sums.follow(this.weights, 0);
    const forecast = yield* forecastLevels(mix, sums);
    const need = planTruncation(mix, sums.tables, forecast, tolerance, this.calibration);
    const rounds = new Rounds(mix, tolerance, this.guessImbalance);
    return {
      mix,
      sums,
      tolerance,
      ahead,
      budget,
      maxIterations,
      maxRounds,
      rounds,
      forecast,
      need,
      builds: 0,
      iterations: 0,
    };
  }

  /** Keeps the last state space if it serves, and else builds one. Its shapes are the best guess so far. */
  private *prepareStates(run: Run, round: number): Task<Workspace> {
    const { mix, sums, ahead, forecast, need } = run;
    const { weights, calibration } = this;
    if (this.workspace && serves(this.workspace, mix, sums, need)) {
      if (weights.length > 1) yield* this.workspace.space.reweigh(weights);
      if (round > 0) return this.workspace;
    } else {
      // Each forecast that fails is trusted less than the one before.
      const failures = round === 0 ? 0 : Math.max(1, run.builds);
      const error = run.tolerance / MARGIN ** (1 + failures ** 2);
      if (++run.builds > MAX_BUILDS) throw failureOf(run);
      this.workspace = undefined;
      this.workspace = yield* buildWorkspace({ mix, ahead, sums, weights, forecast, calibration, error });
    }
    this.warmStart.guessShapes(this.workspace.space);
    return this.workspace;
  }

  /** False if the round ran out of iterations, so that the next must renew the norm. */
  private *iterate(run: Run, expected: Summary): Task<boolean> {
    const { mix, sums, rounds, budget } = run;
    const workspace = this.workspace!;
    const limit = Math.min(run.maxIterations - run.iterations, rounds.iterationsForNorm);
    const tolerance = rounds.tolerance(workspace.space.states);
    const services = admittedServices(sums.tables, mix);
    const taken = yield* converge(workspace, services, expected.means, { tolerance, limit, budget });
    run.iterations += taken ?? limit;
    if (taken !== undefined) return true;
    if (run.iterations >= run.maxIterations) throw failureOf(run);
    rounds.iterationsForNorm *= 2;
    return false;
  }

  private *correctForecast(run: Run, levels: LevelMeans[], found: Summary): Task<void> {
    const { mix, sums } = run;
    if (sums.follow(this.weights, 0)) run.forecast = yield* forecastLevels(mix, sums);
    this.calibration = calibrate(mix, run.forecast, this.workspace!.space, levels, found);
    run.need = planTruncation(mix, sums.tables, run.forecast, run.tolerance, this.calibration);
  }

  private conclude({ mix, sums, rounds, iterations }: Run, found: Summary): Task<Solution> {
    const { space, mixer } = this.workspace!;
    this.guessImbalance = rounds.firstImbalance;
    return solutionOf(mix, space, found, {
      solver: 'iteration',
      kernels: sums.tables.arena.kind,
      states: space.states,
      iterations,
      residual: mixer.residual,
    });
  }
}

function failureOf({ mix, rounds, tolerance }: Run): Error {
  return rounds.imbalance > tolerance ? weightsNotSettled(mix) : notConverged(mix);
}

/**
 * Whether the transitions that truncation cancels are negligible, so that each service is conserved without them.
 * States that were out of range of a double at the first weights may matter at the last.
 */
function keepsAllFlows({ mix, sums, tolerance }: Run, { means }: Summary): boolean {
  return largest(imbalancesOf(admittedServices(sums.tables, mix), means)) <= MAX_CANCELLED_FLOW * tolerance;
}

/** Whether a norm that was made for one distribution is valid for the other. */
function alike(a: Summary, b: Summary): boolean {
  const near = (u: number, v: number): boolean =>
    u <= NORM_VALID_WITHIN * v + LEAST_METRIC && v <= NORM_VALID_WITHIN * u + LEAST_METRIC;
  const overlap = sumOf(a.masses, (mass, k) => Math.min(mass, b.masses[k]));
  return (
    near(overlap ** 2, 1) &&
    a.means.every(
      (one, k) => near(one.blocking, b.means[k].blocking) && near(one.signalLoss, b.means[k].signalLoss),
    )
  );
}
