import { hasSources, hasUnequalPriorities } from '../system/mix.ts';
import { type Engine, type EngineState, firstCustomers } from './engine.ts';
import { EventQueue } from './event-queue.ts';
import { Origin } from './origin.ts';
import { type Arrivals, PoissonArrivals, SourceArrivals } from './path-arrivals.ts';
import { hasLink, StartDraw } from './path-starts.ts';
import { needsOf, NO_SIGNAL, type PathMix, type Paths, startingDemands, toleranceOf } from './paths.ts';
import { VictimChoice } from './preemption.ts';
import { exponential, nextBits, type RandomSource, randomSource, uniform } from './random.ts';
import { Resources } from './resources.ts';
import { Session } from './session.ts';
import { emptyStretch, type Stretch } from './tally.ts';

const NOWHERE = -1;

/**
 * Follows sessions along their paths, in one cell or, with two links, in a pair. An event is an arrival, a change on a
 * link or an end of service. Both cells of a pair add to the same tallies, each for the whole time, so that the means
 * are those of one cell, and the intervals allow for what the two have in common.
 */
export class PathEngine implements Engine {
  declare readonly tallies: Stretch;
  declare private readonly paths: Paths;
  /** Whether the priorities are unequal. Otherwise a session that fits never needs to pre-empt. */
  declare private readonly ranked: boolean;
  declare private readonly services: { needs: Int32Array; meanDuration: number; tolerance: number }[];
  declare readonly cells: Resources[];
  /** By service, and within that by cell. */
  declare private readonly origins: Origin[];
  declare private readonly arrivals: Arrivals;
  declare private readonly start: StartDraw;
  declare private readonly queue: EventQueue;
  /** By their numbers in the queue. */
  private readonly sessions: Session[] = [];
  private readonly victims = new VictimChoice();
  declare private readonly random: RandomSource;
  private arrivalsLeft = NaN;

  /** The run ends after `arrivals` arrivals. With sources, only accepted ones count. */
  constructor(mix: PathMix, seed: number, stream: number, arrivals: number, saved?: EngineState) {
    const { servers, services, paths } = mix;
    this.paths = paths;
    this.ranked = hasUnequalPriorities(services);
    this.services = services.map((service) => ({
      needs: needsOf(service),
      meanDuration: 1 / service.serviceRate,
      tolerance: toleranceOf(service),
    }));
    this.tallies = emptyStretch(services.length);
    this.cells = Array.from({ length: paths.links }, () => new Resources(mix, this.tallies));
    this.origins = services.flatMap((_, k) =>
      this.cells.map((_, home) => new Origin(mix, this.cells, k, home)),
    );
    this.arrivals = hasSources(services)
      ? new SourceArrivals(this.origins)
      : new PoissonArrivals(this.origins);
    this.start = new StartDraw(paths);
    // An arrival has its number before it is known to fit.
    this.queue = new EventQueue(paths.links * servers + 1);
    this.random = randomSource(seed, stream, saved?.generator);
    this.arrivalsLeft = arrivals;
    if (saved) this.restore(saved.customers);
    else this.populate(firstCustomers(mix, startingDemands(mix)), randomSource(~seed, stream));
  }

  run(events: number): number {
    const { arrivals, queue } = this;
    for (let event = 0; event < events; event++) {
      if (arrivals.comeBefore(queue)) {
        if (this.arrivalsLeft === 0) return event;
        this.arrivalsLeft--;
        this.arrive(arrivals.passToArrival(queue, this.start, this.random));
      } else {
        if (queue.size === 0) return event;
        arrivals.passToFirst(queue);
        this.changeOrEnd(this.sessions[queue.customers[0]]);
      }
    }
    return events;
  }

  // The events.

  /** A new session asks on its better link only, and must leave its guard free. */
  private arrive(origin: Origin): void {
    const session = this.newSession(origin, this.random);
    const cell = session.betterCell;
    const { guard } = this.cells[cell].shares[session.k];
    this.tallies[session.k].events++;
    if (!this.fits(session, cell, guard)) return;
    this.enqueue(session);
    if (this.ranked) this.preempt(session, cell, guard);
    this.admit(session, cell, session.needIn(cell));
  }

  /** The event of the session that is due first. */
  private changeOrEnd(session: Session): void {
    this.tallies[session.k].events++;
    if (this.arrivals.now >= session.endTime) {
      this.release(session);
      this.depart(session);
    } else if (session.changeLink(this.paths)) this.askAgain(session);
    else this.postpone(session);
  }

  /** When the need on either link changes, the session gives up what it holds. No guard holds against it. */
  private askAgain(session: Session): void {
    this.release(session);
    if (session.needIn(session.betterCell) === NO_SIGNAL) {
      // In an outage it keeps its server.
      session.outageTime = Math.min(
        session.outageTime,
        this.arrivals.now + this.services[session.k].tolerance,
      );
      this.postpone(session);
      return this.admit(session, session.cell, 0);
    }
    if (this.arrivals.now <= session.outageTime) session.outageTime = Infinity;
    const cell = this.cellFor(session);
    if (cell === NOWHERE) {
      this.tallies[session.k].misfits++;
      return this.depart(session);
    }
    this.postpone(session);
    if (this.ranked) this.preempt(session, cell, 0);
    this.admit(session, cell, session.needIn(cell));
  }

