import type { Mix } from '../../model/system/mix.ts';
import { setParameter, type Target } from '../../model/system/parameters.ts';
import { isApproximated, isExact, type Scenario } from '../../scenario/scenario.ts';
import type { Curves } from '../../state/curves.ts';

/** What a chart is of. */
export interface Subject extends Pick<Scenario, 'mix' | 'sweep' | 'family'> {
  /** Whether the paper's approximations are defined all along the curves. */
  approximated: boolean;
}

/** Curves together with the parameters that they belong to: one, or one for each value of the family. */
export interface Picture extends Subject {
  curves: Curves[];
}

export function subjectOf({ mix, sweep, family }: Pick<Scenario, 'mix' | 'sweep' | 'family'>): Subject {
  return {
    mix,
    sweep,
    family,
    approximated: isApproximated({ mix, sweep, family }),
  };
}

export function familyMixes({ mix, family }: Pick<Subject, 'mix' | 'family'>): Mix[] {
  return family ? family.values.map((value) => setParameter(mix, family, value)) : [mix];
}

export function varyingIn({ sweep, family }: Subject): Target[] {
  return family ? [sweep, family] : [sweep];
}

/** Whether any of the curves is only an estimate. Signals and guards are largest at the sweep's upper end. */
export function isEstimate(subject: Subject): boolean {
  return !familyMixes(subject).every((mix) => isExact(setParameter(mix, subject.sweep, subject.sweep.to)));
}

/** What the chain's numbers are called. */
export function chainLabel(estimate: boolean): string {
  return estimate ? 'Estimate' : 'Exact';
}

/** The same within a sentence. */
export function chainValue(estimate: boolean): string {
  return estimate ? 'estimate' : 'exact value';
}
