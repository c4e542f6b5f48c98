/** What Plan asks of the chain and of the simulation. */
import type { MixGoal } from '../model/dimensioning/goal.ts';
import { withTailsKept } from '../model/system/mix.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { trafficTarget } from './edits.ts';
import { type Parameter, type Target, valueAt, withValue } from './parameters.ts';
import type { Study } from './scenario.ts';
import { type Approach, approachOf } from './subject.ts';
import { isCell, type ScenarioSystem, solvable, type Solvable } from './systems.ts';

export interface PlanQuestion {
  /** With the varied number blanked, so that applying the answer asks nothing new. */
  system: Solvable;
  goal: MixGoal;
  /** What a search by the chain is worth; null where there is none. Unless it is exact, a simulation decides. */
  chain: Approach['chain'];
  /** What turns an answer into a value of the planned number: for one service's traffic, what the load multiplies. */
  scale: number;
}

/** The number that Plan's answer is a value of. */
export function plannedTarget({ system, goal }: Pick<Study, 'system' | 'goal'>): Target {
  return goal.parameter === 'load' ? trafficTarget(system) : goal;
}

/** At a capacity of 1 a demand would have one size. A cell's units are chosen by its traffic, which must be plausible. */
const BLANKS: Partial<Record<Parameter, number>> = {
  capacity: PARAMETER_RANGES.capacity.max,
  sessionsPerHour: 1000,
  sources: 10,
};

export function planQuestion(study: Pick<Study, 'system' | 'goal'>): PlanQuestion {
  const target = plannedTarget(study);
  const vary = study.goal.parameter as MixGoal['vary'];
  // The rate of an idle source has no value that suits every population, so it stays.
  const kept = vary === 'load' && study.system.services[0].sources !== undefined;
  const blank = kept ? valueAt(study.system, target) : (BLANKS[target.parameter] ?? 1);
  const system = solvable(withValue(study.system, target, blank));
  return {
    system,
    goal: {
      vary,
      ...(vary === 'sources' && { service: study.goal.service }),
      limits: study.system.services.map(({ limit }) => limit),
    },
    chain: approachOf([system]).chain,
    scale: vary === 'load' ? blank : 1,
  };
}

/** The system at a value of the planned number. While the capacity is varied, a geometric demand keeps its tail. */
export function plannedSystem(study: Pick<Study, 'system' | 'goal'>, value: number): ScenarioSystem {
  const { system, goal } = study;
  const whole = goal.parameter === 'capacity' && !isCell(system) ? withTailsKept(system) : system;
  return withValue(whole, plannedTarget(study), value);
}
