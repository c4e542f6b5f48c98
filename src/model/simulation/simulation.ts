import { demandEntries } from '../system/demand.ts';
import type { Metrics } from '../system/metrics.ts';
import { checkRange } from '../system/range.ts';
import { checkSystem, type System } from '../system/system.ts';
import { estimate, type Estimates } from './estimates.ts';
import { EVENTS_RANGE, SEED_RANGE } from './limits.ts';
import { RealSystem } from './real-system.ts';
import { structuralValues } from './structural-values.ts';
import { emptyTally, regroup, type Tally } from './tally.ts';

export type { Doubt, Estimate, Estimates } from './estimates.ts';

/** On reaching this many, neighbouring slots merge: memory stays fixed while the batches grow. */
const MAX_SLOTS = 2048;

/**
 * A run of the real system that can be continued and read at any time. An event is an accepted arrival, an
 * end of service or a signal. The estimates depend on the seed and the total of events, not on the slicing.
 */
export class Simulation {
  private readonly system: System;
  private readonly certain: Partial<Metrics>;
  /** Null when no demand ever fits, so that nothing can happen. */
  private readonly realSystem: RealSystem | null;
  /** The run in stretches of `slotLength` events. The last is unfinished. */
  private slots: Tally[] = [emptyTally()];
  private slotLength = 1;
  private total = 0;

  constructor(system: System, seed: number) {
    checkSystem(system);
    checkRange('seed', seed, SEED_RANGE);
    // A copy, as the caller may go on to edit its object.
    this.system = { ...system };
    const entries = demandEntries(system.demand, system.capacity);
    this.certain = structuralValues(system, entries);
    this.realSystem = entries[0].units <= system.capacity ? new RealSystem(this.system, entries, seed) : null;
  }

  /** Events so far, the warm-up included. */
  get events(): number {
    return this.total;
  }

  advance(events: number): void {
    checkRange('events', events, { ...EVENTS_RANGE, min: 0 });
    this.total += events;
    if (!this.realSystem) return;
    for (let left = events; left > 0;) {
      const slot = this.slots[this.slots.length - 1];
      const step = Math.min(left, this.slotLength - slot.events);
      this.realSystem.run(step, slot);
      left -= step;
      if (slot.events === this.slotLength) this.openSlot();
    }
  }

  estimates(): Estimates {
    return estimate(this.slots, this.system, this.certain);
  }

  private openSlot(): void {
    if (this.slots.length === MAX_SLOTS) {
      this.slots = regroup(this.slots, MAX_SLOTS / 2);
      this.slotLength *= 2;
    }
    this.slots.push(emptyTally());
  }
}
