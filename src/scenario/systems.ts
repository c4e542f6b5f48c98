/** The two systems that the page can be about, as the user sets them: the paper's model, and a radio cell. */
import type { Limit } from '../model/dimensioning/goal.ts';
import { normalise, sumsToOne } from '../model/system/demand.ts';
import { type Mix, offeredErlangs, type Service } from '../model/system/mix.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { findCarrier } from '../radio/carrier/carriers.ts';
import { usableShareOf } from '../radio/carrier/duplex.ts';
import { type Cell, DEFAULT_CELL } from '../radio/cell.ts';
import { recommendedWall, type Wall } from '../radio/channel/environments.ts';
import type { Traffic, TrafficService } from '../radio/traffic/traffic.ts';

export const HOUR = 3600;

/** `typed` takes the usable share as it was typed. The other two work it out. */
export type Duplex = 'FDD' | 'TDD' | 'typed';

/** What a `Cell` may leave out, and the page always has a value for. */
type Settled = 'environment' | 'indoorShare' | 'timeSharing' | 'comparePower';

/** A cell's carrier and channel. Its services have the bitrates. */
export interface Radio extends Omit<Cell, 'bitrate' | 'wall' | Settled>, Required<Pick<Cell, Settled>> {
  duplex: Duplex;
  /** Of the time, under TDD. */
  downlinkShare: number;
  /** Null for the one that TR 38.901 recommends for the environment and the frequency. */
  wall: Wall | null;
}

/** A service of a cell, in a planner's units. */
export interface CellService extends Omit<TrafficService, 'arrivalRate' | 'serviceRate'> {
  sessionsPerHour: number;
  /** The mean, in seconds. */
  duration: number;
  signalRate: number;
}

export interface CellSystem {
  radio: Radio;
  servers: number;
  /** The PRBs in use, or null for all of the carrier's. */
  capacity: number | null;
  services: CellService[];
}

/** All that a result depends on. */
export type Solvable = Mix | CellSystem;

/** What the page keeps of every service, whichever system it belongs to. */
interface Planned {
  name: string;
  guard: number;
  limit: Limit;
}

/** Its demand table need not sum to 1. */
export type ScenarioMixService = Service & Planned;
export type ScenarioCellService = CellService & Planned;
export type ScenarioService = ScenarioMixService | ScenarioCellService;

export interface ScenarioMix extends Mix {
  services: ScenarioMixService[];
  /** Then `servers` is the most that the model takes, which is one for each unit of the largest capacity. */
  unlimitedServers: boolean;
}

export interface ScenarioCell extends CellSystem, Pick<ScenarioMix, 'unlimitedServers'> {
  services: ScenarioCellService[];
}

export type ScenarioSystem = ScenarioMix | ScenarioCell;

export function isCell<S extends Solvable>(system: S): system is Extract<S, CellSystem> {
  return 'radio' in system;
}

export function carrierPrbs(radio: Radio): number {
  return findCarrier(radio)!.prbs;
}

export function capacityOf(system: Solvable): number {
  return isCell(system) ? (system.capacity ?? carrierPrbs(system.radio)) : system.capacity;
}

export function without<Whole extends object>(whole: Whole, keys: string[]): Whole {
  return Object.fromEntries(Object.entries(whole).filter(([key]) => !keys.includes(key))) as Whole;
}

/**
 * A system without its names and limits, which cause no new solve, and with each demand table scaled to sum to 1.
 * Every other field is passed on, so a new one cannot get lost here.
 */
export function solvable(system: Mix): Mix;
export function solvable(system: CellSystem): CellSystem;
export function solvable(system: Solvable): Solvable;
export function solvable(system: Solvable): Solvable {
  const services = system.services.map((service) => {
    const bare = without(service, ['name', 'limit']);
    if (!('demand' in bare) || bare.demand.kind !== 'table' || sumsToOne(bare.demand.entries)) return bare;
    return { ...bare, demand: { kind: 'table', entries: normalise(bare.demand.entries) } };
  });
  return { ...without(system, ['unlimitedServers']), services } as Solvable;
}

export function usableShare({ duplex, range, downlinkShare, usableShare: typed }: Radio): number {
  return duplex === 'typed' ? typed : usableShareOf(range, duplex === 'FDD' ? 1 : downlinkShare);
}

/** The radio code remembers what it has worked out for a cell, by the cell's identity. */
const cells = new WeakMap<Radio, Cell>();

/** The cell as the library takes it. Its own bitrate is the default one, as the traffic's stand in for it. */
export function cellOf(radio: Radio): Cell {
  if (!cells.has(radio)) {
    cells.set(radio, {
      ...without(radio, ['duplex', 'downlinkShare']),
      bitrate: DEFAULT_CELL.bitrate,
      usableShare: usableShare(radio),
      wall: radio.wall ?? recommendedWall(radio),
    });
  }
  return cells.get(radio)!;
}

/** The ends of a planner's ranges are those of the rates, which a division can miss by a rounding error. */
function rate(value: number): number {
  const { min, max } = PARAMETER_RANGES.arrivalRate;
  return value < min * (1 - 1e-9) || value > max * (1 + 1e-9) ? value : Math.min(max, Math.max(min, value));
}

/** A service with its rates, per second in a cell. */
export function withRates<S extends Service>(service: S): S;
export function withRates(service: CellService): TrafficService;
export function withRates(service: Service | CellService): Service | TrafficService;
export function withRates(service: Service | CellService): Service | TrafficService {
  if ('arrivalRate' in service) return service;
  const { sessionsPerHour, duration, ...rest } = service;
  return { ...rest, arrivalRate: rate(sessionsPerHour / HOUR), serviceRate: rate(1 / duration) };
}

export function erlangsOf(service: Service | CellService): number {
  return offeredErlangs([withRates(service)]);
}

export function trafficOf(system: CellSystem): Traffic {
  return { servers: system.servers, services: solvable(system).services.map((one) => withRates(one)) };
}
