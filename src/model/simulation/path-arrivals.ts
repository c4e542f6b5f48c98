/** When sessions arrive at a system on paths, who they are, and which states of the system are counted. */
import { sum } from '../numerics/sums.ts';
import type { EventQueue } from './event-queue.ts';
import type { Origin } from './origin.ts';
import { hasLink, type StartDraw } from './path-starts.ts';
import { pickByWeight } from './quantile-table.ts';
import { exponential, type RandomSource, uniform } from './random.ts';

/** Keeps the wait for an arrival finite when next to no demand fits. */
const MAX_WAIT = 1e200;

/** It keeps the clock, which starts again in an empty system, or sparse arrivals would use up its digits. */
export interface Arrivals {
  now: number;
  /** What tells when the next arrival comes. With `now`, it is all that must be saved. */
  next: number;
  /** Whether an arrival comes before the queue's first event. One of the two methods below must follow. */
  comeBefore(queue: EventQueue): boolean;
  /** Lets the time pass until the queue's first event. */
  passToFirst(queue: EventQueue): void;
  /** Lets the time pass until the arrival. Gives its origin, and draws its start. */
  passToArrival(queue: EventQueue, start: StartDraw, random: RandomSource): Origin;
}

/**
 * Every arrival is drawn, blocked or not. Two systems with one seed are then offered like sessions, and differ by less
 * noise than either has. Poisson arrivals see time averages, so they alone sample the state.
 */
export class PoissonArrivals implements Arrivals {
  now = NaN;
  /** The time of the next arrival. */
  next = NaN;
  declare private readonly origins: Origin[];
  declare private readonly rates: Float64Array;
  declare private readonly meanGap: number;

  constructor(origins: Origin[]) {
    this.origins = origins;
    this.rates = Float64Array.from(origins, ({ arrivalRate }) => arrivalRate);
    this.meanGap = 1 / sum(this.rates);
    this.now = 0;
    this.next = this.meanGap;
  }

  comeBefore(queue: EventQueue): boolean {
    return queue.size === 0 || this.next <= queue.times[0];
  }

  passToFirst(queue: EventQueue): void {
    this.now = queue.times[0];
  }

  passToArrival(queue: EventQueue, start: StartDraw, random: RandomSource): Origin {
    const { origins, meanGap } = this;
    for (let i = 0; i < origins.length; i++) {
      origins[i].update();
      origins[i].tally(meanGap);
    }
    this.now = queue.size > 0 ? this.next : 0;
    this.next = this.now + meanGap * exponential(random.next());
    const bits = random.next();
    start.draw(random, hasLink);
    return origins[origins.length > 1 ? pickByWeight(this.rates, uniform(bits)) : 0];
  }
}

/**
 * Arrivals of which some come from finite sources. An eager source that finds no room may try any number of times, so
 * only the accepted arrivals are drawn, as on the jump chain. Each state counts for the time that it lasts.
 */
export class SourceArrivals implements Arrivals {
  now = NaN;
  /** The next arrival comes when the accepted rate, integrated over time, has used this up. */
  next = NaN;
  declare private readonly origins: Origin[];
  /** In the present state: each origin's accepted rate, and their sum. */
  declare private readonly rates: Float64Array;
  private rate = NaN;

  constructor(origins: Origin[]) {
    this.origins = origins;
    this.rates = new Float64Array(origins.length);
    this.now = 0;
    this.next = 1;
  }

  comeBefore(queue: EventQueue): boolean {
    const { origins, rates } = this;
    this.rate = 0;
    for (let i = 0; i < origins.length; i++) this.rate += rates[i] = origins[i].update();
    return this.rate > 0 && (queue.size === 0 || this.next <= this.rate * (queue.times[0] - this.now));
  }

  passToFirst(queue: EventQueue): void {
    const wait = queue.times[0] - this.now;
    this.tally(wait);
    this.next -= this.rate * wait;
    this.now = queue.times[0];
  }

  passToArrival(queue: EventQueue, start: StartDraw, random: RandomSource): Origin {
    // The wait is never taken as a difference of clock times, in which an eager source's would vanish.
    const wait = Math.min(this.next / this.rate, MAX_WAIT);
    this.tally(wait);
    this.now = queue.size > 0 ? Math.min(this.now + wait, queue.times[0]) : 0;
    this.next = exponential(random.next());
    const origin = this.origins[pickByWeight(this.rates, uniform(random.next()))];
    start.draw(random, origin.accepts);
    return origin;
  }

  private tally(time: number): void {
    const { origins } = this;
    for (let i = 0; i < origins.length; i++) origins[i].tally(time);
  }
}
