/** The numbers of a mix that can be swept or searched, and the one way to read and set them. */
import { checkChoice, checkObject, RelsError } from '../error.ts';
import { GEOMETRIC_RANGE } from './demand.ts';
import { type Mix, serviceLabel } from './mix.ts';
import { checkRange, type Range } from './range.ts';

/** The numeric fields of the paper's system. */
export type Parameter = 'servers' | 'capacity' | 'arrivalRate' | 'serviceRate' | 'signalRate';

/** Besides those: a service's guard, the `p` of its geometric demand, and `load`, a factor on every λ. */
export type MixParameter = Parameter | 'guard' | 'p' | 'load';

/** One number of a mix. */
export interface Target {
  parameter: MixParameter;
  /** The index of the service, for a parameter that each has. A mix of one service needs none. */
  service?: number;
}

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

export const PARAMETER_NAMES: Parameter[] = [
  'servers',
  'capacity',
  'arrivalRate',
  'serviceRate',
  'signalRate',
];
export const MIX_PARAMETER_NAMES: MixParameter[] = [...PARAMETER_NAMES, 'guard', 'p', 'load'];

/** Whether all services share the parameter, so that a target needs no `service`. */
export function isShared(parameter: MixParameter): parameter is 'servers' | 'capacity' | 'load' {
  return parameter === 'servers' || parameter === 'capacity' || parameter === 'load';
}

/** The load of a mix as it stands is 1. Only a geometric demand has a `p`: see `checkTarget`. */
export function readParameter(mix: Mix, { parameter, service = 0 }: Target): number {
  if (isShared(parameter)) return parameter === 'load' ? 1 : mix[parameter];
  const own = mix.services[service];
  if (parameter === 'p') return own.demand.kind === 'geometric' ? own.demand.p : NaN;
  return own[parameter] ?? 0;
}

/** A copy of the mix with one number set. Whatever else it or its services carry is kept. */
export function setParameter<M extends Mix>(mix: M, { parameter, service = 0 }: Target, value: number): M {
  if (parameter === 'load') {
    return {
      ...mix,
      services: mix.services.map((one) => ({ ...one, arrivalRate: value * one.arrivalRate })),
    };
  }
  if (isShared(parameter)) return { ...mix, [parameter]: value };
  const own = mix.services[service];
  const change = parameter === 'p' ? { demand: { ...own.demand, p: value } } : { [parameter]: value };
  return { ...mix, services: mix.services.with(service, { ...own, ...change }) };
}

/** Throws a RelsError unless the target names a number that this valid mix has. */
export function checkTarget(mix: Mix, target: Target): void {
  checkObject('target', target);
  const { parameter, service = mix.services.length === 1 ? 0 : undefined } = target;
  checkChoice('parameter', parameter, MIX_PARAMETER_NAMES);
  if (isShared(parameter)) return;
  const label = `Each service has its own ${parameter}, so the index “service”`;
  checkRange('service', service, { label, min: 0, max: mix.services.length - 1, integer: true });
  if (parameter === 'p' && mix.services[service].demand.kind !== 'geometric') {
    throw new RelsError(
      'parameter',
      `${serviceLabel(mix.services, service)} has no p, as its demand is a table.`,
    );
  }
}
