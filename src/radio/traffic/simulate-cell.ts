import { sumOf } from '../../model/numerics/sums.ts';
import { certain, type Estimates } from '../../model/simulation/estimates.ts';
import { EVENTS_RANGE, SEED_RANGE, SESSIONS_RANGE, STREAMS_RANGE } from '../../model/simulation/limits.ts';
import { mixSimulator } from '../../model/simulation/mix-simulator.ts';
import { type PathEstimates, pathSimulator } from '../../model/simulation/path-simulator.ts';
import { advanceInTurn, partOf, requestsFor, type Simulator } from '../../model/simulation/stream.ts';
import type { ByService } from '../../model/system/metrics.ts';
import type { Mix } from '../../model/system/mix.ts';
import { checkRange } from '../../model/system/range.ts';
import { finish } from '../../model/task.ts';
import { cellMix, checkedCapacity } from '../build-cell.ts';
import { cellPaths } from '../channel/cell-paths.ts';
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

/**
 * Blocking is a share of all sessions. Termination, and meeting at least one outage, are shares of those accepted.
 * `meanOccupied` is in resource blocks.
 */
export type CellLosses = PathEstimates;

export type CellEstimates = ByService<CellLosses>;

/** Counts give no paths, so their sessions redraw as the paper's do, and meet no outage. */
function redrawing(mix: Mix): Simulator<CellEstimates> {
  const { system, estimates } = mixSimulator(mix);
  const ofCell = ({ blocking, termination, meanCustomers, meanOccupied }: Estimates): CellLosses => ({
    blocking,
    termination,
    outage: certain(0),
    meanCustomers,
    meanOccupied,
  });
  return {
    system,
    estimates(states) {
      const { services, overall } = estimates(states);
      return { services: services.map(ofCell), overall: ofCell(overall) };
    },
  };
}

/**
 * The simulator of a cell with `capacity` whole resource blocks, or else the carrier's. Throws a RelsError on the
 * first field with a problem. It is cheap to call again for the same cell or log.
 */
export function cellSimulator(cell: Cell, traffic: Traffic, capacity?: number): Simulator<CellEstimates> {
  if (cell?.source === 'counts') return redrawing(cellMix(cell, traffic, capacity));
  const prbs = checkedCapacity(cell, traffic, capacity);
  const modes = cell.source === 'log' ? measuredModes(cell) : bestModes(cell);
  return pathSimulator({
    servers: traffic.servers,
    capacity: prbs,
    paths: cellPaths(cell),
    services: traffic.services.map((service) => ({
      ...service,
      units: prbsByMode(cell, modes, service.bitrate),
    })),
  });
}

/** Simulators of a valid cell, each with the servers, capacity and arrival rates of a variant of its `cellMix`. */
export function cellSimulators(cell: Cell, traffic: Traffic): (mix: Mix) => Simulator<CellEstimates> {
  return ({ servers, capacity, services }) => {
    const loaded = traffic.services.map((one, k) => ({ ...one, arrivalRate: services[k].arrivalRate }));
    return cellSimulator(cell, { servers, services: loaded }, capacity);
  };
}

/** A session that redraws takes an arrival, its signals and an end, unless it is lost. */
function eventsOfRedrawing({ services }: Traffic, sessions: number): number {
  const events = sumOf(services, (one) => one.arrivalRate * (2 + (one.signalRate ?? 0) / one.serviceRate));
  return Math.min(
    EVENTS_RANGE.max,
    Math.ceil((sessions * events) / sumOf(services, (one) => one.arrivalRate)),
  );
}

/**
 * Simulates the cell itself, in which each user stays where it is or replays the log, and gives a 95% confidence
 * interval for the losses and means of each service, and of all together. Check `reliable` before quoting one.
 */
export function simulateCell(cell: Cell, traffic: Traffic, options: CellSimulationOptions): CellEstimates {
  const { system, estimates } = cellSimulator(cell, traffic, options?.capacity);
  checkRange('seed', options?.seed, SEED_RANGE);
  const { seed, sessions, streams = 1 } = options;
  checkRange('sessions', sessions, SESSIONS_RANGE);
  checkRange('streams', streams, STREAMS_RANGE);
  const events = cell.source === 'counts' ? eventsOfRedrawing(traffic, sessions) : EVENTS_RANGE.max;
  const requests = requestsFor(system, { seed, streams, events });
  for (const { spec } of requests) spec.arrivals = partOf(sessions, streams, spec.index);
  return estimates(finish(advanceInTurn(requests)));
}
