/** The jobs of a radio cell. A network's users are computed here, and never in the page. */
import type { Task } from '../model/task.ts';
import { chainMix } from '../radio/build-cell.ts';
import type { Cell } from '../radio/cell.ts';
import { FINAL_SAMPLE, FIRST_ROUND_SAMPLE, ROUGH_SAMPLE, type Sample } from '../radio/channel/sample.ts';
import { inNetwork, SOURCES } from '../radio/inputs.ts';
import { drawUsers } from '../radio/network/links.ts';
import { cellSimulator } from '../radio/traffic/simulate-cell.ts';
import { type CellPortrait, portrayCell, surveyCell } from '../radio/traffic/survey.ts';
import type { Traffic } from '../radio/traffic/traffic.ts';
import { cellOf, type CellSystem, trafficOf } from '../scenario/systems.ts';
import type { ChainJobs, SimulationJobs } from './system-jobs.ts';

/** The arguments of the radio's functions, once the users are there. */
function* argumentsOf(system: CellSystem, sample: Sample): Task<[Cell, Traffic, number | undefined, Sample]> {
  const cell = cellOf(system.radio);
  yield* drawUsers(cell, sample);
  return [cell, trafficOf(system), system.capacity ?? undefined, sample];
}

export const CELL_CHAIN: ChainJobs<CellSystem> = {
  *mixOf(system) {
    return chainMix(...(yield* argumentsOf(system, FINAL_SAMPLE)));
  },
  approximations: [],
};

export const CELL_SIMULATION: SimulationJobs<CellSystem> = {
  startsRough: ({ radio }) => inNetwork(radio),
  *prepare(system, rough) {
    const given = yield* argumentsOf(system, rough ? FIRST_ROUND_SAMPLE : FINAL_SAMPLE);
    const { covered, outOfCoverage, slowed, services } = surveyCell(...given);
    if (!covered) return { outOfCoverage, coversNobody: true, failure: 'The cell covers nobody.' };
    return {
      simulator: cellSimulator(...given),
      outOfCoverage: SOURCES[system.radio.source].located ? outOfCoverage : undefined,
      slowed: { services: services.map((service) => service.slowed), overall: slowed },
    };
  },
};

/** What is known of a cell without a simulation. A network first gives it for a part of its users. */
export function* portraitTask(system: CellSystem): Task<CellPortrait, CellPortrait> {
  if (inNetwork(system.radio)) yield portrayCell(...(yield* argumentsOf(system, ROUGH_SAMPLE)));
  return portrayCell(...(yield* argumentsOf(system, FINAL_SAMPLE)));
}
