/** The examples beside the paper's figures. */
import type { Demand } from '../model/system/demand.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { CELL_EXAMPLES, type CellExample } from './cell-examples.ts';
import { trafficTarget, withValidTargets } from './edits.ts';
import { afresh, DEFAULT_SCENARIO, PLAINLY, withModel } from './presets.ts';
import { LEAST_CAPACITY, type Scenario, withStudy } from './scenario.ts';
import { type Sweep, sweepAround } from './sweep.ts';
import type { ScenarioMix, ScenarioMixService } from './systems.ts';

export interface Example {
  name: string;
  description: string;
  load(scenario: Scenario): Scenario;
}

function link(capacity: number, services: Partial<ScenarioMixService>[]): ScenarioMix {
  return {
    servers: PARAMETER_RANGES.servers.max,
    unlimitedServers: true,
    capacity,
    services: services.map((service) => ({
      ...DEFAULT_SCENARIO.model.system.services[0],
      serviceRate: 1,
      signalRate: 0,
      ...service,
    })),
  };
}

function always(units: number): Demand {
  return { kind: 'table', entries: [{ units, probability: 1 }] };
}

function textbook(scenario: Scenario, mix: ScenarioMix, sweep: Sweep): Scenario {
  const loaded = afresh(withModel(scenario, mix, sweep));
  return { ...loaded, model: { ...loaded.model, plot: 'blocking', goal: LEAST_CAPACITY } };
}

/** Turns the page to the cell, with this one drawn as the example says. */
function withCell(scenario: Scenario, example: Omit<CellExample, 'name' | 'description'>): Scenario {
  const { system } = example;
  const sweep = sweepAround(system, trafficTarget(system), DEFAULT_SCENARIO.cell.sweep.points);
  return withStudy(afresh({ ...scenario, active: 'cell' }), (study) =>
    withValidTargets({ ...study, ...PLAINLY, sweep, ...example }),
  );
}

export const EXAMPLES: Example[] = [
  {
    name: 'Erlang B',
    description: 'How many lines do 156 Erlangs need at 1% blocking?',
    load: (scenario) =>
      textbook(scenario, link(176, [{ arrivalRate: 156, demand: always(1) }]), {
        parameter: 'capacity',
        service: 0,
        from: 150,
        to: 190,
        points: 41,
        log: false,
      }),
  },
  {
    name: 'Engset',
    description:
      'Ten sources offer 2 Erlangs to five lines, and lose less than half of what Poisson arrivals would.',
    load: (scenario) =>
      textbook(scenario, link(5, [{ arrivalRate: 0.25, sources: 10, demand: always(1) }]), {
        parameter: 'sources',
        service: 0,
        from: 5,
        to: 25,
        points: 21,
        log: false,
      }),
  },
  {
    name: 'Two rates with a guard',
    description:
      'A Kaufman–Roberts link of 60 units, on which a guard of 7 evens out the blocking of narrow and wide calls.',
    load: (scenario) =>
      textbook(
        scenario,
        link(60, [
          { name: 'Narrow', arrivalRate: 20, demand: always(1), guard: 7 },
          { name: 'Wide', arrivalRate: 3, demand: always(8) },
        ]),
        { parameter: 'guard', service: 0, from: 0, to: 14, points: 15, log: false },
      ),
  },
  ...CELL_EXAMPLES.map(({ name, description, ...example }) => ({
    name,
    description,
    load: (scenario: Scenario) => withCell(scenario, example),
  })),
];
