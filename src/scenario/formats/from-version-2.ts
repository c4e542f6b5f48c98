/** The step up from version 2, in which a cell wrote a copy of itself into the one mix. */
import { RelsError } from '../../model/error.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { demandEntries } from '../../model/system/demand.ts';
import { buildCell } from '../../radio/build-cell.ts';
import { findCarrier } from '../../radio/carrier/carriers.ts';
import { logEntries } from './log-lists.ts';
import type { Version2 } from './version-2.ts';
import { CELL_SERVICE_3, type Version3 } from './version-3.ts';

/** Engines differ in their last digits, so a link's numbers count as the cell's within this relative error. */
const SAME = 1e-6;

/** The mid-band example's traffic, for a cell that had none of its own. */
const UNUSED = { servers: 200, duration: 60, sessionsPerHour: 1080 };

/** Whether every service had the demand and the signal rate that the cell gives. */
function mixFollowedCell({ cell, cellInUse, mix }: Version2): boolean {
  if (!cellInUse) return false;
  const log = cell.log ? logEntries(cell.log) : undefined;
  try {
    return mix.services.every(({ bitrate, demand, signalRate }) => {
      const built = buildCell({ ...cell, log, bitrate });
      const [stored, given] = [demand, built.demand].map((one) =>
        demandEntries(one, mix.capacity).filter(({ probability }) => probability > SAME ** 2),
      );
      const rate = built.signalRate ?? signalRate;
      return (
        Math.abs(rate - signalRate) <= SAME * Math.max(rate, signalRate) &&
        stored.length === given.length &&
        stored.every(
          ({ units, probability }, i) =>
            units === given[i].units && Math.abs(probability - given[i].probability) <= SAME,
        )
      );
    });
  } catch (error) {
    if (error instanceof RelsError) return false;
    throw error;
  }
}

function inPlannersUnits(field: 'sessionsPerHour' | 'duration', value: number): number {
  const { min, max } = CELL_SERVICE_3[field];
  return Math.min(max, Math.max(min, tidy(value, 15)));
}

function cellSystem({ cell, cellInUse, mix }: Version2): Version3['cell']['system'] {
  // These options leave the numbers as version 2 gave them.
  const radio = {
    ...cell,
    timeSharing: false,
    wall: 'low-loss',
    duplex: 'typed',
    downlinkShare: 0.75,
  } as const;
  const services = mix.services.map(
    ({ name, bitrate, limit, arrivalRate, serviceRate, signalRate, guard }) => ({
      name,
      bitrate,
      limit,
      sessionsPerHour: inPlannersUnits(
        'sessionsPerHour',
        cellInUse ? 3600 * arrivalRate : UNUSED.sessionsPerHour / mix.services.length,
      ),
      duration: cellInUse ? inPlannersUnits('duration', 1 / serviceRate) : UNUSED.duration,
      signalRate: cellInUse ? signalRate : 0,
      guard: cellInUse ? guard : 0,
    }),
  );
  if (!cellInUse)
    return { radio, services, servers: UNUSED.servers, unlimitedServers: false, capacity: null };
  const { servers, unlimitedServers, capacity } = mix;
  return {
    radio,
    services,
    servers,
    unlimitedServers,
    capacity: capacity === findCarrier(cell)!.prbs ? null : capacity,
  };
}

function modelSystem({ services, ...shared }: Version2['mix']): Version3['model']['system'] {
  return {
    ...shared,
    services: services.map(({ name, arrivalRate, serviceRate, signalRate, guard, demand, limit }) => ({
      name,
      arrivalRate,
      serviceRate,
      signalRate,
      guard,
      demand,
      limit,
    })),
  };
}

/** From half the traffic to half as much again. */
function trafficSweep({ services }: Version3['cell']['system']): Version3['cell']['sweep'] {
  const along = { service: 0, points: 17, log: false };
  if (services.length > 1) return { ...along, parameter: 'load', from: 0.5, to: 1.5 };
  const [from, to] = [0.5, 1.5].map((share) =>
    inPlannersUnits('sessionsPerHour', tidy(share * services[0].sessionsPerHour, 3)),
  );
  return { ...along, parameter: 'sessionsPerHour', from, to };
}

/**
 * An old scenario opens on what it showed. Only Plan showed the cell itself, and only while the mix followed it.
 * The model keeps its stored numbers in any case.
 */
export function fromVersion2(old: Version2): Version3 {
  const { title, mix, sweep, family, baseline, simulation, map, figure } = old;
  const { service, plot, hidden, ...view } = old.view;
  const goal = { parameter: old.goal.vary, service: 0 };
  const system = cellSystem(old);
  return {
    title,
    active: view.tab === 'plan' && mixFollowedCell(old) ? 'cell' : 'model',
    model: {
      system: modelSystem(mix),
      service,
      sweep,
      family,
      baseline: baseline && modelSystem(baseline),
      plot,
      hidden,
      goal,
      simulation,
    },
    cell: {
      system,
      service,
      sweep: trafficSweep(system),
      family: null,
      baseline: null,
      plot: 'losses',
      hidden: [],
      goal,
      simulation: { scope: 'sweep', precision: 0.03, seed: simulation.seed },
    },
    view: { ...view, paperModel: false },
    map,
    figure,
  };
}
