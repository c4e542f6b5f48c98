/** Giving a service finite sources, and taking them away, at the same offered load. */
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { withSweptParameter, withSystem } from './edits.ts';
import { infoOf } from './labels.ts';
import { arrivalsOf, type Target, withValue } from './parameters.ts';
import type { Study } from './scenario.ts';
import { allowed } from './sweep.ts';
import { erlangsOf, HOUR, isCell, type ScenarioSystem, without, withRates } from './systems.ts';

/** New sources number at least this many times the offered Erlangs, so that each is idle most of the time. */
const SOURCES_PER_ERLANG = 5;

/** The system with a service's arrivals set so that it offers so many Erlangs, which must be fewer than its sources. */
export function offering<S extends ScenarioSystem>(system: S, service: number, erlangs: number): S {
  const { serviceRate, sources } = withRates(system.services[service]);
  // M sources offer M·λ/(λ + μ).
  const rate = (serviceRate * erlangs) / (sources === undefined ? 1 : Math.max(0, sources - erlangs));
  const target = { parameter: arrivalsOf(system), service };
  return withValue(system, target, allowed(infoOf(system, target), isCell(system) ? HOUR * rate : rate));
}

/** The first of 2, 5, 10, 20, 50, … that is enough. */
function roundCount(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(Math.max(2, least)));
  const round = [1, 2, 5, 10]
    .map((mantissa) => mantissa * decade)
    .find((count) => count >= Math.max(2, least));
  return Math.min(PARAMETER_RANGES.sources.max, round!);
}

/** Whether the chosen service offers few enough Erlangs for sources to offer them. */
export function canHaveSources({ system, service }: Study): boolean {
  return erlangsOf(system.services[service]) < PARAMETER_RANGES.sources.max;
}

/** Adds sources to the chosen service, or removes them. Its arrivals then mean something else, and are swept anew. */
export function withSources<S extends ScenarioSystem>(study: Study<S>, finite: boolean): Study<S> {
  const { system, service, sweep, family } = study;
  const own = system.services[service];
  const erlangs = erlangsOf(own);
  const changed = finite
    ? { ...own, sources: roundCount(SOURCES_PER_ERLANG * erlangs) }
    : without(own, ['sources']);
  const services = system.services.map((one, k) => (k === service ? changed : one));
  const isArrivals = (target: Target): boolean =>
    target.parameter === arrivalsOf(system) && target.service === service;
  const next = withSystem(
    { ...study, family: family && isArrivals(family) ? null : family },
    offering({ ...system, services }, service, erlangs),
  );
  return isArrivals(sweep) ? withSweptParameter(next, sweep) : next;
}
