/** Adding, copying and removing services, and keeping whatever refers to one by its place right. */
import { RelsError } from '../model/error.ts';
import { sumOf } from '../model/numerics/sums.ts';
import type { Demand } from '../model/system/demand.ts';
import { MAX_SERVICES } from '../model/system/mix.ts';
import { isShared, type Target } from '../model/system/parameters.ts';
import { serviceName } from './describe.ts';
import { withTrafficSwept, withValidTargets } from './edits.ts';
import { chosenService, MAX_NAME_LENGTH, type Scenario, type ScenarioService } from './scenario.ts';
import { allowed } from './sweep.ts';

/** The first of “name”, “name 2”, “name 3”, … that no service has. */
function freeName(services: ScenarioService[], name: string, from = 1): string {
  for (let number = from; ; number++) {
    const candidate = number === 1 ? name : `${name.slice(0, MAX_NAME_LENGTH - 3)} ${number}`;
    if (!services.some((_, k) => serviceName(services, k) === candidate)) return candidate;
  }
}

/** Other services, of which `place` tells where each of the old ones has gone, if it is still there. */
export function withServices(
  scenario: Scenario,
  services: ScenarioService[],
  place: (old: number) => number | undefined,
): Scenario {
  const { sweep, family, view } = scenario;
  const moved = <T extends Required<Target>>(target: T): T | null => {
    const service = isShared(target.parameter) ? 0 : place(target.service);
    return service === undefined ? null : { ...target, service };
  };
  const keptFamily = family && moved(family);
  const next: Scenario = {
    ...scenario,
    mix: { ...scenario.mix, services },
    sweep: moved(sweep) ?? sweep,
    family: keptFamily && {
      ...keptFamily,
      subject: keptFamily.subject === null ? null : (place(keptFamily.subject) ?? null),
    },
    view: {
      ...view,
      service: place(view.service) ?? Math.min(view.service, services.length - 1),
      hidden: view.hidden.filter((id) => !id.includes('service')),
    },
  };
  return withValidTargets(moved(sweep) ? next : withTrafficSwept(next));
}

/** Appends a service like the chosen one, and chooses it. */
function withAnother(
  scenario: Scenario,
  change: (named: ScenarioService[]) => Partial<ScenarioService>,
): Scenario {
  const { services } = scenario.mix;
  if (services.length === MAX_SERVICES) return scenario;
  // Written out, a name stays with its service when the places change.
  const named = services.map((service, k) => ({ ...service, name: serviceName(services, k) }));
  const next = withServices(
    scenario,
    [...named, { ...chosenService(scenario), ...change(named) }],
    (old) => old,
  );
  return { ...next, view: { ...next.view, service: services.length } };
}

/** A new service is like the first, with a quarter of its traffic, so that the system is not swamped. */
export function withServiceAdded(scenario: Scenario): Scenario {
  const [first] = scenario.mix.services;
  const arrivalRate = allowed('arrivalRate', first.arrivalRate / 4);
  return withAnother(scenario, (named) => ({
    ...first,
    name: freeName(named, 'Service', named.length + 1),
    arrivalRate,
    guard: 0,
  }));
}

export function withServiceDuplicated(scenario: Scenario): Scenario {
  return withAnother(scenario, (named) => ({
    name: freeName(named, `${named[scenario.view.service].name.slice(0, MAX_NAME_LENGTH - 5)} copy`),
  }));
}

export function withServiceRemoved(scenario: Scenario, index: number): Scenario {
  const { services } = scenario.mix;
  if (services.length === 1) return scenario;
  return withServices(scenario, services.toSpliced(index, 1), (old) =>
    old === index ? undefined : old - (old > index ? 1 : 0),
  );
}

/** Replaces a service, by default the chosen one, by one for each class, which share its arrivals. */
export function withClasses(
  scenario: Scenario,
  classes: { name: string; demand: Demand; share: number }[],
  index = scenario.view.service,
): Scenario {
  const { services } = scenario.mix;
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
    arrivalRate: allowed('arrivalRate', (services[index].arrivalRate * share) / total),
  }));
  const place = (old: number): number => (old > index ? old + classes.length - 1 : old);
  return withTrafficSwept({
    ...withServices(scenario, services.toSpliced(index, 1, ...parts), place),
    cellInUse: false,
  });
}
