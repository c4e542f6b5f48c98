/** The one place that decides how a mix can be solved, and what the result is worth. */
import { RelsError } from '../error.ts';
import { onlySize } from './demand.ts';
import { isOutranked, type Mix, type Service } from './mix.ts';

export type Method = 'exact' | 'new' | 'old';
export type Approximation = Exclude<Method, 'exact'>;

export const METHOD_NAMES: Method[] = ['exact', 'new', 'old'];
export const APPROXIMATIONS: Approximation[] = ['new', 'old'];

export type ChainSolver = 'closed-form' | 'iteration' | 'elimination';

export interface Methods {
  /** What can solve the mix's chain, the fastest first. With none, the mix can only be simulated. */
  solvers: ChainSolver[];
  /** Whether the chain is the paper's exact method or the real system itself. Otherwise it is an estimate. */
  exact: boolean;
  /** Whether the paper's approximations are defined. */
  approximated: boolean;
  /** Whether Kaufman and Roberts' recursion gives every capacity at once, as long as the servers do not run out. */
  recursive: boolean;
}

/** Besides the solvers: the paper's approximations, the recursion, the rule in `methodsFor` for when the chain is exact, and the jump chain. */
type Tool = ChainSolver | 'approximations' | 'recursion' | 'exactness-rule' | 'simulation';

const SOLVERS: ChainSolver[] = ['closed-form', 'iteration', 'elimination'];
const ALL: Tool[] = [...SOLVERS, 'approximations', 'recursion', 'exactness-rule', 'simulation'];
/** The tools that take the system as it is, with no shortcut. */
const PLAIN: Tool[] = ['elimination', 'exactness-rule', 'simulation'];

/** Sources with a larger λ/μ are nearly always in service. */
export const EAGER = 10;

/** The λ/μ of Poisson arrivals beyond which a place is taken again the moment that it is free. */
const FLOOD = 1e5;

/**
 * Whether a signal that takes a customer into the guard can shut a service out in a state so rare that the iteration
 * cuts it, although it bears on the metrics. That takes arrivals which keep the system full.
 */
function canBeShutOut({ sources, arrivalRate, serviceRate, signalRate }: Service): boolean {
  return signalRate > 0 && arrivalRate > (sources === undefined ? FLOOD : EAGER) * serviceRate;
}

/**
 * For each field, the tools that still hold with its value. A new field of `Service` or `Mix` does not compile until
 * it is listed. While only `chain/transitions.ts` knows of it, it must give `['elimination']` whenever it is in use,
 * and while only the jump chain does, `['simulation']`.
 */
const TOOLS_BY_FIELD: Record<keyof Service | keyof Mix, (service: Service, mix: Mix) => Tool[]> = {
  servers: () => ALL,
  capacity: () => ALL,
  services: (_, { services }) => (services.length > 1 ? [...PLAIN, ...SOLVERS, 'recursion'] : ALL),
  name: () => ALL,
  arrivalRate: () => ALL,
  serviceRate: () => ALL,
  demand: () => ALL,
  signalRate: ({ signalRate }) => (signalRate > 0 ? [...PLAIN, 'iteration', 'approximations'] : ALL),
  guard(service) {
    if (!service.guard) return ALL;
    return canBeShutOut(service) ? PLAIN : [...PLAIN, 'iteration'];
  },
  priority: (service, { services }) => (isOutranked(service, services) ? ['simulation'] : ALL),
  // The state counts the customers of a service only if it is alone.
  sources: ({ sources }, { services }) =>
    sources === undefined ? ALL : services.length > 1 ? ['simulation'] : [...PLAIN, ...SOLVERS],
};

/** The names of all the fields of a mix and its services. */
export const MIX_FIELDS = Object.keys(TOOLS_BY_FIELD);

/** How a valid mix can be solved, and what the result is worth. */
export function methodsFor(mix: Mix): Methods {
  const { services } = mix;
  let tools = ALL;
  for (const toolsWith of Object.values(TOOLS_BY_FIELD)) {
    for (const service of services) {
      const own = toolsWith(service, mix);
      if (own !== ALL) tools = tools.filter((tool) => own.includes(tool));
    }
  }
  const holds = (tool: Tool): boolean => tools.includes(tool);
  const solvers = SOLVERS.filter(holds);
  const papersChain = services.length === 1 && !services[0].guard;
  return {
    solvers,
    exact: holds('exactness-rule') && (papersChain || solvers.includes('closed-form') || stateTellsAll(mix)),
    approximated: holds('approximations'),
    recursive: holds('recursion'),
  };
}

/** The first field with which a tool does not hold, and its service. */
function obstacleTo(tool: Tool, mix: Mix): { field: string; path: string } | undefined {
  for (const [field, toolsWith] of Object.entries(TOOLS_BY_FIELD)) {
    const k = mix.services.findIndex((service) => !toolsWith(service, mix).includes(tool));
    if (k >= 0) return { field, path: `services[${k}].${field}` };
  }
  return undefined;
}

/** Throws a RelsError if a valid mix has no chain. It names the field in the way, and the function to call. */
export function checkChain(mix: Mix, instead: 'simulateMix' | 'confirmMix'): void {
  const obstacle = obstacleTo('elimination', mix);
  if (!obstacle) return;
  const { field, path } = obstacle;
  const cause = field === 'priority' ? 'unequal priorities' : `“${field}” in a mix of several services`;
  throw new RelsError(path, `The chain cannot follow ${cause}. Call ${instead}.`);
}

/** Throws a RelsError on a field in use that the jump chain has not been taught, and so would ignore. */
export function checkSimulated(mix: Mix): void {
  const obstacle = obstacleTo('simulation', mix);
  if (obstacle) throw new RelsError(obstacle.path, `The simulation cannot follow “${obstacle.field}”.`);
}

/**
 * Whether (n, r) tells all that matters of who is in service. With at most two sizes it tells how many customers hold
 * each. If every service has one size, a signal changes nothing, and customers of one size and one μ behave alike.
 */
function stateTellsAll({ services }: Mix): boolean {
  const sizes = services.map(({ demand }) => onlySize(demand));
  return (
    !sizes.includes(undefined) &&
    new Set(sizes).size <= 2 &&
    services.every(({ serviceRate }, k) => serviceRate === services[sizes.indexOf(sizes[k])].serviceRate)
  );
}
