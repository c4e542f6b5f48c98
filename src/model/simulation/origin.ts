import { normalise, totalProbability } from '../system/demand.ts';
import { idleSources } from '../system/mix.ts';
import type { Accepts } from './path-starts.ts';
import { betterLink, needsOf, type PathMix, startingDemands } from './paths.ts';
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
  declare private readonly share: Share;
  declare private readonly entrances: LinkEntrance | null;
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
