/** The edits that change more than one field of a scenario. Each returns a new scenario. */
import { RelsError } from '../model/error.ts';
import { tidy } from '../model/numerics/tidy.ts';
import {
  type Demand,
  demandEntries,
  GEOMETRIC_RANGE,
  MAX_DEMAND_ROWS,
  meanDemand,
  normalise,
} from '../model/system/demand.ts';
import { PARAMETER_RANGES, readParameter, setParameter, type Target } from '../model/system/parameters.ts';
import type { System } from '../model/system/system.ts';
import { sameTarget } from './describe.ts';
import { DEFAULT_SCENARIO, type Preset, scenarioMix } from './presets.ts';
import { chosenService, type Scenario, type ScenarioMix, type ScenarioService } from './scenario.ts';
import { allowed, following, hasTarget, type Sweep, sweepAround, valuesAround } from './sweep.ts';

/** Replaces the mix by one with the same services. If that moves the current point out of the sweep, the sweep follows. */
export function withMix(scenario: Scenario, mix: ScenarioMix): Scenario {
  const { sweep } = scenario;
  const value = readParameter(mix, sweep);
  const moved = hasTarget(mix, sweep) && value !== readParameter(scenario.mix, sweep);
  return withValidTargets({ ...scenario, mix, sweep: moved ? following(sweep, value) : sweep });
}

/** Sets one number. A load multiplies the arrival rates, and its sweep is rescaled so that the curves stay. */
export function withParameter(scenario: Scenario, target: Target, value: number): Scenario {
  const mix = setParameter(scenario.mix, target, value);
  if (target.parameter !== 'load')
    return withMix(scenario, target.parameter === 'servers' ? { ...mix, unlimitedServers: false } : mix);

  const services = mix.services.map((service) => ({
    ...service,
    arrivalRate: allowed('arrivalRate', service.arrivalRate),
  }));
  const next = withMix(scenario, { ...mix, services });
  const { sweep } = scenario;
  if (sweep.parameter !== 'load') return next;
  const [from, to] = [sweep.from, sweep.to].map((end) => allowed('load', tidy(end / value, 3)));
  return { ...next, sweep: following(from < to ? { ...sweep, from, to } : sweep, 1) };
}

/** Changes a service, by default the chosen one. With a demand of its own, the mix no longer follows the cell. */
export function withService(
  scenario: Scenario,
  change: Partial<ScenarioService>,
  index = scenario.view.service,
): Scenario {
  const { mix } = scenario;
  const next = withMix(scenario, {
    ...mix,
    services: mix.services.with(index, { ...mix.services[index], ...change }),
  });
  return change.demand ? { ...next, cellInUse: false } : next;
}

/** Lifts the limit on servers, or sets one that is as good as none for demands of a unit or more. */
export function withUnlimitedServers(scenario: Scenario, unlimitedServers: boolean): Scenario {
  const { mix, sweep } = scenario;
  if (!unlimitedServers) return withParameter(scenario, { parameter: 'servers' }, mix.capacity);
  const next = { ...scenario, mix: { ...mix, servers: PARAMETER_RANGES.servers.max, unlimitedServers } };
  return sweep.parameter === 'servers' ? withTrafficSwept(next) : next;
}

export function withSweptParameter(scenario: Scenario, target: Target): Scenario {
  const next =
    target.parameter === 'servers' && scenario.mix.unlimitedServers
      ? withUnlimitedServers(scenario, false)
      : scenario;
  return withValidTargets({ ...next, sweep: sweepAround(next.mix, target, next.sweep.points) });
}

/** Sweeps the arrival rate, or in a mix all of them. */
export function withTrafficSwept(scenario: Scenario): Scenario {
  return withSweptParameter(scenario, {
    parameter: scenario.mix.services.length > 1 ? 'load' : 'arrivalRate',
  });
}

/** Gives up a sweep or a family whose parameter is gone. */
export function withValidTargets(scenario: Scenario): Scenario {
  const { mix, sweep, family } = scenario;
  if (!hasTarget(mix, sweep)) return withTrafficSwept(scenario);
  return family && (!hasTarget(mix, family) || sameTarget(family, sweep))
    ? { ...scenario, family: null }
    : scenario;
}

export function withFamily(scenario: Scenario, target: Required<Target> | null): Scenario {
  const { mix, family, view } = scenario;
  const around = mix.unlimitedServers ? { ...mix, servers: mix.capacity } : mix;
  return {
    ...scenario,
    family: target && {
      method: 'exact',
      subject: null,
      ...family,
      ...target,
      values: valuesAround(around, target),
    },
    view: { ...view, hidden: view.hidden.filter((id) => !id.includes('curve')) },
  };
}

/** Loads a mix and its sweep, drawn plainly. The baseline, the goal and the cell's inputs stay. */
export function withPicture(scenario: Scenario, mix: ScenarioMix, sweep: Sweep): Scenario {
  const view = { ...DEFAULT_SCENARIO.view, tab: scenario.view.tab, check: scenario.view.check };
  return { ...scenario, mix, sweep, family: null, view, cellInUse: false };
}

/** Loads a figure as the paper draws it. The chosen service's limits and bitrate stay too. */
export function withPreset(
  scenario: Scenario,
  { system, sweep }: Pick<Preset, 'system' | 'sweep'>,
): Scenario {
  return withPicture(scenario, scenarioMix(system, chosenService(scenario)), sweep);
}

/** A geometric table stops where the probability that is left falls below this. */
const NEGLIGIBLE_TAIL = 1e-12;
/** What it may leave out to stay within the limit on rows. */
const TOLERABLE_TAIL = 1e-7;

/** A demand in the other form: a geometric family listed row by row, or one with a table's mean. */
export function convertedDemand({ demand, capacity }: Pick<System, 'demand' | 'capacity'>): Demand {
  if (demand.kind === 'table') {
    const p = tidy(1 / meanDemand(demand, capacity), 3);
    return { kind: 'geometric', p: Math.min(1, Math.max(GEOMETRIC_RANGE.min, p)) };
  }
  const entries = demandEntries(demand, capacity);
  let tail = 0;
  while (entries.length > MAX_DEMAND_ROWS || tail + entries.at(-1)!.probability < NEGLIGIBLE_TAIL) {
    tail += entries.pop()!.probability;
  }
  if (tail > TOLERABLE_TAIL) {
    const message =
      'As a table this demand would need more than 1,000 rows. Raise p or lower the capacity first.';
    throw new RelsError('demand', message);
  }
  return { kind: 'table', entries: normalise(entries) };
}
