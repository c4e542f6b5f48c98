/** Adding, copying and removing services, and keeping whatever refers to one by its place right. */
import { RelsError } from '../model/error.ts';
import { sumOf } from '../model/numerics/sums.ts';
import type { Demand } from '../model/system/demand.ts';
import { MAX_SERVICES } from '../model/system/mix.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { serviceName } from './describe.ts';
import { withParameter, withTrafficSwept, withValidTargets } from './edits.ts';
import { arrivalsOf, infoOf, isShared, type Target, valueAt } from './parameters.ts';
import { LEAST_CAPACITY, MAX_NAME_LENGTH, type Study } from './scenario.ts';
import { allowed } from './sweep.ts';
import { type ScenarioMix, type ScenarioService, type ScenarioSystem, without } from './systems.ts';

/** The first of “name”, “name 2”, “name 3”, … that no service has. */
function freeName(services: ScenarioService[], name: string, from = 1): string {
  for (let number = from; ; number++) {
    const candidate = number === 1 ? name : `${name.slice(0, MAX_NAME_LENGTH - 3)} ${number}`;
    if (!services.some((_, k) => serviceName(services, k) === candidate)) return candidate;
  }
}

/** Other services, of which `place` tells where each of the old ones has gone, if it is still there. */
function withServices<S extends ScenarioSystem>(
  study: Study<S>,
  services: ScenarioService[],
  place: (old: number) => number | undefined,
): Study<S> {
  const { sweep, family, service, hidden, goal } = study;
  const moved = <T extends Required<Target>>(target: T): T | null => {
    const to = isShared(target.parameter) ? 0 : place(target.service);
    return to === undefined ? null : { ...target, service: to };
  };
  const keptFamily = family && moved(family);
  const next: Study<S> = {
    ...study,
    system: { ...study.system, services },
    service: place(service) ?? Math.min(service, services.length - 1),
    sweep: moved(sweep) ?? sweep,
    family: keptFamily && {
      ...keptFamily,
      subject: keptFamily.subject === null ? null : (place(keptFamily.subject) ?? null),
    },
    goal: moved(goal) ?? { ...goal, ...LEAST_CAPACITY },
    hidden: hidden.filter((id) => !id.includes('service')),
  };
  return withValidTargets(moved(sweep) ? next : withTrafficSwept(next));
}

/** Appends a service, and chooses it. */
function withAnother<S extends ScenarioSystem>(
  study: Study<S>,
  make: (named: ScenarioService[]) => ScenarioService,
): Study<S> {
  const { services } = study.system;
  // Written out, a name stays with its service when the places change.
  const named = services.map((service, k) => ({ ...service, name: serviceName(services, k) }));
  return { ...withServices(study, [...named, make(named)], (old) => old), service: services.length };
}

/** A new service is like the first, with a quarter of its traffic, so that the system is not swamped. */
export function withServiceAdded<S extends ScenarioSystem>(study: Study<S>): Study<S> {
  const { system } = study;
  if (system.services.length === MAX_SERVICES) return study;
  const next = withAnother(study, (named) => ({
    ...without(named[0], ['priority']),
    name: freeName(named, 'Service', named.length + 1),
    guard: 0,
  }));
  const target = { parameter: arrivalsOf(system), service: next.service };
  return withParameter(next, target, allowed(infoOf(next.system, target), valueAt(next.system, target) / 4));
}

export function withServiceDuplicated<S extends ScenarioSystem>(study: Study<S>): Study<S> {
  if (study.system.services.length === MAX_SERVICES) return study;
  return withAnother(study, (named) => {
    const original = named[study.service];
    return { ...original, name: freeName(named, `${original.name.slice(0, MAX_NAME_LENGTH - 5)} copy`) };
  });
}

export function withServiceRemoved<S extends ScenarioSystem>(study: Study<S>, index: number): Study<S> {
  const { services } = study.system;
  if (services.length === 1) return study;
  return withServices(study, services.toSpliced(index, 1), (old) =>
    old === index ? undefined : old - (old > index ? 1 : 0),
  );
}

/** Replaces a service, by default the chosen one, by one for each class, which share its arrivals. */
export function withClasses(
  study: Study<ScenarioMix>,
  classes: { name: string; demand: Demand; share: number }[],
  index = study.service,
): Study<ScenarioMix> {
  const { services } = study.system;
  const count = services.length - 1 + classes.length;
  if (count > MAX_SERVICES) {
    throw new RelsError(
      'services',
      `That would make ${count} services, and a mix has at most ${MAX_SERVICES}.`,
    );
  }
  const total = sumOf(classes, ({ share }) => share);
  const parts = classes.map(({ name, demand, share }) => ({
    ...services[index],
    name: name.slice(0, MAX_NAME_LENGTH),
    demand,
    arrivalRate: allowed(PARAMETER_RANGES.arrivalRate, (services[index].arrivalRate * share) / total),
  }));
  const place = (old: number): number => (old > index ? old + classes.length - 1 : old);
  return withTrafficSwept(withServices(study, services.toSpliced(index, 1, ...parts), place));
}
