import { sum } from '../numerics/sums.ts';
import { normalise, totalProbability } from '../system/demand.ts';
import { hasSources, idleSources } from '../system/mix.ts';
import { type Accepts, StartDraw } from './path-starts.ts';
import { betterLink, needsOf, type PathMix, startingDemands } from './paths.ts';
import { pickByWeight } from './quantile-table.ts';
import { type RandomSource, uniform } from './random.ts';
import { Entrance, type Resources, type Share } from './resources.ts';

/** The entrance of the cell in which a `part` of an origin's sessions have their better link. */
class LinkEntrance extends Entrance {
  part = NaN;
  /** That of the other link, if it is ever the better one. */
  next: LinkEntrance | null = null;
}

/** The arrivals of one service whose first link is in one cell. */
export class Origin {
  declare readonly k: number;
  declare readonly home: number;
  declare readonly arrivalRate: number;
  declare readonly sources: number | undefined;
  /** What the service holds in that cell. */
  declare readonly share: Share;
  declare readonly entrances: LinkEntrance | null;
  /** Its sessions in service, in either cell. */
  sessions = 0;
  /** Whether a session that starts at these levels would be accepted now. */
  declare readonly accepts: Accepts;

  constructor(mix: PathMix, cells: Resources[], k: number, home: number) {
    const service = mix.services[k];
    this.k = k;
    this.home = home;
    this.arrivalRate = service.arrivalRate;
    this.sources = service.sources;
    this.share = cells[home].shares[k];
    let entrances: LinkEntrance | null = null;
    for (const link of cells.keys()) {
      const [entries] = startingDemands({ ...mix, services: [service] }, link);
      if (entries.length === 0) continue;
      const entrance = new LinkEntrance(cells[home ^ link], k, normalise(entries));
      entrance.part = totalProbability(entries);
      entrance.next = entrances;
      entrances = entrance;
    }
    this.entrances = entrances;
    const needs = needsOf(service);
    this.accepts = (first, second) => {
      const cell = cells[home ^ betterLink(needs[first], needs[second])];
      return Math.min(needs[first], needs[second]) <= cell.roomFor(cell.shares[k], cell.shares[k].guard);
    };
  }

  /** Updates its entrances, and gives the rate of its accepted arrivals. */
  update(): number {
    const idle = idleSources(this, this.sessions);
    let open = 0;
    for (let entrance = this.entrances; entrance !== null; entrance = entrance.next) {
      entrance.update(idle * entrance.part);
      open += entrance.open;
    }
    return this.arrivalRate * open;
  }

  /** Counts the state of the last `update` for so much time. */
  tally(time: number): void {
    this.share.tallyHeld(time);
    for (let entrance = this.entrances; entrance !== null; entrance = entrance.next)
      entrance.tallyAttempts(time);
  }
}

const hasLink: Accepts = (first, second) => first > 0 || second > 0;

/**
 * Who arrives at a system on paths, and how fast.
 *
 * Without sources the rate is constant, and every arrival is drawn, blocked or not. Two systems with one seed are then
 * offered like sessions, and differ by less noise than either has. An eager source that finds no room may try any
 * number of times, so with sources only the accepted arrivals are drawn, as on the jump chain.
 */
export class PathArrivals {
  declare readonly skipsBlocked: boolean;
  /** By service, and within that by cell. */
  declare readonly origins: Origin[];
  /** The starting states of the arrival that was drawn last. */
  declare readonly start: StartDraw;
  declare private readonly rates: Float64Array;
  declare private readonly poissonRate: number;

  constructor(mix: PathMix, cells: Resources[]) {
    this.skipsBlocked = hasSources(mix.services);
    this.origins = mix.services.flatMap((_, k) => cells.map((_, home) => new Origin(mix, cells, k, home)));
    this.start = new StartDraw(mix.paths);
    this.rates = Float64Array.from(this.origins, ({ arrivalRate }) => arrivalRate);
    this.poissonRate = sum(this.rates);
  }

  /** The rate in the present state of the arrivals that are drawn. */
  updateRate(): number {
    if (!this.skipsBlocked) return this.poissonRate;
    const { origins, rates } = this;
    let total = 0;
    for (let i = 0; i < origins.length; i++) total += rates[i] = origins[i].update();
    return total;
  }

  /** Gives the origin of an arrival, and draws its `start`. */
  draw(random: RandomSource): Origin {
    const bits = random.next();
    const origin = this.origins[this.origins.length > 1 ? pickByWeight(this.rates, uniform(bits)) : 0];
    this.start.draw(random, this.skipsBlocked ? origin.accepts : hasLink);
    return origin;
  }

  /** Draws a `start` that need not fit. */
  drawAnyStart(random: RandomSource): void {
    this.start.draw(random, hasLink);
  }

  /** Counts the present state for so much time. */
  tally(time: number): void {
    const { origins } = this;
    for (let i = 0; i < origins.length; i++) {
      // With sources, `updateRate` has done so.
      if (!this.skipsBlocked) origins[i].update();
      origins[i].tally(time);
    }
  }
}
