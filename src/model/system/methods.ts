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
    exact: isSystem(mix) || hasProductForm(mix),
    approximated: isSystem(mix),
  };
}
