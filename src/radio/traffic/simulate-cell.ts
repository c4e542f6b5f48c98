import { sumOf } from '../../model/numerics/sums.ts';
import { certain } from '../../model/simulation/estimates.ts';
import { EVENTS_RANGE, SEED_RANGE, SESSIONS_RANGE, STREAMS_RANGE } from '../../model/simulation/limits.ts';
import { mixSimulator } from '../../model/simulation/mix-simulator.ts';
import { type PathLosses, pathSimulator } from '../../model/simulation/path-simulator.ts';
import { advanceInTurn, partOf, requestsFor, type Simulator } from '../../model/simulation/stream.ts';
import type { Mix } from '../../model/system/mix.ts';
import { checkRange } from '../../model/system/range.ts';
import { finish } from '../../model/task.ts';
import { cellMix } from '../build-cell.ts';
import { geometryPaths, logPaths } from '../channel/cell-paths.ts';
import type { Cell } from '../cell.ts';
import { measuredModes, prbsByMode } from '../channel/channel.ts';
import { bestModes } from '../channel/link-budget.ts';
import type { Traffic } from './traffic.ts';

export interface CellSimulationOptions {
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  /** The sessions to attempt, of all services together and the warm-up included. */
  sessions: number;
  /** In resource blocks, at the same demand. The carrier's if left out. */
  capacity?: number;
  /** The independent runs that share the sessions and are pooled. 1 if left out. */
  streams?: number;
}

/** Blocking is a share of all sessions. Termination, and meeting at least one outage, are shares of those accepted. */
export type CellLosses = PathLosses;

export interface CellEstimates {
  services: CellLosses[];
}

/** Counts give no paths, so their sessions redraw as the paper's do, and meet no outage. */
function redrawing(mix: Mix): Simulator<CellEstimates> {
  const { system, estimates } = mixSimulator(mix);
  return {
    system,
    estimates: (states) => ({
      services: estimates(states).services.map(({ blocking, termination }) => ({
        blocking,
        termination,
        outage: certain(0),
      })),
    }),
  };
}

/** Simulators of a valid cell, each with the servers, capacity and arrival rates of a variant of its `cellMix`. */
export function cellSimulators(cell: Cell, traffic: Traffic): (mix: Mix) => Simulator<CellEstimates> {
  if (cell.source === 'counts') return redrawing;
  const [paths, modes] =
    cell.source === 'log'
      ? [logPaths(cell.log!), measuredModes(cell)]
      : [geometryPaths(cell), bestModes(cell)];
  const units = traffic.services.map(({ bitrate }) => prbsByMode(cell, modes, bitrate));
  return ({ servers, capacity, services }) =>
    pathSimulator({
      servers,
      capacity,
      paths,
      services: services.map(({ arrivalRate, serviceRate, guard }, k) => ({
        arrivalRate,
        serviceRate,
        guard,
        units: units[k],
      })),
    });
}

/** A session that redraws takes an arrival, its signals and an end, unless it is lost. */
function eventsOfRedrawing({ services }: Mix, sessions: number): number {
  const events = sumOf(services, (one) => one.arrivalRate * (2 + one.signalRate / one.serviceRate));
  return Math.min(
    EVENTS_RANGE.max,
    Math.ceil((sessions * events) / sumOf(services, (one) => one.arrivalRate)),
  );
}

/**
 * Simulates the cell itself, in which each user stays where it is or replays the log, and gives a 95% confidence
 * interval for each service's losses. Check `reliable` before quoting one.
 */
export function simulateCell(cell: Cell, traffic: Traffic, options: CellSimulationOptions): CellEstimates {
  const mix = cellMix(cell, traffic, options?.capacity);
  checkRange('seed', options?.seed, SEED_RANGE);
  const { seed, sessions, streams = 1 } = options;
  checkRange('sessions', sessions, SESSIONS_RANGE);
  checkRange('streams', streams, STREAMS_RANGE);
  const { system, estimates } = cellSimulators(cell, traffic)(mix);
  const events = cell.source === 'counts' ? eventsOfRedrawing(mix, sessions) : EVENTS_RANGE.max;
  const requests = requestsFor(system, { seed, streams, events });
  for (const { spec } of requests) spec.arrivals = partOf(sessions, streams, spec.index);
  return estimates(finish(advanceInTurn(requests)));
}
