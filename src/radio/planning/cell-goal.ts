/** What a cell's search can vary, and what it is asked. Nothing here computes, so any page can afford to load it. */
import { AXES, type Scale } from '../../model/dimensioning/axis.ts';
import type { Limit } from '../../model/dimensioning/goal.ts';
import type { LimitName } from '../../model/dimensioning/limits.ts';
import { PARAMETER_RANGES } from '../../model/system/parameter-ranges.ts';
import { cellArea } from '../area.ts';
import { CELL_RANGES, type CellField } from '../cell-ranges.ts';
import type { Cell } from '../cell.ts';
import type { Traffic, TrafficService } from '../traffic/traffic.ts';

export interface CellLimit extends Limit {
  /** The limit on the share of accepted sessions that meet an outage. None if left out. */
  maxOutage?: number;
  /** The limit on the share of sessions that start below their bitrate. */
  maxSlowed?: number;
}

export interface CellGoal {
  /** One for each service. */
  limits: CellLimit[];
  /** The limit on the share of users without a link. */
  maxOutOfCoverage?: number;
  /** A whole number from 0 to 2³² − 1. The same seed gives the same result. */
  seed: number;
  /** “capacity” if left out. */
  vary?: CellVariable;
  /** The index of the service whose sources or bitrate are varied. A single service needs none. */
  service?: number;
  /** In resource blocks, while anything else is varied. The carrier's if left out. */
  capacity?: number;
}

/** All that a trial simulates. */
export interface Setting {
  cell: Cell;
  traffic: Traffic;
  /** In resource blocks. The carrier's if left out. */
  capacity?: number;
}

/** How to search for something that changes the users' links. No chain says where, so it starts from its own value. */
export interface LinkSearch {
  rangeIn(setting: Setting): { min: number; max: number };
  unit: string;
  /** The size of a step: a share of the value, or decibels. */
  resolution: number;
  /** The share of a value that changes a loss about twofold. */
  leap: number;
  /** How a reason names it. */
  noun: string;
  /** How it names the lower end of the range, where that stands for none at all. */
  least?: string;
  read(setting: Setting, service: number): number;
  /** Whether the losses fall in stairs along it, given the mean parts of a resource block that a session holds. */
  hasStairs?(traffic: Traffic, meanParts: number): boolean;
  slowLosses?: boolean;
}

export interface CellScale extends Scale {
  set(setting: Setting, value: number, service: number): Setting;
  /** Whether only a cell from geometry has it. */
  geometry?: true;
  /** Limits that hold if they are left out. */
  defaults?: Partial<Record<LimitName, number>>;
  link?: LinkSearch;
}

/** Users who lose their link or their bitrate stop adding to the losses, which alone would then be no guide. */
const LINK_LIMITS = { coverage: 0.05, slowed: 0.1 };

/** Sessions that hold fewer parts than this grow by steps that show in the losses. */
const SMOOTH_PARTS = 30;

/** The setting with a change to one service, or to all. */
export function withServices(
  setting: Setting,
  change: (service: TrafficService) => Partial<TrafficService>,
  only?: number,
): Setting {
  const services = setting.traffic.services.map((one, k) =>
    k === (only ?? k) ? { ...one, ...change(one) } : one,
  );
  return { ...setting, traffic: { ...setting.traffic, services } };
}

function ofGeometry(
  field: CellField,
  scale: Scale,
  link: Omit<LinkSearch, 'rangeIn' | 'unit' | 'read'> & Partial<LinkSearch>,
): CellScale {
  return {
    ...scale,
    set: (setting, value) => ({ ...setting, cell: { ...setting.cell, [field]: value } }),
    geometry: true,
    defaults: LINK_LIMITS,
    link: {
      rangeIn: () => CELL_RANGES[field],
      unit: CELL_RANGES[field].unit,
      read: ({ cell }) => cell[field],
      ...link,
    },
  };
}

/** The radii at which the cell's own traffic stays within its ranges. */
function radiiFor({ cell, traffic }: Setting): { min: number; max: number } {
  let { min, max } = CELL_RANGES.radius;
  const radiusOf = (area: number): number => cell.radius * Math.sqrt(area / cellArea(cell));
  const rates = PARAMETER_RANGES.arrivalRate;
  for (const { arrivalRate, sources } of traffic.perKm2 ? traffic.services : []) {
    const largest = sources === undefined ? rates.max / arrivalRate : PARAMETER_RANGES.sources.max / sources;
    max = Math.min(max, Math.floor(radiusOf(largest)));
    if (sources === undefined) min = Math.max(min, Math.ceil(radiusOf(rates.min / arrivalRate)));
  }
  return { min, max };
}

const MOST: Scale = { seeks: 'most', spacing: 'logarithmic' };

export type CellVariable =
  'capacity' | 'servers' | 'load' | 'sources' | 'radius' | 'transmitPower' | 'bitrate' | 'crowdDensity';

export const CELL_AXES: Record<CellVariable, CellScale> = {
  capacity: { ...AXES.capacity, set: (setting, capacity) => ({ ...setting, capacity }) },
  servers: {
    ...AXES.servers,
    set: (setting, servers) => ({ ...setting, traffic: { ...setting.traffic, servers } }),
  },
  load: {
    ...AXES.load,
    set: (setting, load) => withServices(setting, ({ arrivalRate }) => ({ arrivalRate: load * arrivalRate })),
  },
  sources: { ...AXES.sources, set: (setting, sources, k) => withServices(setting, () => ({ sources }), k) },
  radius: ofGeometry('radius', MOST, {
    resolution: 0.005,
    leap: 0.08,
    noun: 'a radius',
    rangeIn: radiiFor,
    // A cell's subscribers are a whole number.
    hasStairs: ({ perKm2, services }) =>
      Boolean(perKm2) && services.some(({ sources }) => sources !== undefined),
  }),
  transmitPower: ofGeometry(
    'transmitPower',
    { seeks: 'least', spacing: 'linear' },
    { resolution: 0.1, leap: 0.6, noun: 'a power' },
  ),
  bitrate: {
    ...MOST,
    ofService: true,
    set: (setting, bitrate, k) => withServices(setting, () => ({ bitrate }), k),
    defaults: LINK_LIMITS,
    link: {
      rangeIn: () => CELL_RANGES.bitrate,
      unit: CELL_RANGES.bitrate.unit,
      resolution: 0.005,
      leap: 0.12,
      noun: 'a bitrate',
      read: ({ traffic }, k) => traffic.services[k].bitrate,
      hasStairs: (_, meanParts) => meanParts < SMOOTH_PARTS,
    },
  },
  crowdDensity: ofGeometry('crowdDensity', MOST, {
    // One person on a square kilometre is as good as none.
    rangeIn: () => ({ ...CELL_RANGES.crowdDensity, min: 1e-6 }),
    resolution: 0.01,
    leap: 1,
    noun: 'a crowd',
    least: 'no crowd',
    slowLosses: true,
  }),
};