  // The decisions.

  /** It asks on the better link and then on the other. If neither has room it may pre-empt, in the same order. */
  private cellFor(session: Session): number {
    const better = session.betterCell;
    if (this.fitsAsItIs(session, better, 0)) return better;
    const other = better ^ 1;
    const hasOther = session.needIn(other) !== NO_SIGNAL;
    if (hasOther && this.fitsAsItIs(session, other, 0)) return other;
    if (this.fits(session, better, 0)) return better;
    return hasOther && this.fits(session, other, 0) ? other : NOWHERE;
  }

  /** Whether it can have a server and its units in a cell and leave `guard` free, if need be by pre-emption. */
  private fits(session: Session, cell: number, guard: number): boolean {
    const resources = this.cells[cell];
    return session.needIn(cell) <= resources.roomFor(resources.shares[session.k], guard);
  }

  /** The same without pre-emption. */
  private fitsAsItIs(session: Session, cell: number, guard: number): boolean {
    return this.cells[cell].hasFree(session.needIn(cell) + guard);
  }

  private admit(session: Session, cell: number, units: number): void {
    const resources = this.cells[cell];
    session.cell = cell;
    session.units = units;
    resources.add(resources.shares[session.k], 1, units);
  }

  /** Removes sessions of a lower priority from a cell, one by one, until this one fits as it is. */
  private preempt(session: Session, cell: number, guard: number): void {
    const { queue, sessions, victims } = this;
    const resources = this.cells[cell];
    const { shares } = resources;
    while (!this.fitsAsItIs(session, cell, guard)) {
      victims.begin(shares[session.k].priority, resources.lacks(session.needIn(cell) + guard));
      for (let at = 0; at < queue.size; at++) {
        const other = sessions[queue.customers[at]];
        if (other.cell === cell) victims.consider(at, shares[other.k].priority, other.units);
      }
      // The draw is the session's own, so that the arrivals keep their random numbers.
      queue.bringForward(victims.take(uniform(nextBits(session.first))));
      const victim = sessions[queue.customers[0]];
      this.release(victim);
      this.depart(victim);
      this.tallies[victim.k].preemptions++;
    }
  }

  /** A session gives up its server and its units. It is then admitted again, or departs. */
  private release({ k, cell, units }: Session): void {
    const resources = this.cells[cell];
    resources.add(resources.shares[k], -1, 0 - units);
  }

  // A session's life in the queue.

  /** A session at the start that was drawn last, with the queue's next number. */
  private newSession({ k, home }: Origin, random: RandomSource): Session {
    const { paths, start } = this;
    const { now } = this.arrivals;
    const { needs, meanDuration } = this.services[k];
    const session = (this.sessions[this.queue.free] ??= new Session(needs));
    session.k = k;
    session.needs = needs;
    session.home = home;
    session.dueTime = now;
    session.endTime = now + meanDuration * exponential(random.next());
    session.outageTime = Infinity;
    session.first.begin(paths, session, start.first, random.next());
    if (paths.links === 2) session.second.begin(paths, session, start.second, random.next());
    return session;
  }

  private enqueue(session: Session): void {
    session.schedule();
    this.queue.add(session);
    this.originOf(session).sessions++;
  }

  // These two are for the session that is first in the queue.

  private postpone(session: Session): void {
    session.schedule();
    this.queue.postponeFirst(session);
  }

  private depart(session: Session): void {
    const tally = this.tallies[session.k];
    tally.departures++;
    if (this.arrivals.now > session.outageTime) tally.outages++;
    this.originOf(session).sessions--;
    this.queue.removeFirst();
  }

  private originOf({ k, home }: Session): Origin {
    return this.origins[k * this.cells.length + home];
  }

  // The start of a stream, and its state.

  /**
   * Offers each cell so many sessions of each service at once. Those who find no room free are left out. They have
   * random numbers of their own, so that the arrivals after them do not depend on their count.
   */
  private populate(counts: number[], random: RandomSource): void {
    for (const origin of this.origins) {
      for (let i = 0; i < counts[origin.k]; i++) {
        this.start.draw(random, hasLink);
        const session = this.newSession(origin, random);
        const cell = session.betterCell;
        if (!this.fitsAsItIs(session, cell, this.cells[cell].shares[origin.k].guard)) continue;
        this.enqueue(session);
        this.admit(session, cell, session.needIn(cell));
      }
    }
  }

  save(): EngineState {
    const { queue, sessions } = this;
    const saved = [this.arrivals.now, this.arrivals.next, this.arrivalsLeft];
    for (const id of queue.customers.subarray(0, queue.size)) sessions[id].save(saved);
    return { generator: this.random.getState(), customers: Float64Array.from(saved) };
  }

  /** Added in the queue's order, the sessions keep their places in it. */
  private restore(saved: Float64Array): void {
    [this.arrivals.now, this.arrivals.next, this.arrivalsLeft] = saved;
    for (let at = 3; at < saved.length;) {
      const session = new Session(this.services[saved[at]].needs);
      session.restore(() => saved[at++]);
      this.sessions.push(session);
      this.enqueue(session);
      this.admit(session, session.cell, session.units);
    }
  }
}
