/** What Plan can find for a system, and what it asks of the chain and of the simulation. */
import { LIMIT_NAMES, type LimitName, LIMITS } from '../model/dimensioning/limits.ts';
import { withTailsKept } from '../model/system/mix.ts';
import { CELL_AXES, type CellGoal, type CellVariable } from '../radio/planning/cell-goal.ts';
import { trafficTarget } from './edits.ts';
import { hasTarget, type Target, valueAt, withValue } from './parameters.ts';
import { SOUGHT, type Sought } from './plan-words.ts';
import { type Goal, plotsOf, type Study } from './scenario.ts';
import { type Approach, approachOf } from './subject.ts';
import { isCell, kindOf, type ScenarioSystem, solvable, type Solvable } from './systems.ts';

export type Planned = Pick<Study, 'system' | 'goal'>;

/** A goal as the searches take it. The paper's model uses only what a mix has. */
export type SearchGoal = Pick<CellGoal, 'service' | 'limits' | 'maxOutOfCoverage'> & { vary: CellVariable };

export interface PlanQuestion {
  /** With the varied number blanked, unless the search starts from it. */
  system: Solvable;
  goal: SearchGoal;
  /** What a search by the chain is worth; null where there is none. Unless it is exact, a simulation decides. */
  chain: Approach['chain'];
  /** The number that the answer is a value of. */
  target: Target;
  /** What turns an answer into a value of that: for one service's traffic, what the load multiplies. */
  scale: number;
}

/** The number that Plan's answer is a value of. */
export function plannedTarget({ system, goal: { parameter, service } }: Planned): Target {
  return parameter === 'load' ? trafficTarget(system) : { parameter, service };
}

export function soughtIn(study: Planned): Sought {
  return SOUGHT[kindOf(study.system)][plannedTarget(study).parameter]!;
}

/** All that Plan can find for a system. What each service has of its own comes once for each. */
export function goalsOf(system: ScenarioSystem): Goal[] {
  return (Object.keys(CELL_AXES) as CellVariable[])
    .flatMap((parameter) =>
      (CELL_AXES[parameter].ofService ? [...system.services.keys()] : [0]).map((service) => ({
        parameter,
        service,
      })),
    )
    .filter((goal) => hasTarget(system, goal));
}

/** The limits that apply to a service, or without one to the whole system: those on what it can have. */
export function limitsOf(system: ScenarioSystem, service?: number): LimitName[] {
  const own = service === undefined ? system : { ...system, services: [system.services[service]] };
  const plots = plotsOf(own as ScenarioSystem);
  return LIMIT_NAMES.filter(
    (name) => LIMITS[name].perService === (service !== undefined) && plots.includes(LIMITS[name].metric),
  );
}

type LimitFields = Partial<Record<(typeof LIMITS)[LimitName]['field'], number>>;

function limitHolder({ system, goal }: Planned, service?: number): LimitFields {
  return service === undefined ? goal : system.services[service].limit;
}

/** The limit in force. One that was never typed is the search's own, or else none. */
export function limitIn(study: Planned, name: LimitName, service?: number): number {
  const defaults: Partial<Record<LimitName, number>> = CELL_AXES[study.goal.parameter].defaults ?? {};
  return limitHolder(study, service)[LIMITS[name].field] ?? defaults[name] ?? 1;
}

/** The typed limits that apply. The scenario keeps the others for when they do again. */
function typedLimits(study: Planned, service?: number): LimitFields {
  const holder = limitHolder(study, service);
  const fields = limitsOf(study.system, service).map((name) => LIMITS[name].field);
  return Object.fromEntries(fields.filter((field) => field in holder).map((field) => [field, holder[field]]));
}

export function planQuestion(study: Planned): PlanQuestion {
  const target = plannedTarget(study);
  const { parameter: vary, service } = study.goal;
  const { services } = study.system;
  // The rate of an idle source has no value that suits every population, so it stays.
  const kept = vary === 'load' && services[0].sources !== undefined;
  const blank = kept ? undefined : soughtIn(study).blank;
  const system = solvable(blank === undefined ? study.system : withValue(study.system, target, blank));
  return {
    system,
    goal: {
      vary,
      ...(CELL_AXES[vary].ofService && { service }),
      limits: services.map((_, k) => typedLimits(study, k)) as SearchGoal['limits'],
      ...typedLimits(study),
    },
    chain: approachOf([system]).chain,
    target,
    scale: vary === 'load' ? valueAt(system, target) : 1,
  };
}

/** The system at a value of the planned number. While the capacity is varied, a geometric demand keeps its tail. */
export function plannedSystem(study: Planned, value: number): ScenarioSystem {
  const { system, goal } = study;
  const whole = goal.parameter === 'capacity' && !isCell(system) ? withTailsKept(system) : system;
  return withValue(whole, plannedTarget(study), value);
}
