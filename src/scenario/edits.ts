/** The edits that change more than one field of a study, whichever its system. Each returns a new study. */
import { tidy } from '../model/numerics/tidy.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { infoOf } from './labels.ts';
import { arrivalsOf, hasTarget, sameTarget, type Target, valueAt, withValue } from './parameters.ts';
import { LEAST_CAPACITY, plotsOf, type Study } from './scenario.ts';
import { allowed, following, sweepAround, valuesAround } from './sweep.ts';
import { capacityOf, carrierPrbs, isCell, type ScenarioSystem } from './systems.ts';

/** Replaces the system by one with the same services. If that moves the current point out of the sweep, the sweep follows. */
export function withSystem<S extends ScenarioSystem>(study: Study<S>, system: S): Study<S> {
  const { sweep } = study;
  const moved = hasTarget(system, sweep) && valueAt(system, sweep) !== valueAt(study.system, sweep);
  return withValidTargets({
    ...study,
    system,
    sweep: moved ? following(sweep, infoOf(system, sweep), valueAt(system, sweep)) : sweep,
  });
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
  return { ...next, sweep: following(from < to ? { ...sweep, from, to } : sweep, range, 1) };
}

/** Sets one number. */
export function withParameter<S extends ScenarioSystem>(
  study: Study<S>,
  target: Target,
  value: number,
): Study<S> {
  const { parameter } = target;
  if (parameter === 'load') return withLoad(study, value);
  const system = withValue(study.system, target, value);
  if (parameter === 'servers') return withSystem(study, { ...system, unlimitedServers: false });
  const wholeCarrier = parameter === 'capacity' && isCell(system) && value === carrierPrbs(system.radio);
  return withSystem(study, wholeCarrier ? { ...system, capacity: null } : system);
}

/** Changes a service, by default the chosen one. */
export function withService<S extends ScenarioSystem>(
  study: Study<S>,
  change: Partial<S['services'][number]>,
  index = study.service,
): Study<S> {
  const services = study.system.services.map((one, k) => (k === index ? { ...one, ...change } : one));
  return withSystem(study, { ...study.system, services });
}

/** Lifts the limit on servers, or sets one that is as good as none for demands of a unit or more. */
export function withUnlimitedServers<S extends ScenarioSystem>(
  study: Study<S>,
  unlimited: boolean,
): Study<S> {
  const { system, sweep } = study;
  if (!unlimited) return withParameter(study, { parameter: 'servers' }, capacityOf(system));
  const next = {
    ...study,
    system: { ...system, servers: PARAMETER_RANGES.servers.max, unlimitedServers: true },
  };
  return sweep.parameter === 'servers' ? withTrafficSwept(next) : next;
}

export function withSweptParameter<S extends ScenarioSystem>(study: Study<S>, target: Target): Study<S> {
  const next =
    target.parameter === 'servers' && study.system.unlimitedServers
      ? withUnlimitedServers(study, false)
      : study;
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
    goal: hasTarget(system, goal) ? goal : LEAST_CAPACITY,
  };
}

export function withFamily<S extends ScenarioSystem>(
  study: Study<S>,
  target: Required<Target> | null,
): Study<S> {
  const { system, family, hidden } = study;
  const around = system.unlimitedServers ? { ...system, servers: capacityOf(system) } : system;
  return {
    ...study,
    family: target && {
      method: 'exact',
      subject: null,
      ...family,
      ...target,
      values: valuesAround(around, target),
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
