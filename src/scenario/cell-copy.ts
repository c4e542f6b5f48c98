/** A cell's copy as the paper's model. */
import { SERVICE_OPTIONS } from '../model/system/mix.ts';
import type { CellMix } from '../radio/build-cell.ts';
import { hasSolvedLoad, SOURCES } from '../radio/inputs.ts';
import { trafficTarget } from './edits.ts';
import { DEFAULT_SCENARIO, withModel } from './presets.ts';
import type { Scenario } from './scenario.ts';
import { sweepAround } from './sweep.ts';
import { cellOf, type ScenarioCell, type ScenarioMix, trafficOf } from './systems.ts';
import { listed } from './words.ts';

/** Writes the chain's mix of the scenario's cell into the paper's model, once, and turns the page to that. */
export function copiedToModel(scenario: Scenario, { servers, capacity, services }: CellMix): Scenario {
  const cell = scenario.cell.system;
  const system: ScenarioMix = {
    servers,
    capacity,
    unlimitedServers: cell.unlimitedServers,
    services: services.map((service, k) => {
      const { arrivalRate, serviceRate, signalRate, demand } = service;
      const options = SERVICE_OPTIONS.flatMap((option) =>
        option in service ? [[option, service[option]]] : [],
      );
      const {
        name,
        limit: { maxBlocking, maxTermination },
      } = cell.services[k];
      const limit = { maxBlocking, maxTermination };
      return {
        name,
        arrivalRate,
        serviceRate,
        signalRate,
        demand,
        guard: 0,
        ...Object.fromEntries(options),
        limit,
      };
    }),
  };
  const sweep = sweepAround(system, trafficTarget(system), DEFAULT_SCENARIO.model.sweep.points);
  return withModel(scenario, system, sweep, 'termination');
}

/** What a copy cannot carry over. `outage` is the share of the cell's sessions that meet one, as text, if it is known. */
function leftBehind(system: ScenarioCell, outage?: string): string[] {
  const cell = cellOf(system.radio);
  const { located, outageCause } = SOURCES[cell.source];
  return [
    outageCause && (outage ? `the outages that ${outage} of the sessions meet` : 'the outages'),
    trafficOf(system).services.some(({ outageTolerance }) => outageTolerance) && 'the tolerance for them',
    cell.secondLink && 'the second link',
    located && 'the users out of coverage',
    hasSolvedLoad(cell) && 'how the neighbours’ load follows the traffic',
    outageCause && 'each session’s own channel, which it draws anew at each signal',
  ].filter((item) => typeof item === 'string');
}

/** What the user is told of a copy. */
export function describeCopy(system: ScenarioCell, { unitsPerPrb }: CellMix, outage?: string): string {
  const unit = unitsPerPrb === 1 ? 'a PRB' : `1/${unitsPerPrb} of a PRB`;
  const copied = `The paper’s model now has the cell’s numbers, and does not follow its later changes. A unit is ${unit}, and the time unit is the second.`;
  const missing = leftBehind(system, outage);
  if (missing.length === 0) return copied;
  return `${copied} Its results, even “exact” ones, only estimate the cell’s. It leaves out ${listed(missing)}.`;
}
