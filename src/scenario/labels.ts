/** What the page and its exports call the parameters, metrics and methods. */
import type { Method } from '../model/system/methods.ts';
import type { Metric } from '../model/system/metrics.ts';
import { type MixParameter, PARAMETER_RANGES, PRIORITY_RANGE } from '../model/system/parameters.ts';
import type { Range } from '../model/system/range.ts';
import { INDOOR_SHARE_RANGE } from '../radio/cell-ranges.ts';
import { CELL_FIELDS } from './cell-fields.ts';
import type { CellParameter, Parameter, Target } from './parameters.ts';
import { isCell, type Solvable } from './systems.ts';

export interface ParameterInfo extends Range {
  /** The paper's symbol. A cell's numbers have units instead. */
  symbol?: string;
  unit?: string;
  hint: string;
  /** The slider's usual ends, which it stretches to hold a typed value. The whole range if left out. */
  slider?: [number, number];
  /** Between the slider's stops. Without it they are whole numbers, or else spaced by ratio. */
  step?: number;
  /** What a sweep covers at first, where the values around the present one would show too little. */
  sweep?: [number, number];
}

const MIX_PARAMETERS: Record<MixParameter | 'priority', ParameterInfo> = {
  servers: {
    ...PARAMETER_RANGES.servers,
    symbol: 'N',
    hint: 'Most customers (sessions) served at once.',
    slider: [1, 300],
  },
  capacity: {
    ...PARAMETER_RANGES.capacity,
    symbol: 'R',
    hint: 'Resource units (PRBs) that they share.',
    slider: [1, 300],
  },
  arrivalRate: {
    ...PARAMETER_RANGES.arrivalRate,
    symbol: 'λ',
    hint: 'New customers (sessions) per time unit.',
    slider: [0.01, 100],
  },
  serviceRate: {
    ...PARAMETER_RANGES.serviceRate,
    symbol: 'μ',
    hint: 'One over the mean session duration.',
    slider: [0.001, 10],
  },
  signalRate: {
    ...PARAMETER_RANGES.signalRate,
    symbol: 'γ',
    hint: 'Signals (blockages) per customer and time unit.',
    slider: [0.01, 100],
  },
  guard: {
    ...PARAMETER_RANGES.guard,
    symbol: 'G',
    hint: 'Units that a new customer must leave free.',
    slider: [0, 50],
  },
  priority: {
    ...PRIORITY_RANGE,
    hint: 'Lets a customer pre-empt those of a lower one.',
    slider: [0, 5],
  },
  sources: {
    ...PARAMETER_RANGES.sources,
    symbol: 'M',
    hint: 'A finite population. Only idle sources arrive.',
    slider: [1, 300],
  },
  p: {
    ...PARAMETER_RANGES.p,
    symbol: 'p',
    hint: 'Sizes 1 to R, with a mean of about 1/p.',
    slider: [0.01, 1],
  },
  load: {
    ...PARAMETER_RANGES.load,
    symbol: 'load',
    hint: 'A factor on every arrival rate.',
    slider: [0.1, 10],
  },
};

const { min: LEAST_RATE, max: MOST_RATE } = PARAMETER_RANGES.arrivalRate;
const PERCENT = { unit: '%', max: 100, step: 1 };

const CELL_PARAMETERS: Record<CellParameter, ParameterInfo> = {
  ...CELL_FIELDS,
  radius: { ...CELL_FIELDS.radius, slider: [10, 1000] },
  transmitPower: { ...CELL_FIELDS.transmitPower, slider: [10, 60], step: 0.5 },
  crowdDensity: { ...CELL_FIELDS.crowdDensity, slider: [0.001, 1], sweep: [0, 0.4] },
  bitrate: { ...CELL_FIELDS.bitrate, slider: [0.01, 100] },
  indoorShare: {
    ...INDOOR_SHARE_RANGE,
    ...PERCENT,
    label: 'Users indoors',
    hint: 'The share of users behind a wall.',
    sweep: [0, 80],
  },
  downlinkShare: { label: 'Downlink share', min: 2, ...PERCENT, hint: 'The time given to the downlink.' },
  sessionsPerHour: {
    label: 'Sessions an hour',
    min: 3.6e-9,
    max: 3.6e15,
    hint: 'Attempted by users with a link.',
    slider: [10, 100_000],
  },
  duration: {
    label: 'Mean duration',
    unit: 's',
    min: LEAST_RATE,
    max: MOST_RATE,
    hint: 'Of a session that is not dropped.',
    slider: [1, 1000],
  },
  signalRate: {
    ...PARAMETER_RANGES.signalRate,
    unit: 'a second',
    hint: 'How often a session’s CQI is drawn anew. Counts do not say.',
    slider: [0.001, 10],
  },
  guard: {
    ...MIX_PARAMETERS.guard,
    symbol: undefined,
    unit: 'PRBs',
    hint: 'A new session must leave these free.',
  },
  priority: {
    ...MIX_PARAMETERS.priority,
    hint: 'Lets a session pre-empt those of a lower one.',
  },
  sources: {
    ...MIX_PARAMETERS.sources,
    label: 'Subscribers',
    symbol: undefined,
    hint: 'A finite number of users, each with one session at most.',
  },
  capacity: { ...PARAMETER_RANGES.capacity, label: 'PRBs in use', hint: 'All of the carrier’s, or fewer.' },
  servers: {
    ...PARAMETER_RANGES.servers,
    label: 'Most sessions at once',
    hint: 'What the control channels allow.',
  },
  load: { ...MIX_PARAMETERS.load, hint: 'A factor on the sessions of every service.' },
};

