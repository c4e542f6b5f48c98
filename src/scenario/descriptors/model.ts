/** The numbers of the paper's model. */
import type { Mix } from '../../model/system/mix.ts';
import { PARAMETER_RANGES, readParameter, setParameter } from '../../model/system/parameters.ts';
import { isSystem } from '../../model/system/system.ts';
import type { Descriptor } from './descriptor.ts';
import { guard, load, priority, servers, serviceField, signalRate, sources } from './shared.ts';

const ARRIVAL_RATE: Descriptor<Mix> = {
  ...PARAMETER_RANGES.arrivalRate,
  ...serviceField('arrivalRate'),
  symbol: 'λ',
  hint: 'New customers (sessions) per time unit.',
  slider: [0.01, 100],
};

const RATE_OF_IDLE_SOURCE: Descriptor<Mix> = {
  ...ARRIVAL_RATE,
  label: 'Rate of one idle source',
  hint: 'Its attempts per time unit.',
  slider: [0.001, 10],
};

/** In the order in which lists and captions name them. */
export const MODEL_PARAMETERS = {
  load: load<Mix>('arrivalRate'),
  servers: servers<Mix>(),
  capacity: {
    ...PARAMETER_RANGES.capacity,
    symbol: 'R',
    hint: 'Resource units (PRBs) that they share.',
    slider: [1, 300],
    read: (mix) => mix.capacity,
    write: (mix, _, capacity) => ({ ...mix, capacity }),
    script: ({ whole, value }) => `${whole}.capacity = ${value};`,
  },
  arrivalRate: {
    ...ARRIVAL_RATE,
    meaning: ({ services }, service) =>
      services[service].sources === undefined ? undefined : RATE_OF_IDLE_SOURCE,
  },
  serviceRate: {
    ...PARAMETER_RANGES.serviceRate,
    ...serviceField('serviceRate'),
    symbol: 'μ',
    hint: 'One over the mean session duration.',
    slider: [0.001, 10],
  },
  signalRate: signalRate<Mix>(),
  p: {
    ...PARAMETER_RANGES.p,
    symbol: 'p',
    hint: 'Sizes 1 to R, with a mean of about 1/p.',
    slider: [0.01, 1],
    ofService: true,
    applies: ({ services }, service) => services[service].demand.kind === 'geometric',
    implied: true,
    read: (mix, service) => readParameter(mix, { parameter: 'p', service }),
    write: (mix, service, value) => setParameter(mix, { parameter: 'p', service }, value),
    script: ({ service, value }) => `${service}.demand.p = ${value};`,
  },
  guard: { ...guard<Mix>(), offered: (mix) => !isSystem(mix) },
  priority: priority<Mix>(),
  sources: sources<Mix>(),
} satisfies Record<string, Descriptor<Mix>>;
