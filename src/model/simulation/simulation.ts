import { checkRange } from '../system/range.ts';
import { checkSystem, mixOf, type System } from '../system/system.ts';
import { finish } from '../task.ts';
import type { Estimates } from './estimates.ts';
import { EVENTS_RANGE, SEED_RANGE } from './limits.ts';
import { type MixEstimates, mixSimulator } from './mix-simulator.ts';
import { advanceStream, type Simulator, type StreamState } from './stream.ts';

/** One stream of the paper's system, which can be continued and read at any time. */
export class Simulation {
  /** Events so far, the warm-up included. */
  events = 0;
  private readonly simulator: Simulator<MixEstimates>;
  private readonly seed: number;
  private state?: StreamState;

  constructor(system: System, seed: number) {
    checkSystem(system, 'simulateMix');
    checkRange('seed', seed, SEED_RANGE);
    this.simulator = mixSimulator(mixOf(system));
    this.seed = seed;
  }

  advance(events: number): void {
    checkRange('events', events, { ...EVENTS_RANGE, min: 0 });
    const spec = { system: this.simulator.system, seed: this.seed, index: 0 };
    this.state = finish(advanceStream({ spec, state: this.state, amount: events }));
    this.events += events;
  }

  estimates(): Estimates {
    return this.simulator.estimates(this.state ? [this.state] : []).overall;
  }
}
