/** Which of a service's fields each engine models. A new field does not compile until it is listed here. */
import { RelsError } from '../error.ts';
import { type Service, serviceLabel } from '../system/mix.ts';
import type { PathService } from './paths.ts';

export type EngineName = 'jump-chain' | 'paths';

const BOTH: EngineName[] = ['jump-chain', 'paths'];

const ENGINES_BY_FIELD: Record<keyof Service | keyof PathService, EngineName[]> = {
  name: BOTH,
  arrivalRate: BOTH,
  serviceRate: BOTH,
  guard: BOTH,
  priority: BOTH,
  sources: BOTH,
  signalRate: ['jump-chain'],
  demand: ['jump-chain'],
  units: ['paths'],
  outageTolerance: ['paths'],
};

function fieldsOf(engine: EngineName): string[] {
  return Object.entries(ENGINES_BY_FIELD).flatMap(([field, engines]) =>
    engines.includes(engine) ? field : [],
  );
}

export const SIMULATED_FIELDS: Record<EngineName, string[]> = {
  'jump-chain': fieldsOf('jump-chain'),
  paths: fieldsOf('paths'),
};

/** Throws a RelsError on the first of `fields` that a service uses, being neither absent nor 0, and the engine would ignore. */
export function checkSimulated(
  engine: EngineName,
  services: Pick<Service, 'name'>[],
  fields: readonly string[],
): void {
  for (const field of fields.filter((one) => !SIMULATED_FIELDS[engine].includes(one))) {
    const k = services.findIndex((service) => Reflect.get(service, field));
    if (k < 0) continue;
    const customers =
      engine === 'paths' ? 'sessions that follow their channel' : 'customers who redraw their demand';
    throw new RelsError(
      `services[${k}].${field}`,
      `${serviceLabel(services, k)}: “${field}” cannot be simulated for ${customers}.`,
    );
  }
}
