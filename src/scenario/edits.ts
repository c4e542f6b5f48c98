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
import type { Parameter } from '../model/system/parameters.ts';
import type { System } from '../model/system/system.ts';
import { DEFAULT_SCENARIO, type Preset } from './presets.ts';
import type { Scenario } from './scenario.ts';
import { following, sweepAround } from './sweep.ts';

/** Changes the system. If that moves the current point out of the sweep, the sweep follows. */
export function withSystem(scenario: Scenario, change: Partial<System>): Scenario {
  const system = { ...scenario.system, ...change };
  const { parameter } = scenario.sweep;
  const moved = system[parameter] !== scenario.system[parameter];
  return {
    ...scenario,
    system,
    sweep: moved ? following(scenario.sweep, system[parameter]) : scenario.sweep,
    cellInUse: scenario.cellInUse && !change.demand,
  };
}

export function withSweptParameter(scenario: Scenario, parameter: Parameter): Scenario {
  return { ...scenario, sweep: sweepAround(scenario.system, parameter, scenario.sweep.points) };
}

/** Loads a figure as the paper draws it. The baseline, the goal and the cell's inputs stay. */
export function withPreset(
  scenario: Scenario,
  { system, sweep }: Pick<Preset, 'system' | 'sweep'>,
): Scenario {
  const view = { ...DEFAULT_SCENARIO.view, tab: scenario.view.tab, check: scenario.view.check };
  return { ...scenario, system, sweep, view, cellInUse: false };
}

/** A geometric table stops where the probability that is left falls below this. */
const NEGLIGIBLE_TAIL = 1e-12;
/** What it may leave out to stay within the limit on rows. */
const TOLERABLE_TAIL = 1e-7;

/** The system's demand in the other form: a geometric family listed row by row, or one with a table's mean. */
export function convertedDemand({ demand, capacity }: System): Demand {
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
