/** A session on paths, and its links. The objects are used again for later sessions. */
import { betterLink, NO_SIGNAL, type PathStates } from './paths.ts';
import { exponential, nextBits, uniform } from './random.ts';

/** Changes of state that do not matter are passed over, but only so many, to bound an event's cost. */
const MAX_PASSED = 16;

/** Whether a state's whole cycle is seen to have one need. */
function neverChanges({ levels, next }: PathStates, needs: Int32Array, state: number): boolean {
  let other = next[state];
  for (let seen = 0; seen < MAX_PASSED && other !== state; seen++, other = next[other])
    if (needs[levels[other]] !== needs[levels[state]]) return false;
  return other === state;
}

/** One link of a session, going round its cycle with random numbers of its own. */
export class Link {
  need = NO_SIGNAL;
  /** It leaves `state` at `changeTime`. Until then its need stays as it is. */
  state = 0;
  changeTime = Infinity;
  seed = 0;

  /** Starts with its session, at a random moment of a state. */
  begin(paths: PathStates, session: Session, state: number, seed: number): void {
    this.state = state;
    this.need = session.needs[paths.levels[state]];
    this.seed = seed;
    this.changeTime = Infinity;
    if (neverChanges(paths, session.needs, state)) return;
    const remaining = paths.timing === 'fixed' ? uniform(seed) : exponential(seed);
    this.changeTime = session.dueTime + remaining * paths.durations[state];
    if (this.nextNeed(paths, session) === this.need && this.changeTime < session.endTime)
      this.change(paths, session);
  }

  nextNeed({ levels, next }: PathStates, { needs }: Session): number {
    return needs[levels[next[this.state]]];
  }

  /** Goes on to the next state, and passes over those after it that have the same need. */
  change(paths: PathStates, session: Session): void {
    const { timing, durations, next } = paths;
    this.need = this.nextNeed(paths, session);
    let passed = 0;
    do {
      const duration = durations[(this.state = next[this.state])];
      this.changeTime += timing === 'fixed' ? duration : duration * exponential(nextBits(this));
    } while (
      this.nextNeed(paths, session) === this.need &&
      this.changeTime < session.endTime &&
      passed++ < MAX_PASSED
    );
  }
}

export class Session {
  /** Its service, and that service's needs by level. */
  k = 0;
  declare needs: Int32Array;
  /** The cell of its first link, 0 or 1. The second link is in the other. */
  home = 0;
  /** With one link, the second never has a signal. */
  readonly first = new Link();
  readonly second = new Link();
  /** The cell in which it holds a server and `units`. */
  cell = 0;
  units = 0;
  /** The time of its next event, or of the one at hand. */
  dueTime = NaN;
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

  /** Sets `dueTime` to the first change on either link, or else the end. */
  schedule(): void {
    const { first, second, endTime } = this;
    const change = second.changeTime < first.changeTime ? second.changeTime : first.changeTime;
    this.dueTime = change < endTime ? change : endTime;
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
