/** What a simulated search is asked, and what it answers. */
import type { Estimates } from '../../simulation/estimates.ts';
import type { Simulator } from '../../simulation/stream.ts';
import type { Warned } from '../../system/slips.ts';
import type { Task } from '../../task.ts';
import type { Axis } from '../axis.ts';
import type { Loss, NotFound, Resource } from '../goal.ts';
import type { Bound, Constraint, LimitName, Reading } from '../limits.ts';
import type { Named, Terms } from '../reason.ts';
import type { Losses } from './assessment.ts';

/** Where to look, and what is known beforehand of how the losses change there. */
export interface Course {
  axis: Axis;
  start: number;
  /** The share of a value that changes a loss about twofold. */
  leap: number;
  /** False where the losses may fall in stairs or ripple, so that no line fits them. */
  smooth: boolean;
  /** Whether the losses may change so slowly that the usual precision leaves a wide range. */
  slowLosses?: boolean;
  /** Whether values on the safe side of the answer may fail too. */
  eitherSide?: boolean;
  /** Limits that safer values only bring nearer. They are checked at the answer that the others give. */
  checkedAfter?(bound: Bound): boolean;
  /** The chain's answer, or why it has none. */
  estimate?: number | NotFound;
  /** A value as a reason names it, after “with”. */
  inWords(value: number): string;
}

export interface Question<Service> extends Course, Named {
  bounds: Bound[];
  terms: Terms;
  /** Whether a customer whose demand changes can be terminated for lack of a server, and not only of units. */
  changesNeedServers?: boolean;
  /** A task, as a system may take a while to build. */
  simulatorAt(value: number): Task<Simulator<{ services: Service[] }>>;
  /** The shares that the limits which take no simulation hold down. Where one is broken, nothing is simulated. */
  knownAt?(value: number, roughly: boolean): Task<(bound: Bound) => number>;
  /** The relative error of a reading, at 95% confidence, that no length of simulation removes. */
  systemError?(reading: Reading): number;
}

/** The limits' readings at one value. */
export interface CurvePoint {
  value: number;
  readings: Reading[];
}

/** One value that has been simulated, or is being, with the estimates of its own run. */
export interface SimulatedTrial<Service = Losses> extends CurvePoint {
  /** 0 where a limit that takes no simulation is broken. `services` is then empty. */
  events: number;
  services: Service[];
  /** By the means; null while a loss that has a limit is not known well enough to say. */
  meetsGoal: boolean | null;
}

export interface Confirmed<Service = Estimates, Name extends LimitName = LimitName> {
  value: number;
  /** The least and the most that the true answer may be, at about 95% confidence. It holds `value`. */
  range: [number, number];
  /** The chain's answer; null where it has none. */
  estimate: number | null;
  /** Simulated at `value`, and pooled with the runs around it. */
  services: Service[];
  /** Each limit in force, with what it holds down at `value`. */
  readings: Reading[];
  /** The limit that the next smaller value (for traffic, a larger one) breaks most; null if there is no such value. */
  binding: Constraint<Name> | null;
  /** The resource whose lack causes most of the binding loss, if that is blocking or termination. */
  bottleneck?: Resource;
  /** Rising values around the answer, by the same evidence. Away from it a point may lack some readings. */
  curve: CurvePoint[];
  /** In the order in which they began. */
  trials: SimulatedTrial<Service>[];
  /** Those of all runs. */
  events: number;
}

export interface Unconfirmed extends NotFound {
  /** The simulation found that no value meets the goal; or it could not tell, for rare losses or a short run. */
  cause: 'no-answer' | 'too-rare' | 'too-short';
  /** The chain's answer, which is not confirmed; null where it has none. */
  estimate: number | null;
  trials: SimulatedTrial[];
  /** With no answer: the limit that cannot be met, at the value that comes `nearest` to it. */
  unmet?: Reading;
  nearest?: number;
}

export type Confirmation<Service = Estimates, Name extends LimitName = Loss> = (
  Confirmed<Service, Name> | Unconfirmed
) &
  Warned;

export interface ConfirmProgress<Service = Losses> {
  /** From 0 to below 1. It never falls. */
  done: number;
  /** The chain's answer; null where it has none. */
  estimate: number | null;
  /** The simulated answer so far, with its 95% range. */
  provisional?: Pick<Confirmed, 'value' | 'range'>;
  /** In the order in which they began. */
  trials: SimulatedTrial<Service>[];
}
