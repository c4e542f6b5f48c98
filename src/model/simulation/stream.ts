/**
 * A run is made of independent streams. Their states are plain data, so a stream can move between threads and go
 * on later. A result depends on the seed, the number of streams and their events, not on how or where they ran.
 */
import type { Mix } from '../system/mix.ts';
import type { Task } from '../task.ts';
import type { Engine, EngineState } from './engine.ts';
import { JumpChain } from './jump-chain.ts';
import { PathEngine } from './path-engine.ts';
import type { PathMix } from './paths.ts';
import { readSlot, regroup, ROW_LENGTH, writeSlot } from './tally.ts';

export interface StreamSpec {
  /** Valid. */
  system: Mix | PathMix;
  seed: number;
  /** Which of the seed's streams this is, from 0. */
  index: number;
  /** On paths, the stream ends after this many arrivals. With sources, only accepted ones count. */
  arrivals?: number;
}

export interface StreamState {
  events: number;
  /** The run so far, in stretches of `slotLength` events. The last is unfinished. */
  slots: Float64Array;
  slotLength: number;
  engine: EngineState;
}

export interface StreamRequest {
  spec: StreamSpec;
  /** Undefined at the start. It is not changed. */
  state: StreamState | undefined;
  /** The events to add. */
  amount: number;
}

/** Gives the new state of each request, in their order. */
export type Advance = (requests: StreamRequest[]) => Task<StreamState[]>;

/** A system, and how to read its streams. */
export interface Simulator<Result> {
  system: StreamSpec['system'];
  estimates(states: StreamState[]): Result;
}

/** On reaching this many, neighbouring slots merge: memory stays fixed while the batches grow. */
const MAX_SLOTS = 1024;
/** One to five milliseconds. */
const EVENTS_PER_PAUSE = 40_000;

function engineFor({ system, seed, index, arrivals = Infinity }: StreamSpec, saved?: EngineState): Engine {
  return 'paths' in system
    ? new PathEngine(system, seed, index, arrivals, saved)
    : new JumpChain(system, seed, index, saved);
}

export function* advanceStream({ spec, state, amount }: StreamRequest): Task<StreamState> {
  const engine = engineFor(spec, state?.engine);
  const width = spec.system.services.length * ROW_LENGTH;
  const slots = new Float64Array(MAX_SLOTS * width);
  if (state) slots.set(state.slots);
  let { events, slotLength } = state ?? { events: 0, slotLength: 1 };
  const openSlot = (): number => Math.floor(events / slotLength);

  const target = events + amount;
  for (let pause = events + EVENTS_PER_PAUSE; events < target;) {
    const slot = openSlot();
    const step = Math.min(target, pause, (slot + 1) * slotLength) - events;
    readSlot(slots, slot, engine.tallies);
    const done = engine.run(step);
    writeSlot(slots, slot, engine.tallies);
    events += done;
    if (done < step) break;
    if (openSlot() === MAX_SLOTS) {
      slots.set(regroup(slots, width, MAX_SLOTS / 2));
      slots.fill(0, slots.length / 2);
      slotLength *= 2;
    }
    if (events === pause) {
      pause += EVENTS_PER_PAUSE;
      yield;
    }
  }
  return { events, slots: slots.slice(0, (openSlot() + 1) * width), slotLength, engine: engine.save() };
}

/** The `Advance` of a single thread. */
export function* advanceInTurn(requests: StreamRequest[]): Task<StreamState[]> {
  const states: StreamState[] = [];
  for (const request of requests) {
    states.push(yield* advanceStream(request));
    yield;
  }
  return states;
}

/** One stream's part of a total, which the streams share as evenly as whole numbers allow. */
export function partOf(total: number, streams: number, index: number): number {
  return Math.floor((total + streams - 1 - index) / streams);
}

/** What brings a run's streams to `events` events in all. */
export function requestsFor(
  system: StreamSpec['system'],
  { seed, streams, events }: { seed: number; streams: number; events: number },
  states: StreamState[] = [],
): StreamRequest[] {
  return Array.from({ length: streams }, (_, index) => ({
    spec: { system, seed, index },
    state: states[index],
    amount: partOf(events, streams, index) - (states[index]?.events ?? 0),
  }));
}
