import { checkObject, quote, RelsError } from '../error.ts';
import { sumOf } from '../numerics/sums.ts';
import { checkDemand, type Demand } from './demand.ts';
import { type MixParameter, PARAMETER_RANGES } from './parameter-ranges.ts';
import { checkRange } from './range.ts';

/** One class of customers. The three rates of all services share one time unit. */
export interface Service {
  /** Used only in messages. */
  name?: string;
  /** λ: Poisson arrivals. */
  arrivalRate: number;
  /** μ: the rate at which a customer's service ends. */
  serviceRate: number;
  /** γ: the rate at which a customer in service must release its units and ask again. */
  signalRate: number;
  demand: Demand;
  /** G: the units that a new customer must leave free. A signalled one may use them. 0 if left out. */
  guard?: number;
}

/** Services that share servers and resource units. */
export interface Mix {
  /** N: the most customers in service at once. */
  servers: number;
  /** R: the resource units that they share. */
  capacity: number;
  services: Service[];
}

export const MAX_SERVICES = 8;

/** How messages call a service: by its place, and by its name if it has one. */
export function serviceLabel(services: Pick<Service, 'name'>[], index: number): string {
  const name = services[index]?.name;
  return `Service ${index + 1}${name && typeof name === 'string' ? ` (${quote(name)})` : ''}`;
}

export function checkParameter(parameter: MixParameter, value: unknown): void {
  const range = PARAMETER_RANGES[parameter];
  checkRange(parameter, value, { ...range, label: `${range.label} (${parameter})` });
}

/** Checks a list of 1 to 8 objects, and makes the error of any one name it. */
export function checkServices<S extends Pick<Service, 'name'>>(
  services: S[],
  check: (service: S) => void,
): void {
  if (!Array.isArray(services) || services.length < 1 || services.length > MAX_SERVICES) {
    const found = Array.isArray(services) ? services.length : quote(services);
    const excess =
      services?.length > MAX_SERVICES && Array.isArray(services)
        ? ` ${serviceLabel(services, MAX_SERVICES)} is the first too many.`
        : '';
    throw new RelsError(
      'services',
      `“services” must list from 1 to ${MAX_SERVICES} services, not ${found}.${excess}`,
    );
  }
  checkEach('service', services, services, (service) => {
    if (service.name !== undefined && typeof service.name !== 'string') {
      throw new RelsError('name', `The name must be text, not ${quote(service.name)}.`);
    }
    check(service);
  });
}

/** Checks a list with one object for each service, and makes an error name its place and its service. */
export function checkEach<Item>(
  noun: 'service' | 'limit',
  items: Item[],
  services: Pick<Service, 'name'>[],
  check: (item: Item) => void,
): void {
  for (const [index, item] of items.entries()) {
    try {
      checkObject(noun, item);
      check(item);
    } catch (error) {
      if (!(error instanceof RelsError)) throw error;
      const field = `${noun}s[${index}]${error.field === noun ? '' : `.${error.field}`}`;
      throw new RelsError(field, `${serviceLabel(services, index)}: ${error.message}`);
    }
  }
}

/** Throws a RelsError that names the first field outside its limits, and its service. */
export function checkMix(mix: Mix): void {
  checkObject('mix', mix);
  checkParameter('servers', mix.servers);
  checkParameter('capacity', mix.capacity);
  if ((mix as Partial<Service>).guard !== undefined) {
    throw new RelsError('guard', 'A guard belongs to a service, not to the mix: set it in “services”.');
  }
  checkServices(mix.services, (service) => {
    for (const name of ['arrivalRate', 'serviceRate', 'signalRate'] as const)
      checkParameter(name, service[name]);
    if (service.guard !== undefined) checkParameter('guard', service.guard);
    checkDemand(service.demand);
  });
}

/** Each service's share of the offered Erlangs. */
export function offeredShares(services: Service[]): number[] {
  const total = offeredErlangs(services);
  return services.map(({ arrivalRate, serviceRate }) => arrivalRate / serviceRate / total);
}

export function offeredErlangs(services: Service[]): number {
  return sumOf(services, ({ arrivalRate, serviceRate }) => arrivalRate / serviceRate);
}

/** While the capacity is searched, a geometric demand keeps its tail. Else it would shrink to fit. */
export function withTailsKept<M extends Mix>(mix: M): M {
  const services = mix.services.map((service) =>
    service.demand.kind === 'geometric'
      ? { ...service, demand: { ...service.demand, keepTail: true } }
      : service,
  );
  return { ...mix, services };
}
