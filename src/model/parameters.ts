import type { Range } from './range.ts';

export type Parameter = 'servers' | 'capacity' | 'arrivalRate' | 'serviceRate' | 'signalRate';

export interface ParameterInfo extends Range {
  symbol: string;
  unit: string;
  hint: string;
  /** The slider's ends. A typed value may lie beyond them. */
  slider: [number, number];
}

const RATE = { min: 1e-12, max: 1e12, unit: 'per time unit' };

export const PARAMETERS: Record<Parameter, ParameterInfo> = {
  servers: {
    label: 'Servers',
    symbol: 'N',
    unit: 'servers',
    hint: 'Most customers (sessions) served at once.',
    min: 1,
    max: 10_000,
    integer: true,
    slider: [1, 300],
  },
  capacity: {
    label: 'Capacity',
    symbol: 'R',
    unit: 'units',
    hint: 'Resource units (PRBs) that they share.',
    min: 1,
    max: 10_000,
    integer: true,
    slider: [1, 300],
  },
  arrivalRate: {
    ...RATE,
    label: 'Arrival rate',
    symbol: 'λ',
    hint: 'New customers (sessions) per time unit.',
    slider: [0.01, 100],
  },
  serviceRate: {
    ...RATE,
    label: 'Service rate',
    symbol: 'μ',
    hint: 'One over the mean session duration.',
    slider: [0.001, 10],
  },
  signalRate: {
    ...RATE,
    label: 'Signal rate',
    symbol: 'γ',
    hint: 'Signals (blockages) per customer and time unit.',
    orZero: true,
    slider: [0.01, 100],
  },
};

export const PARAMETER_NAMES = Object.keys(PARAMETERS) as Parameter[];
