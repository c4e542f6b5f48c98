import { checkObject, quote, RelsError } from '../error.ts';
import { sumOf } from '../numerics/sums.ts';
import { checkDemand, type Demand } from './demand.ts';
import { type MixParameter, PARAMETER_RANGES, PRIORITY_RANGE } from './parameter-ranges.ts';
import { checkRange } from './range.ts';

/** One class of customers. The three rates of all services share one time unit. */
export interface Service {
  /** Used only in messages. */
  name?: string;
  /** λ: the rate of Poisson arrivals. With `sources`, the rate of one idle source. */
  arrivalRate: number;
  /** μ: the rate at which a customer's service ends. */
  serviceRate: number;
  /** γ: the rate at which a customer in service must release its units and ask again. */
  signalRate: number;
  demand: Demand;
  /** G: the units that a new customer must leave free. A signalled one may use them. 0 if left out. */
  guard?: number;
  /** A customer who does not fit pre-empts those of a lower priority. A whole number; 0 if left out. */
  priority?: number;
  /** M: arrivals come only from those of so many sources that are not in service, as in Engset's model. */
  sources?: number;
}

/** The fields that say how a service's customers arrive, and how long they stay. */
export type Offer = Pick<Service, 'arrivalRate' | 'serviceRate' | 'sources'>;

export const SERVICE_OPTIONS = ['guard', 'priority', 'sources'] as const;
type ServiceOptions = Pick<Service, (typeof SERVICE_OPTIONS)[number]>;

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

/** Checks the optional fields that the services of a mix and of a cell have in common. */
export function checkOptions({ guard, priority, sources }: ServiceOptions): void {
  if (guard !== undefined) checkParameter('guard', guard);
  if (priority !== undefined)
    checkRange('priority', priority, { ...PRIORITY_RANGE, label: 'Priority (priority)' });
  if (sources !== undefined) checkParameter('sources', sources);
}

/** A service's option would be ignored on what holds the services, so it is refused there. */
export function checkNoOptions(noun: 'mix' | 'traffic', whole: object): void {
  const field = SERVICE_OPTIONS.find((option) => Reflect.get(whole, option) !== undefined);
  if (field)
    throw new RelsError(field, `“${field}” belongs to a service, not to the ${noun}: set it in “services”.`);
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
  checkNoOptions('mix', mix);
  checkServices(mix.services, (service) => {
    for (const name of ['arrivalRate', 'serviceRate', 'signalRate'] as const)
      checkParameter(name, service[name]);
    checkOptions(service);
    checkDemand(service.demand);
  });
}

/** Each service's share of the offered Erlangs. */
export function offeredShares(services: Service[]): number[] {
  const total = offeredErlangs(services);
  return services.map((service) => offeredErlangs([service]) / total);
}

/** The mean number of customers if none were lost. */
export function offeredErlangs(services: Offer[]): number {
  return sumOf(services, (service) => offeredRate(service) / service.serviceRate);
}

/** The mean rate of arrivals if none were lost. A source is then idle for the share μ/(λ + μ) of the time. */
export function offeredRate({ arrivalRate, serviceRate, sources }: Offer): number {
  if (sources === undefined) return arrivalRate;
  return (sources * arrivalRate * serviceRate) / (arrivalRate + serviceRate);
}

/** Whether some service has a higher priority than this one. */
export function isOutranked(
  { priority = 0 }: Pick<Service, 'priority'>,
  services: Pick<Service, 'priority'>[],
): boolean {
  return services.some((other) => (other.priority ?? 0) > priority);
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

export function hasUnequalPriorities(services: Pick<Service, 'priority'>[]): boolean {
  return services.some((service) => isOutranked(service, services));
}

export function hasSources(services: Pick<Service, 'sources'>[]): boolean {
  return services.some(({ sources }) => sources !== undefined);
}

/** The factor on λ while so many of a service's customers are in service. Poisson arrivals count as one source. */
export function idleSources({ sources }: Pick<Service, 'sources'>, customers: number): number {
  return sources === undefined ? 1 : sources - customers;
}

/** The most customers that can be in service at once, whatever they hold. */
export function mostCustomers({ servers, services }: Mix): number {
  return Math.min(
    servers,
    sumOf(services, ({ sources = Infinity }) => sources),
  );
}
