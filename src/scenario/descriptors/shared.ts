/** The numbers that both systems have, in the paper's words. */
import { tidy } from '../../model/numerics/tidy.ts';
import { PARAMETER_RANGES, PRIORITY_RANGE } from '../../model/system/parameters.ts';
import {
  capacityOf,
  erlangsOf,
  offering,
  type Solvable,
  withRates,
  withServiceFields,
  without,
} from '../systems.ts';
import { wordsOf } from '../words.ts';
import type { Access, Descriptor } from './descriptor.ts';

/** A field of a service, which the package knows by the same name. `absent` is what it counts as when left out. */
export function serviceField<System extends Solvable>(name: string, absent?: number): Access<System> {
  return {
    ofService: true,
    read: ({ services }, service) => Reflect.get(services[service], name) ?? absent,
    write: (system, service, value) => withServiceFields(system, service, { [name]: value }),
    script: ({ service, value }) => `${service}.${name} = ${value};`,
  };
}

export function withoutServiceField<System extends Solvable>(
  system: System,
  service: number,
  name: string,
): System {
  return {
    ...system,
    services: system.services.map((one, k) => (k === service ? without(one, [name]) : one)),
  };
}

/** A factor on the field that counts each service's arrivals. The load of a system as it stands is 1. */
export function load<System extends Solvable>(arrivals: string): Descriptor<System> {
  return {
    ...PARAMETER_RANGES.load,
    name: 'Load of all services',
    symbol: 'load',
    hint: 'A factor on every arrival rate.',
    slider: [0.1, 10],
    panel: 'own',
    offered: ({ services }) => services.length > 1,
    implied: true,
    read: () => 1,
    write: (system, _, value) => ({
      ...system,
      services: system.services.map((one) => ({ ...one, [arrivals]: value * Reflect.get(one, arrivals) })),
    }),
    script: ({ services, value }) => `for (const service of ${services}) service.arrivalRate *= ${value};`,
  };
}

export function servers<System extends Solvable>(): Descriptor<System> {
  return {
    ...PARAMETER_RANGES.servers,
    symbol: 'N',
    hint: 'Most customers (sessions) served at once.',
    slider: [1, 300],
    panel: 'own',
    read: (system) => system.servers,
    write: (system, _, value) => ({ ...system, servers: value }),
    script: ({ whole, value }) => `${whole}.servers = ${value};`,
    settle: (system) => ({ ...without(system, ['liftedServers']), unlimitedServers: false }),
  };
}

export function signalRate<System extends Solvable>(): Descriptor<System> {
  return {
    ...PARAMETER_RANGES.signalRate,
    ...serviceField('signalRate'),
    symbol: 'γ',
    hint: 'Signals (blockages) per customer and time unit.',
    slider: [0.01, 100],
    // Without signals, up to about one in a lifetime.
    sweep: ({ services }, service) =>
      services[service].signalRate > 0
        ? undefined
        : [0, tidy(1.5 * withRates(services[service]).serviceRate, 2)],
  };
}

export function guard<System extends Solvable>(): Descriptor<System> {
  return {
    ...PARAMETER_RANGES.guard,
    ...serviceField('guard', 0),
    symbol: 'G',
    hint: 'Units that a new customer must leave free.',
    slider: [0, 50],
    panel: 'options',
    warning(system, service) {
      const { units, customer } = wordsOf(system);
      return (system.services[service].guard ?? 0) >= capacityOf(system)
        ? `This guard leaves none of the ${capacityOf(system)} ${units} to a new ${customer}.`
        : undefined;
    },
    sweep: (system, service) => [
      0,
      Math.ceil(tidy(1.5 * (system.services[service].guard || capacityOf(system) / 8), 2)),
    ],
  };
}

export function priority<System extends Solvable>(): Descriptor<System> {
  return {
    ...PRIORITY_RANGE,
    ...serviceField('priority', 0),
    hint: 'Lets a customer pre-empt those of a lower one.',
    slider: [0, 5],
    panel: 'options',
    // Only the order of the priorities matters, so a curve along one would be a step.
    offered: () => false,
    obstacle: ({ services }) => (services.length > 1 ? undefined : 'Add a second service first.'),
  };
}

/** New sources number at least this many times the offered Erlangs, so that each is idle most of the time. */
const SOURCES_PER_ERLANG = 5;

/** The first of 2, 5, 10, 20, 50, … that is enough. */
function roundCount(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(Math.max(2, least)));
  const round = [1, 2, 5, 10]
    .map((mantissa) => mantissa * decade)
    .find((count) => count >= Math.max(2, least));
  return Math.min(PARAMETER_RANGES.sources.max, round!);
}

/** Sources come and go at the same offered load. */
export function sources<System extends Solvable>(): Descriptor<System> {
  return {
    ...PARAMETER_RANGES.sources,
    ...serviceField('sources'),
    symbol: 'M',
    hint: 'A finite population. Only idle sources arrive.',
    slider: [1, 300],
    panel: 'options',
    obstacle: ({ services }, service) =>
      erlangsOf(services[service]) < PARAMETER_RANGES.sources.max
        ? undefined
        : 'A million cannot offer this much traffic.',
    optional: {
      none: 'unlimited',
      why: 'The offered Erlangs stay the same.',
      add(system, service) {
        const erlangs = erlangsOf(system.services[service]);
        const count = roundCount(SOURCES_PER_ERLANG * erlangs);
        return offering(withServiceFields(system, service, { sources: count }), service, erlangs);
      },
      remove: (system, service) =>
        offering(
          withoutServiceField(system, service, 'sources'),
          service,
          erlangsOf(system.services[service]),
        ),
    },
  };
}
