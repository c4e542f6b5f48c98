/** A session on paths, and its links. The objects are used again, and each fraction starts as NaN to be updated in place. */
import { betterLink, NO_SIGNAL, type PathStates } from './paths.ts';
import { exponential, nextBits, uniform } from './random.ts';

/** Changes of state that do not matter are passed over, but only so many, to bound an event's cost. */
const MAX_PASSED = 16;

/** One link of a session, going round its cycle with random numbers of its own. */
export class Link {
  need = NO_SIGNAL;
  /** It leaves `state` at `changeTime`. Until then its need stays as it is. */
  state = 0;
  changeTime = Infinity;
  seed = 0;

  /** Starts at a random moment of a state. */
  begin(paths: PathStates, session: Session, state: number, now: number, seed: number): void {
    this.seed = seed;
    const remaining = paths.timing === 'fixed' ? uniform(seed) : exponential(seed);
    this.enter(paths, session, state, now + remaining * paths.durations[state]);
  }

  /** Goes on to the next state, at `changeTime`. */
  change(paths: PathStates, session: Session): void {
    const state = paths.next[this.state];
    this.enter(paths, session, state, this.changeTime + this.durationOf(paths, state));
  }

  /** Enters a state that lasts until a time, and passes over the states after it that have the same need. */
  private enter(paths: PathStates, { needs, endTime }: Session, entered: number, until: number): void {
    const { levels, next } = paths;
    const need = needs[levels[entered]];
    let state = entered;
    for (
      let passed = 0;
      passed < MAX_PASSED && until < endTime && needs[levels[next[state]]] === need;
      passed++
    ) {
      state = next[state];
      // Once the whole cycle is seen to have this need, nothing will ever change.
      until = state === entered || next[state] === entered ? Infinity : until + this.durationOf(paths, state);
    }
    this.need = need;
    this.state = state;
    this.changeTime = until;
  }

  private durationOf({ timing, durations }: PathStates, state: number): number {
    return timing === 'fixed' ? durations[state] : durations[state] * exponential(nextBits(this));
  }
}

export class Session {
  /** Its service, and that service's needs by level. */
  k = 0;
  needs: Int32Array;
  /** The cell of its first link, 0 or 1. The second link is in the other. */
  home = 0;
  /** With one link, the second never has a signal. */
  readonly first = new Link();
  readonly second = new Link();
  /** The cell in which it holds a server and `units`. */
  cell = 0;
  units = 0;
  endTime = NaN;
  /** When its outage begins to count. Once that has passed it stays; otherwise it is infinite while there is a link. */
  outageTime = NaN;

  constructor(needs: Int32Array) {
    this.needs = needs;
  }

  /** The cell in which it needs fewer units now. */
  get betterCell(): number {
    return this.home ^ betterLink(this.first.need, this.second.need);
  }

  needIn(cell: number): number {
    return cell === this.home ? this.first.need : this.second.need;
  }

  get nextTime(): number {
    const { first, second, endTime } = this;
    const change = second.changeTime < first.changeTime ? second.changeTime : first.changeTime;
    return change < endTime ? change : endTime;
  }

  /** Moves the link that is due to its next state. Gives whether its need has changed. */
  changeLink(paths: PathStates): boolean {
    const link = this.second.changeTime < this.first.changeTime ? this.second : this.first;
    const before = link.need;
    link.change(paths, this);
    return link.need !== before;
  }

  /** Appends its numbers, `k` first, as `needs` follows from that. */
  save(saved: number[]): void {
    saved.push(this.k, this.home, this.cell, this.units, this.endTime, this.outageTime);
    for (const { need, state, changeTime, seed } of [this.first, this.second])
      saved.push(need, state, changeTime, seed);
  }

  restore(next: () => number): void {
    for (const field of ['k', 'home', 'cell', 'units'] as const) this[field] = next() | 0;
    this.endTime = next();
    this.outageTime = next();
    for (const link of [this.first, this.second]) {
      link.need = next() | 0;
      link.state = next() | 0;
      link.changeTime = next();
      link.seed = next() | 0;
    }
  }
}
