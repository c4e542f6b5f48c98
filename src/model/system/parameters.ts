import type { Range } from './range.ts';

export type Parameter = 'servers' | 'capacity' | 'arrivalRate' | 'serviceRate' | 'signalRate';

const COUNT = { min: 1, max: 10_000, integer: true };
const RATE = { min: 1e-12, max: 1e12 };

export const PARAMETER_RANGES: Record<Parameter, Range> = {
  servers: { ...COUNT, label: 'Servers' },
  capacity: { ...COUNT, label: 'Capacity' },
  arrivalRate: { ...RATE, label: 'Arrival rate' },
  serviceRate: { ...RATE, label: 'Service rate' },
  signalRate: { ...RATE, label: 'Signal rate', orZero: true },
};

export const PARAMETER_NAMES = Object.keys(PARAMETER_RANGES) as Parameter[];
