import { GEOMETRIC_RANGE } from './demand.ts';
import type { Range } from './range.ts';

/** The numeric fields of the paper's system. */
export type Parameter = 'servers' | 'capacity' | 'arrivalRate' | 'serviceRate' | 'signalRate';

/** Besides those: a service's guard, the `p` of its geometric demand, and `load`, a factor on every λ. */
export type MixParameter = Parameter | 'guard' | 'p' | 'load';

const COUNT = { min: 1, max: 10_000, integer: true };
const RATE = { min: 1e-12, max: 1e12 };

export const PARAMETER_RANGES: Record<MixParameter, Range> = {
  servers: { ...COUNT, label: 'Servers' },
  capacity: { ...COUNT, label: 'Capacity' },
  arrivalRate: { ...RATE, label: 'Arrival rate' },
  serviceRate: { ...RATE, label: 'Service rate' },
  signalRate: { ...RATE, label: 'Signal rate', orZero: true },
  guard: { min: 0, max: 1e9, integer: true, label: 'Guard' },
  p: GEOMETRIC_RANGE,
  load: { min: 1e-24, max: 1e24, label: 'Load' },
};
