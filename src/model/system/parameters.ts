/** The numbers of a mix that can be swept or searched, and the one way to read and set them. */
import { checkChoice, checkObject, RelsError } from '../error.ts';
import { type Mix, type Service, serviceLabel } from './mix.ts';
import type { MixParameter, Parameter } from './parameter-ranges.ts';
import { checkRange } from './range.ts';

export { type MixParameter, type Parameter, PARAMETER_RANGES, PRIORITY_RANGE } from './parameter-ranges.ts';

/** One number of a mix. */
export interface Target {
  parameter: MixParameter;
  /** The index of the service, for a parameter that each has. A mix of one service needs none. */
  service?: number;
}

export const PARAMETER_NAMES: Parameter[] = [
  'servers',
  'capacity',
  'arrivalRate',
  'serviceRate',
  'signalRate',
];
export const MIX_PARAMETER_NAMES: MixParameter[] = [...PARAMETER_NAMES, 'guard', 'sources', 'p', 'load'];

/** Whether all services share the parameter, so that a target needs no `service`. */
function isShared(parameter: MixParameter): parameter is 'servers' | 'capacity' | 'load' {
  return parameter === 'servers' || parameter === 'capacity' || parameter === 'load';
}

/** The load of a mix as it stands is 1. Not every service has a `p`, or sources: see `checkTarget`. */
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
  checkChoice('parameter', target.parameter, MIX_PARAMETER_NAMES);
  if (isShared(target.parameter)) return;
  const service = checkedService(mix.services, target);
  if (target.parameter === 'p' && mix.services[service].demand.kind !== 'geometric') {
    throw new RelsError(
      'parameter',
      `${serviceLabel(mix.services, service)} has no p, as its demand is a table.`,
    );
  }
}

/** The index of the service whose own number the target is. Sources change what λ means, so it must have them already. */
export function checkedService(services: Pick<Service, 'name' | 'sources'>[], target: Target): number {
  const { parameter, service = services.length === 1 ? 0 : undefined } = target;
  const label = `Each service has its own ${parameter}, so the index “service”`;
  checkRange('service', service, { label, min: 0, max: services.length - 1, integer: true });
  if (parameter === 'sources' && services[service].sources === undefined) {
    throw new RelsError(
      `services[${service}].sources`,
      `${serviceLabel(services, service)} has no sources to vary. Give it “sources”; its arrival rate is then that of one idle source.`,
    );
  }
  return service;
}
