import { RelsError } from '../../model/error.ts';
import { sumOf } from '../../model/numerics/sums.ts';
import { certain, type Estimates } from '../../model/simulation/estimates.ts';
import { EVENTS_RANGE, SEED_RANGE, SESSIONS_RANGE, STREAMS_RANGE } from '../../model/simulation/limits.ts';
import { mixSimulator } from '../../model/simulation/mix-simulator.ts';
import { type PathEstimates, pathSimulator } from '../../model/simulation/path-simulator.ts';
import { advanceInTurn, partOf, requestsFor, type Simulator } from '../../model/simulation/stream.ts';
import type { ByService } from '../../model/system/metrics.ts';
import { offeredRate } from '../../model/system/mix.ts';
import { checkRange } from '../../model/system/range.ts';
import { slipsIn } from '../../model/system/slips.ts';
import { finish } from '../../model/task.ts';
import { mixInUnits, serviceInUnits } from '../build-cell.ts';
import { resultWarnings } from '../cell-warnings.ts';
import type { Cell } from '../cell.ts';
import { checkCoverage } from '../channel/channel.ts';
import { partsPerPrb, unitsByMode } from '../channel/modes.ts';
import type { Sample } from '../channel/sample.ts';
import { loadedCell, type LoadedCell } from './loaded-cell.ts';
import { surveyOf } from './survey.ts';
import type { Traffic } from './traffic.ts';

export interface CellSimulationOptions {
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  /** The sessions to attempt, of all services together and the warm-up included. With sources, to accept. */
  sessions?: number;
  /** In place of `sessions`: the arrivals, changes and ends to run. The page counts its runs so. */
  events?: number;
  /** In resource blocks, at the same demand. The carrier's if left out. */
  capacity?: number;
  /** The independent runs that share the sessions and are pooled. 1 if left out. */
  streams?: number;
}

/**
 * Blocking is a share of all sessions. Termination, the pre-emption that it includes, and meeting at least one outage
 * are shares of those accepted. `meanOccupied` is in resource blocks.
 */
export type CellLosses = Pick<PathEstimates, 'blocking' | 'termination' | 'outage'> & Partial<PathEstimates>;

export type CellEstimates = ByService<CellLosses>;

/** `slowed` is the share of starting sessions that get less than their bitrate. It needs no simulation. */
export interface CellSimulation extends ByService<PathEstimates & { slowed: number }> {
  /** The share of all users without a link. They make no sessions. */
  outOfCoverage: number;
  /** In a network: as it was typed, or as it was solved. */
  neighbourLoad?: number;
  /** What the intervals do not allow for, in words for the user. */
  warnings: string[];
}

const OPTION_NAMES = [
  'seed',
  'sessions',
  'events',
  'capacity',
  'streams',
] satisfies (keyof CellSimulationOptions)[];

/** Without paths, sessions redraw as the paper's do. */
function simulatorInUnits(loaded: LoadedCell): Simulator<ByService<PathEstimates | Required<Estimates>>> {
  const { cell, traffic, prbs, channel } = loaded;
  const parts = partsPerPrb(cell);
  checkCoverage(channel, cell);
  if (!channel.paths) return mixSimulator(mixInUnits(loaded, parts));
  return pathSimulator({
    servers: traffic.servers,
    capacity: prbs * parts,
    paths: channel.paths(),
    services: traffic.services.map((service) => ({
      ...serviceInUnits(service, parts),
      units: unitsByMode(cell, channel.modes, service),
    })),
  });
}

function simulatorOf(loaded: LoadedCell): Simulator<ByService<PathEstimates>> {
  const { system, estimates } = simulatorInUnits(loaded);
  const parts = partsPerPrb(loaded.cell);
  function inPrbs(all: PathEstimates | Required<Estimates>): PathEstimates {
    const { blocking, noServer, termination, preemption, meanCustomers, meanOccupied: units } = all;
    const outage = 'outage' in all ? all.outage : certain(0);
    const meanOccupied = { ...units, mean: units.mean / parts, halfWidth: units.halfWidth / parts };
    return { blocking, noServer, termination, preemption, outage, meanCustomers, meanOccupied };
  }
  return {
    system,
    estimates(states) {
      const { services, overall } = estimates(states);
      return { services: services.map(inPrbs), overall: inPrbs(overall) };
    },
  };
}

/**
 * The simulator of a cell with `capacity` whole resource blocks, or else the carrier's. Throws a RelsError on the
 * first field with a problem, or if nobody is covered. It is cheap to call again for the same cell or log.
 */
export function cellSimulator(
  cell: Cell,
  traffic: Traffic,
  capacity?: number,
  sample?: Sample,
): Simulator<ByService<PathEstimates>> {
  return simulatorOf(loadedCell(cell, traffic, capacity, sample));
}

/** A session that redraws takes an arrival, its signals and an end, unless it is lost. */
function eventsOfRedrawing({ services }: Traffic, sessions: number): number {
  const events = sumOf(services, (one) => offeredRate(one) * (2 + (one.signalRate ?? 0) / one.serviceRate));
  return Math.min(EVENTS_RANGE.max, Math.ceil((sessions * events) / sumOf(services, offeredRate)));
}

/**
 * Simulates the cell itself, in which each user stays where it is or replays the log, and gives a 95% confidence
 * interval for the losses and means of each service, and of all together. Check `reliable` before quoting one.
 */
export function simulateCell(cell: Cell, traffic: Traffic, options: CellSimulationOptions): CellSimulation {
  const loaded = loadedCell(cell, traffic, options?.capacity);
  const { system, estimates } = simulatorOf(loaded);
  checkRange('seed', options?.seed, SEED_RANGE);
  const { seed, sessions, streams = 1 } = options;
  if (options.events !== undefined && sessions !== undefined)
    throw new RelsError('events', 'Give either “sessions” or “events”, not both.');
  if (options.events === undefined) checkRange('sessions', sessions, SESSIONS_RANGE);
  else checkRange('events', options.events, EVENTS_RANGE);
  checkRange('streams', streams, STREAMS_RANGE);
  const events =
    options.events ??
    (loaded.channel.paths ? EVENTS_RANGE.max : eventsOfRedrawing(loaded.traffic, sessions!));
  const requests = requestsFor(system, { seed, streams, events });
  if (sessions !== undefined)
    for (const { spec } of requests) spec.arrivals = partOf(sessions, streams, spec.index);
  const { services, overall } = estimates(finish(advanceInTurn(requests)));
  const survey = surveyOf(loaded);
  return {
    services: services.map((losses, k) => ({ ...losses, slowed: survey.services[k].slowed })),
    overall: { ...overall, slowed: survey.slowed },
    outOfCoverage: survey.outOfCoverage,
    ...('neighbourLoad' in survey && { neighbourLoad: survey.neighbourLoad }),
    warnings: [...resultWarnings(cell, traffic, options.capacity), ...slipsIn(options, OPTION_NAMES)],
  };
}
