/** The one route for simulated curves: many systems, on the same random numbers, in rounds that tighten them together. */
import { sumOf } from '../numerics/sums.ts';
import type { ByService } from '../system/metrics.ts';
import { checkRange, type Range } from '../system/range.ts';
import type { Task } from '../task.ts';
import type { Doubt, Estimate } from './estimates.ts';
import { EVENTS_RANGE, SEED_RANGE, STREAMS_RANGE } from './limits.ts';
import { type Advance, advanceInTurn, requestsFor, type Simulator, type StreamState } from './stream.ts';

/** The estimates of a mix or of a cell, by the names of their metrics. */
export type AnyEstimates = ByService<Partial<Record<string, Estimate>>>;

export interface SimulationPlan {
  /** Every system takes the same, so that neighbours err alike and their curve is smooth. */
  seed: number;
  /** A system is done when every half-width is within this share of its mean. */
  precision: number;
  /** For each system. 1 if left out. */
  streams?: number;
  /** For each system: it ends here, precise or not. */
  maxEvents?: number;
}

/** It does not depend on the other systems: `simulateMix` and `simulateCell` give it for the same seed, events and streams. */
export interface SimulatedPoint {
  seed: number;
  events: number;
  streams: number;
  estimates: AnyEstimates;
  /** Whether it has reached the precision. */
  precise: boolean;
  /** Why estimates are withheld, if any are. It is `too-few-losses` only if rare losses are the sole cause. */
  doubt: Doubt | null;
  finished: boolean;
}

/** Plain data. Given back as `resume`, it leads to the same end as if the run had not been stopped. */
export interface SimulationProgress {
  points: SimulatedPoint[];
  /** From 0 to 1: the events so far, over those that the intervals suggest are needed. It never falls. */
  done: number;
  /** By point; empty once it has finished. */
  states: StreamState[][];
}

const PRECISION_RANGE: Range = { label: 'Precision (precision)', min: 1e-6, max: 1 };
/** A system of which estimates are still withheld is given up after this many events. */
const MAX_EVENTS_IN_DOUBT = 2e8;
/** Enough for a rough first curve. Rounds double from here up to `ROUND_UNIT`. */
const FIRST_ROUND = 62_500;
/** Later rounds are whole millions of events. They grow with the run, as each costs a message to every worker. */
const ROUND_UNIT = 1e6;
const ROUND_SHARE = 1 / 8;
const MAX_ROUND_UNITS_PER_STREAM = 2;
/** What is needed is only estimated, so a run that goes on is never shown as further than this. */
const NEARLY_DONE = 0.99;

/** `noServer` only tells what the blocking is made of, so no run waits for it. */
function listed({ services, overall }: AnyEstimates): Estimate[] {
  return [...services, overall].flatMap((estimates) =>
    Object.entries(estimates).flatMap(([metric, estimate]) => (metric === 'noServer' ? [] : [estimate!])),
  );
}

function eventsAfterRound(events: number, streams: number): number {
  if (events < ROUND_UNIT) return Math.max(FIRST_ROUND, 2 * events);
  const units = Math.min(
    Math.floor((ROUND_SHARE * events) / ROUND_UNIT),
    MAX_ROUND_UNITS_PER_STREAM * streams,
  );
  return events + ROUND_UNIT * Math.max(1, units);
}

/** A half-width falls with the square root of the events. */
function eventsNeeded(estimates: AnyEstimates, events: number, precision: number): number {
  const needs = listed(estimates).map(({ reliable, mean, halfWidth }) => {
    if (!reliable) return MAX_EVENTS_IN_DOUBT;
    return halfWidth <= precision * mean ? 0 : events * (halfWidth / (precision * mean)) ** 2;
  });
  return Math.max(events, ...needs);
}

/** Simulates the systems in rounds, so that all their intervals tighten together, and reports after each round. */
export function* simulateToPrecision(
  simulators: Simulator<AnyEstimates>[],
  plan: SimulationPlan,
  { resume, advance = advanceInTurn }: { resume?: SimulationProgress; advance?: Advance } = {},
): Task<SimulationProgress, SimulationProgress> {
  const { seed, precision, streams = 1, maxEvents = EVENTS_RANGE.max } = plan;
  checkRange('seed', seed, SEED_RANGE);
  checkRange('precision', precision, PRECISION_RANGE);
  checkRange('streams', streams, STREAMS_RANGE);
  checkRange('maxEvents', maxEvents, { ...EVENTS_RANGE, label: 'The most events (maxEvents)' });
  const needed = (estimates: AnyEstimates, events: number): number =>
    Math.min(maxEvents, eventsNeeded(estimates, events, precision));

  let progress = resume ?? { points: [], done: 0, states: [] };
  for (;;) {
    const points = [...progress.points];
    const states = [...progress.states];
    const runs = [...simulators.keys()]
      .filter((index) => !points[index]?.finished)
      .map((index) => {
        const events = Math.min(maxEvents, eventsAfterRound(points[index]?.events ?? 0, streams));
        return { index, run: { seed, streams, events } };
      });
    if (runs.length === 0) return progress;
    const advanced = yield* advance(
      runs.flatMap(({ index, run }) => requestsFor(simulators[index].system, run, states[index])),
    );

    for (const [place, { index, run }] of runs.entries()) {
      const own = advanced.slice(place * streams, (place + 1) * streams);
      const estimates = simulators[index].estimates(own);
      const all = listed(estimates);
      const doubt =
        (all.find((one) => one.doubt === 'too-short') ?? all.find((one) => one.doubt))?.doubt ?? null;
      const precise = !doubt && all.every(({ mean, halfWidth }) => halfWidth <= precision * mean);
      const finished = needed(estimates, run.events) <= run.events;
      points[index] = { ...run, estimates, precise, doubt, finished };
      states[index] = finished ? [] : own;
      yield;
    }
    const share =
      sumOf(points, ({ events }) => events) /
      sumOf(points, ({ estimates, events }) => needed(estimates, events));
    const done = points.every(({ finished }) => finished)
      ? 1
      : Math.max(progress.done, Math.min(NEARLY_DONE, share));
    yield (progress = { points, done, states });
  }
}
