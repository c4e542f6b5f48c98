import type { Demand } from '../model/system/demand.ts';
import { readParameter, setParameter } from '../model/system/parameters.ts';
import { isSystem, mixOf, type System, systemOf } from '../model/system/system.ts';
import { type Cell, DEFAULT_CELL } from '../radio/cell.ts';
import { DEFAULT_FIGURE } from './figure.ts';
import { sameData } from './same-data.ts';
import type { Scenario, ScenarioCell, ScenarioMix, ScenarioService } from './scenario.ts';
import type { Sweep } from './sweep.ts';

/** The paper's Table 6: the PRBs that a 5 Mbit/s session needs. */
const TABLE_6: Demand = {
  kind: 'table',
  entries: [
    [3, 0.101],
    [4, 0.082],
    [5, 0.058],
    [6, 0.143],
    [8, 0.092],
    [10, 0.086],
    [12, 0.093],
    [16, 0.086],
    [24, 0.083],
    [37, 0.072],
    [60, 0.06],
    [70, 0.044],
  ].map(([units, probability]) => ({ units, probability })),
};

export const GEOMETRIC_SYSTEM: System = {
  servers: 100,
  capacity: 100,
  arrivalRate: 20,
  serviceRate: 1,
  signalRate: 2,
  demand: { kind: 'geometric', p: 0.2 },
};

export const NEW_RADIO_SYSTEM: System = {
  servers: 70,
  capacity: 70,
  arrivalRate: 0.5,
  serviceRate: 1 / 30,
  signalRate: 0.33,
  demand: TABLE_6,
};

export interface Preset {
  name: string;
  description: string;
  system: System;
  /** Inferred from the paper's text and tables: see docs/model.md. */
  sweep: Sweep;
}

export const PRESETS: Preset[] = [
  {
    name: 'Figure 4',
    description: 'Geometric demand, against the arrival rate',
    system: GEOMETRIC_SYSTEM,
    sweep: { parameter: 'arrivalRate', service: 0, from: 15, to: 23, points: 17, log: false },
  },
  {
    name: 'Figure 5',
    description: 'Geometric demand, against the signal rate',
    system: GEOMETRIC_SYSTEM,
    sweep: { parameter: 'signalRate', service: 0, from: 0.1, to: 4, points: 40, log: false },
  },
  {
    name: 'Figure 6',
    description: '5G NR demand, against the arrival rate',
    system: NEW_RADIO_SYSTEM,
    sweep: { parameter: 'arrivalRate', service: 0, from: 0.1, to: 1, points: 19, log: false },
  },
  {
    name: 'Figure 7',
    description: '5G NR demand, against the signal rate',
    system: NEW_RADIO_SYSTEM,
    sweep: { parameter: 'signalRate', service: 0, from: 0.1, to: 1, points: 19, log: false },
  },
];

/** A system as a scenario holds it, with what Plan needs of its service. */
export function scenarioMix(
  { servers, capacity, ...service }: System,
  { bitrate, limit }: Pick<ScenarioService, 'bitrate' | 'limit'>,
): ScenarioMix {
  return {
    servers,
    capacity,
    unlimitedServers: false,
    services: [{ name: '', ...service, guard: 0, bitrate, limit }],
  };
}

export function scenarioCell(cell: Cell): ScenarioCell {
  const whole: ScenarioCell & Partial<Cell> = {
    environment: 'UMi',
    indoorShare: 0,
    comparePower: 'density',
    ...cell,
  };
  delete whole.bitrate;
  return whole;
}

export const DEFAULT_SCENARIO: Scenario = {
  title: '',
  mix: scenarioMix(PRESETS[0].system, {
    bitrate: DEFAULT_CELL.bitrate,
    limit: { maxBlocking: 0.01, maxTermination: 0.02 },
  }),
  sweep: PRESETS[0].sweep,
  family: null,
  view: {
    tab: 'explore',
    check: 'simulation',
    service: 0,
    plot: 'losses',
    termination: 'terminationOffered',
    logAxis: false,
    hidden: [],
  },
  baseline: null,
  goal: { vary: 'capacity' },
  cell: scenarioCell(DEFAULT_CELL),
  cellInUse: false,
  simulation: { scope: 'sweep', precision: 0.002, seed: 1 },
  map: { method: 'new', loss: 'termination' },
  figure: DEFAULT_FIGURE,
};

/** The preset whose curves the scenario draws, wherever on them its point lies. */
export function matchingPreset({ mix, sweep, family, view }: Scenario): Preset | undefined {
  if (!isSystem(mix) || family || view.plot !== 'losses') return undefined;
  return PRESETS.find(
    (preset) =>
      sameData(preset.sweep, sweep) &&
      sameData(setParameter(mixOf(preset.system), sweep, readParameter(mix, sweep)), mixOf(systemOf(mix))),
  );
}
