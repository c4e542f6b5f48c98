/** What the page and its exports call the model's parameters, metrics and methods. */
import type { Method } from '../model/system/methods.ts';
import { type MixParameter, PARAMETER_RANGES } from '../model/system/parameters.ts';
import type { Range } from '../model/system/range.ts';
import type { Quantity } from './scenario.ts';

export interface ParameterInfo extends Range {
  symbol: string;
  hint: string;
  /** The slider's usual ends. It stretches to hold a typed value. */
  slider: [number, number];
}

export const PARAMETERS: Record<MixParameter, ParameterInfo> = {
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

export interface MetricInfo {
  label: string;
  hint: string;
}

export const METRICS: Record<Quantity, MetricInfo> = {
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
};

export const METHODS: Record<Method, { label: string; hint: string }> = {
  exact: { label: 'Exact', hint: 'The balance equations of the (n, r) chain, solved to six digits.' },
  new: { label: 'New', hint: 'The approximation of Maslov, Sopin and Samouylov (2025).' },
  old: { label: 'Old', hint: 'The approximation of Ageev, Sopin and Shorgin (2021).' },
};
