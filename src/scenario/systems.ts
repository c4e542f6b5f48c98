/** The two systems that the page can be about, as the user sets them: the paper's model, and a radio cell. */
import type { Limit } from '../model/dimensioning/goal.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { normalise, sumsToOne } from '../model/system/demand.ts';
import { type Mix, offeredErlangs, type Service } from '../model/system/mix.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import type { Range } from '../model/system/range.ts';
import { findCarrier } from '../radio/carrier/carriers.ts';
import { usableShareOf } from '../radio/carrier/duplex.ts';
import { type Cell, DEFAULT_CELL } from '../radio/cell.ts';
import { recommendedWall, type Wall } from '../radio/channel/environments.ts';
import { INPUT_NAMES, usesField } from '../radio/inputs.ts';
import type { Traffic, TrafficService } from '../radio/traffic/traffic.ts';

export const HOUR = 3600;

/** An hour's worth of the rates that the model takes. */
export const SESSIONS_RANGE: Range = { label: 'Sessions an hour', min: 3.6e-9, max: 3.6e15 };

export type Kind = 'model' | 'cell';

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
  /** Whether the services' sessions and subscribers are those of a square kilometre. Only with geometry. */
  perKm2?: boolean;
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
export type ScenarioCellService = CellService &
  Planned & { limit: { maxOutage?: number; maxSlowed?: number } };
export type ScenarioService = ScenarioMixService | ScenarioCellService;

export interface ScenarioMix extends Mix {
  services: ScenarioMixService[];
  /** Then `servers` is the most that the model takes, which is one for each unit of the largest capacity. */
  unlimitedServers: boolean;
  /** The limit that was lifted, so that it can be put back. */
  liftedServers?: number;
}

export interface ScenarioCell extends CellSystem, Pick<ScenarioMix, 'unlimitedServers' | 'liftedServers'> {
  services: ScenarioCellService[];
}

export type ScenarioSystem = ScenarioMix | ScenarioCell;

export function isCell<S extends Solvable>(system: S): system is Extract<S, CellSystem> {
  return 'radio' in system;
}

export function kindOf(system: Solvable): Kind {
  return isCell(system) ? 'cell' : 'model';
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

export function withServiceFields<S extends Solvable>(system: S, service: number, fields: object): S {
  return {
    ...system,
    services: system.services.map((one, k) => (k === service ? { ...one, ...fields } : one)),
  };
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
  return { ...without(system, ['unlimitedServers', 'liftedServers']), services } as Solvable;
}

export function usableShare({ duplex, range, downlinkShare, usableShare: typed }: Radio): number {
  return duplex === 'typed' ? typed : usableShareOf(range, duplex === 'FDD' ? 1 : downlinkShare);
}

/** The radio code remembers what it has worked out for a cell, by the cell's identity. */
const cells = new WeakMap<Radio, Cell>();

/** The cell as the library takes it. Its own bitrate is the default one, as the traffic's stand in for it. */
export function cellOf(radio: Radio): Cell {
  if (!cells.has(radio)) {
    const cell = {
      ...without(radio, ['duplex', 'downlinkShare']),
      bitrate: DEFAULT_CELL.bitrate,
      usableShare: usableShare(radio),
      wall: radio.wall ?? recommendedWall(radio),
    };
    // An option that is kept for another source or layout would draw a warning, or be refused.
    const idle = INPUT_NAMES.filter((name) => !(name in DEFAULT_CELL) && !usesField(radio, name));
    cells.set(radio, without(cell, idle));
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

/** The system with a service's arrivals set so that it offers so many Erlangs, which must be fewer than its sources. */
export function offering<S extends Solvable>(system: S, service: number, erlangs: number): S {
  const { serviceRate, sources } = withRates(system.services[service]);
  const { min, max } = PARAMETER_RANGES.arrivalRate;
  // M sources offer M·λ/(λ + μ).
  const exact = (serviceRate * erlangs) / (sources === undefined ? 1 : Math.max(0, sources - erlangs));
  const rate = Math.min(max, Math.max(min, exact));
  const arrivals = isCell(system) ? { sessionsPerHour: tidy(HOUR * rate) } : { arrivalRate: tidy(rate) };
  return withServiceFields(system, service, arrivals);
}

export function trafficOf(system: CellSystem): Traffic {
  const { servers, perKm2, radio } = system;
  const idle = INPUT_NAMES.filter((name) => !usesField(radio, name));
  const services = solvable(system).services.map((one) => without(withRates(one), idle));
  return { servers, services, ...(perKm2 && { perKm2 }) };
}