/** With sources, a service's arrivals are those of one that is idle. */
const OF_IDLE_SOURCE: Partial<Record<Parameter, ParameterInfo>> = {
  arrivalRate: {
    ...MIX_PARAMETERS.arrivalRate,
    label: 'Rate of one idle source',
    hint: 'Its attempts per time unit.',
    slider: [0.001, 10],
  },
  sessionsPerHour: {
    ...CELL_PARAMETERS.sessionsPerHour,
    unit: 'per idle subscriber',
    hint: 'Attempted by one subscriber while it has no session.',
    slider: [0.1, 1000],
  },
};

/** The name and the range of one of a system's numbers. */
export function infoOf(system: Solvable, { parameter, service = 0 }: Target): ParameterInfo {
  if (parameter in OF_IDLE_SOURCE && system.services[service]?.sources !== undefined)
    return OF_IDLE_SOURCE[parameter]!;
  const all: Partial<Record<Parameter, ParameterInfo>> = isCell(system) ? CELL_PARAMETERS : MIX_PARAMETERS;
  return all[parameter]!;
}

/** What a chart can show. Utilisation is the occupied units as a share of the capacity. */
export type Quantity = Metric | 'utilisation' | 'preemption' | 'outage' | 'outOfCoverage';

export interface MetricInfo {
  label: string;
  hint: string;
}

const METRICS: Record<Quantity, MetricInfo> = {
  blocking: {
    label: 'Blocking',
    hint: 'Arrivals (new sessions) turned away.',
  },
  termination: {
    label: 'Termination of accepted',
    hint: 'Accepted sessions dropped by a signal.',
  },
  terminationOffered: {
    label: 'Termination of arrivals',
    hint: 'All arrivals that a signal later drops.',
  },
  signalLoss: {
    label: 'Signal loss',
    hint: 'Signals (blockages) that drop their session.',
  },
  meanCustomers: {
    label: 'Customers',
    hint: 'Mean number of sessions in service.',
  },
  meanOccupied: {
    label: 'Occupied units',
    hint: 'Mean number of units (PRBs) in use.',
  },
  utilisation: { label: 'Utilisation', hint: 'Mean share of the units (PRBs) in use.' },
  preemption: {
    label: 'Pre-emption',
    hint: 'Accepted, then dropped for a higher priority. Termination includes it.',
  },
  outage: { label: 'Outage', hint: 'Accepted sessions that lose their link.' },
  outOfCoverage: { label: 'Out of coverage', hint: 'Users without a link, who make no sessions.' },
};

const CELL_METRICS: Record<Quantity, MetricInfo> = {
  ...METRICS,
  blocking: { label: 'Blocking', hint: 'New sessions that find no room.' },
  termination: { label: 'Termination', hint: 'Accepted, then dropped for lack of PRBs.' },
  meanCustomers: { label: 'Sessions in service', hint: 'Their mean number.' },
  utilisation: { label: 'Utilisation', hint: 'Mean share of the PRBs that is held.' },
};

/** In the paper's words, or for a cell in a planner's. */
export function metricInfo(quantity: Quantity, system?: Solvable): MetricInfo {
  return (system && isCell(system) ? CELL_METRICS : METRICS)[quantity];
}

export const METHODS: Record<Method, { label: string; hint: string }> = {
  exact: { label: 'Exact', hint: 'The balance equations of the (n, r) chain, solved to six digits.' },
  new: { label: 'New', hint: 'The approximation of Maslov, Sopin and Samouylov (2025).' },
  old: { label: 'Old', hint: 'The approximation of Ageev, Sopin and Shorgin (2021).' },
};
