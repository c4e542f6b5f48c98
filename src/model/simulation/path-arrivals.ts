import { sum } from '../numerics/sums.ts';
import { normalise, totalProbability } from '../system/demand.ts';
import { hasSources, idleSources } from '../system/mix.ts';
import { DemandSampler } from './demand-sampler.ts';
import { type Accepts, StartDraw } from './path-starts.ts';
import { betterLink, needsOf, type PathMix, startingDemands } from './paths.ts';
import { pickByWeight } from './quantile-table.ts';
import { type RandomSource, uniform } from './random.ts';
import type { Resources, Share } from './resources.ts';

/** Where some of an origin's sessions ask: the cell of their better link. */
interface Entrance {
  cell: Resources;
  share: Share;
  /** Their part of the origin's sessions, and their demand. */
  part: number;
  demand: DemandSampler;
}

/** The arrivals of one service whose first link is in one cell. */
export class Origin {
  readonly k: number;
  readonly home: number;
  readonly arrivalRate: number;
  readonly sources: number | undefined;
  readonly entrances: Entrance[];
  /** Its sessions in service, in either cell. */
  sessions = 0;
  /** Whether a session that starts at these levels would be accepted now. */
  readonly accepts: Accepts;

  constructor(mix: PathMix, cells: Resources[], k: number, home: number) {
    const service = mix.services[k];
    this.k = k;
    this.home = home;
    this.arrivalRate = service.arrivalRate;
    this.sources = service.sources;
    this.entrances = cells.flatMap((_, link) => {
      const [entries] = startingDemands({ ...mix, services: [service] }, link);
      if (entries.length === 0) return [];
      const cell = cells[home ^ link];
      const demand = new DemandSampler(normalise(entries), mix.capacity);
      return { cell, share: cell.shares[k], part: totalProbability(entries), demand };
    });
    const needs = needsOf(service);
    this.accepts = (first, second) => {
      const cell = cells[home ^ betterLink(needs[first], needs[second])];
      return Math.min(needs[first], needs[second]) <= cell.roomFor(cell.shares[k], cell.shares[k].guard);
    };
  }

  get acceptedRate(): number {
    let accepted = 0;
    for (const { cell, share, part, demand } of this.entrances)
      accepted += part * demand.fits[demand.rowFor(cell.roomFor(share, share.guard))];
    return this.arrivalRate * idleSources(this, this.sessions) * accepted;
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
  readonly skipsBlocked: boolean;
  /** By service, and within that by cell. */
  readonly origins: Origin[];
  /** The starting states of the arrival that was drawn last. */
  readonly start: StartDraw;
  private readonly rates: Float64Array;
  private readonly poissonRate: number;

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
    for (let i = 0; i < origins.length; i++) total += rates[i] = origins[i].acceptedRate;
    return total;
  }

  /** Gives the origin of an arrival, and draws its `start`. */
  draw(random: RandomSource): Origin {
    const origin = this.origins[pickByWeight(this.rates, uniform(random.next()))];
    this.start.draw(random, this.skipsBlocked ? origin.accepts : hasLink);
    return origin;
  }

  /** Draws a `start` that need not fit. */
  drawAnyStart(random: RandomSource): void {
    this.start.draw(random, hasLink);
  }

  /** Counts how arrivals would fare in the present state, for so much time. */
  tally(time: number): void {
    const { origins } = this;
    for (let i = 0; i < origins.length; i++) {
      const { entrances, sessions } = origins[i];
      const idleTime = time * idleSources(origins[i], sessions);
      for (let j = 0; j < entrances.length; j++) {
        const { cell, share, part, demand } = entrances[j];
        share.tallyAttempts(idleTime * part, demand, cell.roomFor(share, share.guard));
      }
    }
  }
}
