import { onlySize } from './demand.ts';
import { hasProductForm, type Mix } from './mix.ts';
import { isSystem } from './system.ts';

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
}

/** How a valid mix can be solved, and what the result is worth. */
export function methodsFor(mix: Mix): Methods {
  return {
    solvers: hasProductForm(mix) ? ['closed-form'] : ['iteration', 'elimination'],
    exact: isSystem(mix) || hasProductForm(mix) || stateTellsAll(mix),
    approximated: isSystem(mix),
  };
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
