/** Which inputs a cell uses, and what models them. Nothing here computes, so any page can afford to load it. */

import type { Cell, Source } from './cell.ts';
import type { Traffic, TrafficService } from './traffic/traffic.ts';

export interface SourceFacts {
  /** Whether its users stand somewhere. The cell then has an area, a power and a crowd, and they a SINR and coverage. */
  located: boolean;
  /** What takes a running session's link away. Null if nothing does. */
  outageCause: 'crowd' | 'log' | null;
  /** Whether each service must say how often the channel changes, because the source does not. */
  typedSignalRate: boolean;
}

export const SOURCES: Record<Source, SourceFacts> = {
  log: { located: false, outageCause: 'log', typedSignalRate: false },
  geometry: { located: true, outageCause: 'crowd', typedSignalRate: false },
  counts: { located: false, outageCause: null, typedSignalRate: true },
};

type CellKind = Pick<Cell, 'source' | 'layout'>;

export function inNetwork({ source, layout }: CellKind): boolean {
  return source === 'geometry' && layout === 'network';
}

/** Whether the neighbours are as busy as the cell, so that its users' needs follow its traffic and capacity. */
export function hasSolvedLoad(cell: CellKind & Pick<Cell, 'neighbourLoad'>): boolean {
  return inNetwork(cell) && cell.neighbourLoad === undefined;
}

export type InputName = keyof Cell | keyof Traffic | keyof TrafficService;
export type Tool = 'chain' | 'simulation';

interface Input {
  usedBy(cell: CellKind): boolean;
  /** Any other tool refuses a cell that sets it. */
  modelledBy: Tool[];
}

function where(usedBy: Input['usedBy'], modelledBy: Tool[] = ['chain', 'simulation']): Input {
  return { usedBy, modelledBy };
}

const EVERY_CELL = where(() => true);
const GEOMETRY = where(({ source }) => source === 'geometry');
const COUNTS = where(({ source }) => source === 'counts');
const NETWORK = where(inNetwork);

/** A new field of a cell, its traffic or a service does not compile until it is listed. */
const OF_CELL: Record<keyof Cell, Input> = {
  range: EVERY_CELL,
  bandwidth: EVERY_CELL,
  subcarrierSpacing: EVERY_CELL,
  cqiTable: EVERY_CELL,
  timeSharing: EVERY_CELL,
  bitrate: EVERY_CELL,
  layers: EVERY_CELL,
  usableShare: EVERY_CELL,
  source: EVERY_CELL,

  counts: COUNTS,
  countsByRank: COUNTS,
  log: where(({ source }) => source === 'log'),

  radius: GEOMETRY,
  frequency: GEOMETRY,
  antennaHeight: GEOMETRY,
  phoneHeight: GEOMETRY,
  transmitPower: GEOMETRY,
  antennaGain: GEOMETRY,
  phoneGain: GEOMETRY,
  otherLosses: GEOMETRY,
  noiseFigure: GEOMETRY,
  snrGap: GEOMETRY,
  crowdDensity: GEOMETRY,
  walkingSpeed: GEOMETRY,
  personHeight: GEOMETRY,
  blockageDuration: GEOMETRY,
  blockageLoss: GEOMETRY,
  environment: GEOMETRY,
  wall: GEOMETRY,
  comparePower: GEOMETRY,
  indoorShare: GEOMETRY,
  uplinkLimit: GEOMETRY,
  layout: GEOMETRY,

  neighbourLoad: NETWORK,
  downtilt: NETWORK,
  beamGain: NETWORK,
  secondLink: where(inNetwork, ['simulation']),
};

const OF_TRAFFIC: Record<keyof Traffic, Input> = {
  servers: EVERY_CELL,
  services: EVERY_CELL,
  perKm2: GEOMETRY,
};

const OF_SERVICE: Record<keyof TrafficService, Input> = {
  name: EVERY_CELL,
  bitrate: EVERY_CELL,
  arrivalRate: EVERY_CELL,
  serviceRate: EVERY_CELL,
  guard: EVERY_CELL,
  priority: EVERY_CELL,
  sources: EVERY_CELL,
  maxPrbs: EVERY_CELL,
  signalRate: where(({ source }) => SOURCES[source]?.typedSignalRate),
  outageTolerance: where(({ source }) => Boolean(SOURCES[source]?.outageCause), ['simulation']),
};

const INPUTS: Record<InputName, Input> = { ...OF_CELL, ...OF_TRAFFIC, ...OF_SERVICE };

export const INPUT_NAMES = Object.keys(INPUTS) as InputName[];

/** The same, by what holds them. */
export const INPUT_NAMES_OF = {
  cell: Object.keys(OF_CELL) as (keyof Cell)[],
  traffic: Object.keys(OF_TRAFFIC),
  service: Object.keys(OF_SERVICE),
};

/** Whether an input matters to a cell of this source and layout. A cell may keep the others. */
export function usesField(cell: CellKind, field: InputName): boolean {
  return INPUTS[field].usedBy(cell);
}

/** The inputs in use that a tool does not model. One that is left out, false or 0 is not in use. */
export function notModelledBy(tool: Tool, cell: Cell, traffic?: Traffic): InputName[] {
  const holders: object[] = traffic ? [cell, traffic, ...traffic.services] : [cell];
  return INPUT_NAMES.filter(
    (field) =>
      !INPUTS[field].modelledBy.includes(tool) &&
      usesField(cell, field) &&
      holders.some((holder) => Reflect.get(holder, field)),
  );
}

/** The inputs in use that the chain's estimate would ignore. */
export function simulatedOnly(cell: Cell, traffic: Traffic): InputName[] {
  return notModelledBy('chain', cell, traffic);
}
