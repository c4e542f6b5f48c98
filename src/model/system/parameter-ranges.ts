import { GEOMETRIC_RANGE } from './demand.ts';
import type { Range } from './range.ts';

/** The numeric fields of the paper's system. */
export type Parameter = 'servers' | 'capacity' | 'arrivalRate' | 'serviceRate' | 'signalRate';

/** Besides those: a service's guard and sources, the `p` of its geometric demand, and `load`, a factor on every λ. */
export type MixParameter = Parameter | 'guard' | 'sources' | 'p' | 'load';

const COUNT = { min: 1, max: 10_000, integer: true };
const RATE = { min: 1e-12, max: 1e12 };

export const PARAMETER_RANGES: Record<MixParameter, Range> = {
  servers: { ...COUNT, label: 'Servers' },
  capacity: { ...COUNT, label: 'Capacity' },
  arrivalRate: { ...RATE, label: 'Arrival rate' },
  serviceRate: { ...RATE, label: 'Service rate' },
  signalRate: { ...RATE, label: 'Signal rate', orZero: true },
  guard: { min: 0, max: 1e9, integer: true, label: 'Guard' },
  sources: { min: 1, max: 1_000_000, integer: true, label: 'Sources' },
  p: GEOMETRIC_RANGE,
  load: { min: 1e-24, max: 1e24, label: 'Load' },
};

/** Only the order of the priorities matters, so they are neither swept nor searched. */
export const PRIORITY_RANGE: Range = { min: -1_000_000, max: 1_000_000, integer: true, label: 'Priority' };
