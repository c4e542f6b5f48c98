import { checkObject, quote, RelsError } from '../model/error.ts';
import { checkNoOptions, checkOptions, checkParameter, checkServices } from '../model/system/mix.ts';
import { PARAMETER_RANGES } from '../model/system/parameter-ranges.ts';
import { checkRange, describeRange, inRange, type Range } from '../model/system/range.ts';
import { cellArea, ownTraffic } from './area.ts';
import { carriersLike, findCarrier, FREQUENCY_RANGES, spacingsOf } from './carrier/carriers.ts';
import { CQI_TABLE_RANGE, cqiTablesOf, weightsProblem } from './carrier/cqi-tables.ts';
import {
  CELL_RANGES,
  type CellField,
  OPTION_RANGES,
  type Quantity,
  SERVICE_RANGES,
  SOURCES_PER_KM2_RANGE,
} from './cell-ranges.ts';
import { type Cell, type CellProblem, FREQUENCY_LIMITS, LAYOUTS, POWER_RULES } from './cell.ts';
import { logProblem } from './channel/cqi-log.ts';
import { ENVIRONMENT_NAMES, WALL_NAMES } from './channel/environments.ts';
import { inNetwork, notModelledBy, SOURCES, type Tool, usesField } from './inputs.ts';
import type { Traffic, TrafficService } from './traffic/traffic.ts';

/** What is wrong with a field's value, or null if nothing is. */
type Check = (value: unknown, cell: Cell) => string | null;

function oneOf(values: (number | string)[]): string {
  return [values.slice(0, -1).join(', '), values.at(-1)].filter(Boolean).join(' or ');
}

function rangeProblem(value: unknown, range: Range, unit = ''): string | null {
  if (inRange(value, range)) return null;
  return `${describeRange(range)}${/^\w/.test(unit) ? ' ' : ''}${unit}, not ${quote(value)}.`;
}

function choice(label: string, choices: unknown[]): Check {
  return (value) =>
    choices.includes(value) ? null : `${label} must be ${oneOf(choices.map(quote))}, not ${quote(value)}.`;
}

function optional(check: Check): Check {
  return (value, cell) => (value === undefined ? null : check(value, cell));
}

function numbers<Field extends string>(
  ranges: Record<Field, Quantity>,
  wrap = (check: Check): Check => check,
): Record<Field, Check> {
  const checks = Object.entries<Quantity>(ranges).map(([field, range]) => [
    field,
    wrap((value) => rangeProblem(value, range, range.unit)),
  ]);
  return Object.fromEntries(checks) as Record<Field, Check>;
}

function spacingProblem(spacing: unknown, cell: Cell): string | null {
  if (!FREQUENCY_RANGES.includes(cell.range) || carriersLike(cell).length > 0) return null;
  return `Subcarrier spacing in ${cell.range} must be ${oneOf(spacingsOf(cell.range))} Hz, not ${quote(spacing)}.`;
}

function bandwidthProblem(bandwidth: unknown, cell: Cell): string | null {
  const allowed = carriersLike(cell).map((carrier) => carrier.bandwidth);
  if (allowed.length === 0 || findCarrier(cell)) return null;
  const family = `${cell.range} at ${cell.subcarrierSpacing / 1000} kHz`;
  return `Bandwidth in ${family} must be ${oneOf(allowed)} MHz, not ${quote(bandwidth)}.`;
}

function cqiTableProblem(table: unknown, { range }: Cell): string | null {
  const label = range === 'LTE' ? 'CQI table in LTE' : CQI_TABLE_RANGE.label;
  return rangeProblem(table, { ...CQI_TABLE_RANGE, label, max: cqiTablesOf(range).length });
}

function frequencyProblem(frequency: unknown, { range }: Cell): string | null {
  const limits = FREQUENCY_RANGES.includes(range) ? FREQUENCY_LIMITS[range] : CELL_RANGES.frequency;
  return rangeProblem(frequency, limits, CELL_RANGES.frequency.unit);
}

/** A phone above head height is possible: nobody blocks it. */
function antennaHeightProblem(height: unknown, cell: Cell): string | null {
  const range = CELL_RANGES.antennaHeight;
  if (!inRange(height, range)) return rangeProblem(height, range, range.unit);
  const isBelow = (field: CellField): boolean =>
    inRange(cell[field], CELL_RANGES[field]) && height <= cell[field];
  if (isBelow('personHeight'))
    return `The antenna must be above head height (${cell.personHeight} m), not at ${height} m.`;
  if (isBelow('phoneHeight'))
    return `The antenna must be above the phone (${cell.phoneHeight} m), not at ${height} m.`;
  return null;
}

function secondLinkProblem(value: unknown, cell: Cell): string | null {
  if (value === true && !inNetwork(cell))
    return 'A second link needs another site: set the layout to “network”.';
  return choice('A second link', [true, false])(value, cell);
}

/** A rank may have no reports, as long as another has some. */
function countsByRankProblem(lists: unknown): string | null {
  const { max } = CELL_RANGES.layers;
  if (!Array.isArray(lists) || lists.length < 1 || lists.length > max) {
    const given = Array.isArray(lists) ? lists.length : quote(lists);
    return `The counts by rank must be 1 to ${max} lists, for rank 1, 2 and so on, not ${given}.`;
  }
  const problems = Array.from(lists, (counts) => weightsProblem(counts, 'count'));
  const isEmpty = (counts: unknown): boolean => String(counts) === String(Array(15).fill(0));
  const wrong = problems.findIndex((problem, index) => problem && !isEmpty(lists[index]));
  if (wrong >= 0) return `Rank ${wrong + 1}: ${problems[wrong]}`;
  return problems.includes(null) ? null : problems[0];
}

