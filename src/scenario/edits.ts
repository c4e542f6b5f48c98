/** The edits that change more than one field of a study, whichever its system. Each returns a new study. */
import { tidy } from '../model/numerics/tidy.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import {
  arrivalsOf,
  hasTarget,
  infoOf,
  isLeftOut,
  sameTarget,
  type Target,
  valueAt,
  withValue,
} from './parameters.ts';
import { LEAST_CAPACITY, plotsOf, type Study } from './scenario.ts';
import { allowed, following, sweepAround, valuesAround } from './sweep.ts';
import { capacityOf, type ScenarioSystem, withServiceFields } from './systems.ts';

/**
 * Replaces the system by one with the same services. The sweep follows the current point, and starts anew if its
 * parameter now means something else, as λ does with sources.
 */
export function withSystem<S extends ScenarioSystem>(study: Study<S>, system: S): Study<S> {
  const { sweep, family } = study;
  const keepsMeaning = (target: Target): boolean => infoOf(system, target) === infoOf(study.system, target);
  const next = { ...study, system, family: family && keepsMeaning(family) ? family : null };
  if (!hasTarget(system, sweep)) return withValidTargets(next);
  if (!keepsMeaning(sweep)) return withSweptParameter(next, sweep);
  const moved = valueAt(system, sweep) !== valueAt(study.system, sweep);
  return withValidTargets({ ...next, sweep: moved ? following(sweep, system) : sweep });
}

/** A load multiplies the arrivals of every service, and its sweep is rescaled so that the curves stay. */
function withLoad<S extends ScenarioSystem>(study: Study<S>, load: number): Study<S> {
  const { system, sweep } = study;
  const scaled = [...system.services.keys()].reduce((before, service) => {
    const target = { parameter: arrivalsOf(system), service };
    return withValue(before, target, allowed(infoOf(system, target), load * valueAt(system, target)));
  }, system);
  const next = withSystem(study, scaled);
  if (sweep.parameter !== 'load') return next;
  const range = infoOf(system, sweep);
  const [from, to] = [sweep.from, sweep.to].map((end) => allowed(range, tidy(end / load, 3)));
  return { ...next, sweep: following(from < to ? { ...sweep, from, to } : sweep, scaled) };
}

/** Sets one number. */
export function withParameter<S extends ScenarioSystem>(
  study: Study<S>,
  target: Target,
  value: number,
): Study<S> {
  if (target.parameter === 'load') return withLoad(study, value);
  const system = withValue(study.system, target, value);
  return withSystem(study, (infoOf(system, target).settle?.(system) ?? system) as S);
}

/** Gives a number that can be left out its first value, or leaves it out. */
export function withOptional<S extends ScenarioSystem>(
  study: Study<S>,
  target: Target,
  given: boolean,
): Study<S> {
  const { system } = study;
  const { optional } = infoOf(system, target);
  if (!optional || given !== isLeftOut(system, target)) return study;
  return withSystem(study, (given ? optional.add : optional.remove)(system, target.service ?? 0) as S);
}

/** Changes a service, by default the chosen one. */
export function withService<S extends ScenarioSystem>(
  study: Study<S>,
  change: Partial<S['services'][number]>,
  index = study.service,
): Study<S> {
  return withSystem(study, withServiceFields(study.system, index, change));
}

/** The limit that was lifted; or else one that is as good as none for demands of a unit or more. */
function limitedServers(system: ScenarioSystem): number {
  return system.unlimitedServers ? (system.liftedServers ?? capacityOf(system)) : system.servers;
}

/** Lifts the limit on servers, or puts it back. */
export function withUnlimitedServers<S extends ScenarioSystem>(
  study: Study<S>,
  unlimited: boolean,
): Study<S> {
  const { system, sweep } = study;
  const limit = limitedServers(system);
  if (!unlimited) return withParameter(study, { parameter: 'servers' }, limit);
  const next = {
    ...study,
    system: {
      ...system,
      servers: PARAMETER_RANGES.servers.max,
      unlimitedServers: true,
      liftedServers: limit,
    },
  };
  return sweep.parameter === 'servers' ? withTrafficSwept(next) : next;
}

/** The current point must lie on the curve, so what is swept gets a value if it has none. */
export function withSweptParameter<S extends ScenarioSystem>(study: Study<S>, target: Target): Study<S> {
  const next =
    target.parameter === 'servers' ? withUnlimitedServers(study, false) : withOptional(study, target, true);
  return withValidTargets({ ...next, sweep: sweepAround(next.system, target, next.sweep.points) });
}

/** The arrivals of a single service, or else the load of all. */
export function trafficTarget(system: ScenarioSystem): Target {
  return { parameter: system.services.length > 1 ? 'load' : arrivalsOf(system) };
}

export function withTrafficSwept<S extends ScenarioSystem>(study: Study<S>): Study<S> {
  return withSweptParameter(study, trafficTarget(study.system));
}

/** Gives up a sweep, a family, a plot or a goal of what the system no longer has. */
export function withValidTargets<S extends ScenarioSystem>(study: Study<S>): Study<S> {
  const { system, sweep, family, plot, goal } = study;
  if (!hasTarget(system, sweep)) return withTrafficSwept(study);
  return {
    ...study,
    family: family && hasTarget(system, family) && !sameTarget(family, sweep) ? family : null,
    plot: plotsOf(system).includes(plot) ? plot : 'losses',
    goal: hasTarget(system, goal) ? goal : { ...goal, ...LEAST_CAPACITY },
  };
}

export function withFamily<S extends ScenarioSystem>(
  study: Study<S>,
  target: Required<Target> | null,
): Study<S> {
  const next = target ? withOptional(study, target, true) : study;
  const { system, family, hidden } = next;
  return {
    ...next,
    family: target && {
      method: 'exact',
      subject: null,
      ...family,
      ...target,
      values: valuesAround({ ...system, servers: limitedServers(system) }, target),
    },
    hidden: hidden.filter((id) => !id.includes('curve')),
  };
}

/** Spaces the sweep by ratio, or evenly. One that cannot start where it does starts two decades below its end. */
export function withLogSweep<S extends ScenarioSystem>(study: Study<S>, log: boolean): Study<S> {
  const { system, sweep } = study;
  const { from, to } = sweep;
  const start =
    log && from <= 0
      ? Math.max(allowed(infoOf(system, sweep), tidy(to / 100, 1)), infoOf(system, sweep).integer ? 1 : 0)
      : from;
  return !log || (start > 0 && start < to) ? { ...study, sweep: { ...sweep, log, from: start } } : study;
}
