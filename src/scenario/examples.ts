/** The examples beside the paper's figures. */
import type { Demand } from '../model/system/demand.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import { CELL_EXAMPLES, type CellExample } from '../radio/examples.ts';
import { withCellApplied } from './cell-edits.ts';
import { withPicture, withTrafficSwept } from './edits.ts';
import { DEFAULT_SCENARIO, scenarioCell } from './presets.ts';
import type { Scenario, ScenarioMix, ScenarioService } from './scenario.ts';
import type { Sweep } from './sweep.ts';

export interface Example {
  name: string;
  description: string;
  load(scenario: Scenario): Scenario;
}

function link(capacity: number, services: Partial<ScenarioService>[]): ScenarioMix {
  return {
    servers: PARAMETER_RANGES.servers.max,
    unlimitedServers: true,
    capacity,
    services: services.map((service) => ({
      ...DEFAULT_SCENARIO.mix.services[0],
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
  const loaded = withPicture(scenario, mix, sweep);
  return { ...loaded, view: { ...loaded.view, plot: 'blocking' }, goal: { vary: 'capacity' } };
}

export function withCellExample(scenario: Scenario, { cell, traffic }: CellExample): Scenario {
  const services = traffic.services.map((service) => ({ ...DEFAULT_SCENARIO.mix.services[0], ...service }));
  const mix = { ...DEFAULT_SCENARIO.mix, servers: traffic.servers, services };
  const loaded = withCellApplied({
    ...withPicture(scenario, mix, DEFAULT_SCENARIO.sweep),
    cell: scenarioCell(cell),
  });
  return withTrafficSwept({ ...loaded, view: { ...loaded.view, termination: 'termination' } });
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
  ...CELL_EXAMPLES.map((example) => ({
    name: example.name,
    description: example.description,
    load: (scenario: Scenario) => withCellExample(scenario, example),
  })),
];
