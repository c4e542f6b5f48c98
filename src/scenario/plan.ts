/** What Plan asks of the chain and of the simulation. */
import type { MixGoal } from '../model/dimensioning/goal.ts';
import type { Mix } from '../model/system/mix.ts';
import { setParameter, type Target } from '../model/system/parameters.ts';
import type { Cell } from '../radio/cell.ts';
import type { Traffic } from '../radio/traffic/traffic.ts';
import { cellOf, cellStatus, trafficOf } from './cell-edits.ts';
import { isExact, type Scenario, solvable } from './scenario.ts';

export interface PlanQuestion {
  /** With the varied number blanked, so that applying the answer asks nothing new. */
  mix: Mix;
  goal: MixGoal;
  /** The cell whose own sessions confirm the answer, if the mix follows one. */
  cell?: { cell: Cell; traffic: Traffic };
  /** Whether the chain's answer is only an estimate, which a simulation must confirm. */
  confirm: boolean;
}

export function planQuestion(scenario: Pick<Scenario, 'mix' | 'goal' | 'cell' | 'cellInUse'>): PlanQuestion {
  const { vary } = scenario.goal;
  const { services } = scenario.mix;
  // The load of a single service at λ = 1 is its arrival rate.
  const blanked =
    vary === 'load' && services.length > 1
      ? scenario.mix
      : setParameter(scenario.mix, { parameter: vary === 'load' ? 'arrivalRate' : vary }, 1);
  const cell =
    cellStatus(scenario) === 'followed' ? { cell: cellOf(scenario), traffic: trafficOf(blanked) } : undefined;
  return {
    mix: solvable(blanked),
    goal: { vary, limits: services.map(({ limit }) => limit) },
    cell,
    confirm: !!cell || !isExact(blanked),
  };
}

/** The number that Plan's answer is a value of. */
export function plannedTarget({ mix, goal }: Pick<Scenario, 'mix' | 'goal'>): Target {
  return { parameter: goal.vary === 'load' && mix.services.length === 1 ? 'arrivalRate' : goal.vary };
}