const CHECKS: Record<keyof Cell, Check> = {
  range: choice('Frequency range', FREQUENCY_RANGES),
  subcarrierSpacing: spacingProblem,
  bandwidth: bandwidthProblem,
  cqiTable: cqiTableProblem,
  timeSharing: optional(choice('Sharing in time', [true, false])),
  ...numbers(CELL_RANGES),
  frequency: frequencyProblem,
  antennaHeight: antennaHeightProblem,
  source: choice('CQI source', Object.keys(SOURCES)),
  counts: (counts, { countsByRank }) => (countsByRank === undefined ? weightsProblem(counts, 'count') : null),
  countsByRank: optional(countsByRankProblem),
  log: logProblem,
  environment: optional(choice('Environment', ENVIRONMENT_NAMES)),
  wall: optional(choice('Wall', WALL_NAMES)),
  comparePower: optional(choice('The power kept when carriers are compared', POWER_RULES)),
  layout: optional(choice('Layout', LAYOUTS)),
  secondLink: optional(secondLinkProblem),
  ...numbers(OPTION_RANGES, optional),
};

/**
 * Everything impossible about the inputs of the cell's source, in either layout; at most one problem a field.
 * That no user is in coverage shows only when the users are computed.
 */
export function cellProblems(cell: Cell): CellProblem[] {
  return (Object.keys(CHECKS) as (keyof Cell)[]).flatMap((field) => {
    const used = usesField({ source: cell.source, layout: 'network' }, field);
    const message = used && CHECKS[field](cell[field], cell);
    return message ? [{ field, message }] : [];
  });
}

/** Throws a RelsError on the first field with a problem. */
export function checkCell(cell: Cell): void {
  checkObject('cell', cell);
  const [problem] = cellProblems(cell);
  if (problem) throw new RelsError(problem.field, problem.message);
}

function checkNamed(field: string, value: unknown, range: Range): void {
  checkRange(field, value, { ...range, label: `${range.label} (${field})` });
}

function checkService(service: TrafficService, perKm2?: boolean): void {
  const { sources } = service;
  checkNamed('bitrate', service.bitrate, { ...CELL_RANGES.bitrate, label: 'Bitrate in Mbit/s' });
  for (const name of ['arrivalRate', 'serviceRate'] as const) checkParameter(name, service[name]);
  if (service.signalRate !== undefined) checkParameter('signalRate', service.signalRate);
  checkOptions(perKm2 ? { ...service, sources: undefined } : service);
  if (perKm2 && sources !== undefined) checkNamed('sources', sources, SOURCES_PER_KM2_RANGE);
  for (const [field, range] of Object.entries(SERVICE_RANGES)) {
    const value: unknown = Reflect.get(service, field);
    if (value !== undefined) checkNamed(field, value, range);
  }
}

function checkTraffic(traffic: Traffic): void {
  checkObject('traffic', traffic);
  const { servers, services, perKm2 } = traffic;
  checkParameter('servers', servers);
  checkNoOptions('traffic', traffic);
  const misplaced = Object.keys(SERVICE_RANGES).find((field) => Reflect.get(traffic, field) !== undefined);
  if (misplaced) {
    throw new RelsError(
      misplaced,
      `“${misplaced}” belongs to a service, not to the traffic: set it in “services”.`,
    );
  }
  if (perKm2 !== undefined && typeof perKm2 !== 'boolean')
    throw new RelsError('perKm2', `“perKm2” must be true or false, not ${quote(perKm2)}.`);
  checkServices(services, (service) => checkService(service, perKm2));
}

/** A density within its range can still give the cell itself more or less than a system may have. */
function checkTrafficByArea(cell: Cell, traffic: Traffic): void {
  if (!usesField(cell, 'perKm2'))
    throw new RelsError(
      'perKm2',
      'A measured channel has no area, so its traffic cannot be for a km² (perKm2).',
    );
  const area = `the cell’s ${Number(cellArea(cell).toPrecision(3))} km²`;
  checkServices(ownTraffic(cell, traffic).services, (service) => {
    const field = service.sources === undefined ? 'arrivalRate' : 'sources';
    const range = PARAMETER_RANGES[field];
    checkNamed(field, service[field], { ...range, label: `${range.label} in ${area}` });
  });
}

/** Throws a RelsError if a valid cell or its traffic uses an input that the tool does not model. */
export function checkModelled(tool: Tool, cell: Cell, traffic: Traffic): void {
  const [field] = notModelledBy(tool, cell, traffic);
  if (!field) return;
  const service = traffic.services.findIndex((one) => Reflect.get(one, field));
  throw new RelsError(
    service < 0 ? field : `services[${service}].${field}`,
    `The ${tool} cannot follow “${field}”.${tool === 'chain' ? ' Call simulateCell or dimensionCell.' : ''}`,
  );
}

/** Checks a cell with its traffic, and gives the resource blocks in use: the carrier's, unless a capacity is given. */
export function checkedCapacity(cell: Cell, traffic: Traffic, capacity?: number): number {
  checkObject('cell', cell);
  checkTraffic(traffic);
  if (capacity !== undefined) checkParameter('capacity', capacity);
  checkCell({ ...cell, bitrate: traffic.services[0].bitrate });
  if (traffic.perKm2) checkTrafficByArea(cell, traffic);
  checkModelled('simulation', cell, traffic);
  return capacity ?? findCarrier(cell)!.prbs;
}
