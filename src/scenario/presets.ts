import type { Limit } from '../model/dimensioning/goal.ts';
import type { Demand } from '../model/system/demand.ts';
import { isSystem, mixOf, type System, systemOf } from '../model/system/system.ts';
import { DEFAULT_CELL } from '../radio/cell.ts';
import { withValidTargets } from './edits.ts';
import { DEFAULT_FIGURE } from './figure.ts';
import { valueAt, withValue } from './parameters.ts';
import { sameData } from './same-data.ts';
import { LEAST_CAPACITY, type Scenario, type Study, withStudy } from './scenario.ts';
import { type Sweep, sweepAround } from './sweep.ts';
import { type Radio, type ScenarioCell, type ScenarioCellService, type ScenarioMix } from './systems.ts';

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

export const DEFAULT_LIMIT: Limit = { maxBlocking: 0.01, maxTermination: 0.02 };

/** The paper's system as a scenario holds it. */
export function scenarioMix(system: System, limit = DEFAULT_LIMIT): ScenarioMix {
  const { services, ...shared } = mixOf(system);
  return { ...shared, unlimitedServers: false, services: [{ ...services[0], name: '', guard: 0, limit }] };
}

export function cellService(
  name: string,
  bitrate: number,
  duration: number,
  sessionsPerHour: number,
): ScenarioCellService {
  return { name, bitrate, duration, sessionsPerHour, signalRate: 0, guard: 0, limit: DEFAULT_LIMIT };
}

export type Layout = NonNullable<Radio['layout']>;

/** In dB. A cell alone allows for interference in these margins, which a network must not count a second time. */
export const MARGINS: Record<Layout, Pick<Radio, 'otherLosses' | 'snrGap'>> = {
  alone: { otherLosses: DEFAULT_CELL.otherLosses, snrGap: DEFAULT_CELL.snrGap },
  network: { otherLosses: 3, snrGap: 3 },
};

const { bitrate, ...MID_BAND } = DEFAULT_CELL;

/** The library's default cell, which stands alone, with the options that a cell on the page starts with. */
export const MID_BAND_CELL: ScenarioCell = {
  radio: {
    ...MID_BAND,
    environment: 'UMi',
    indoorShare: 0,
    wall: null,
    comparePower: 'density',
    timeSharing: true,
    duplex: 'TDD',
    downlinkShare: 0.75,
  },
  servers: 200,
  unlimitedServers: false,
  capacity: null,
  services: [cellService('Video', bitrate, 60, 1080)],
};

/** A new cell: that carrier on street sites 200 m apart, with 25 Erlangs of video. */
export const STREET_CELL: ScenarioCell = {
  ...MID_BAND_CELL,
  radio: { ...MID_BAND_CELL.radio, ...MARGINS.network, layout: 'network', radius: 115, downtilt: 12 },
  services: [cellService('Video', bitrate, 60, 1500)],
};

/** How a system is drawn when it has just been loaded. */
export const PLAINLY: Pick<Study, 'service' | 'family' | 'plot' | 'hidden'> = {
  service: 0,
  family: null,
  plot: 'losses',
  hidden: [],
};

const FRESH = { ...PLAINLY, baseline: null, goal: LEAST_CAPACITY };

export const DEFAULT_SCENARIO: Scenario = {
  title: '',
  active: 'model',
  model: {
    ...FRESH,
    system: scenarioMix(PRESETS[0].system),
    sweep: PRESETS[0].sweep,
    simulation: { scope: 'sweep', precision: 0.002, seed: 1 },
  },
  cell: {
    ...FRESH,
    system: STREET_CELL,
    sweep: sweepAround(STREET_CELL, { parameter: 'sessionsPerHour' }, 17),
    simulation: { scope: 'sweep', precision: 0.03, seed: 1 },
  },
  view: {
    tab: 'explore',
    check: 'simulation',
    termination: 'terminationOffered',
    paperModel: false,
    logAxis: false,
  },
  map: { method: 'new', loss: 'termination' },
  figure: DEFAULT_FIGURE,
};

/** Turns the page to the paper's model, with this mix and sweep drawn plainly. The baseline and the goal stay. */
export function withModel(
  scenario: Scenario,
  system: ScenarioMix,
  sweep: Sweep,
  termination = DEFAULT_SCENARIO.view.termination,
): Scenario {
  return {
    ...scenario,
    active: 'model',
    model: withValidTargets({ ...scenario.model, ...PLAINLY, system, sweep }),
    view: { ...scenario.view, termination, logAxis: false },
  };
}

/** A figure or an example is another scenario, which the title and the baseline of the one before say nothing about. */
export function afresh(loaded: Scenario): Scenario {
  return withStudy({ ...loaded, title: '' }, (study) => ({ ...study, baseline: null }));
}

/** Loads a figure as the paper draws it. The chosen service's limits stay too. */
export function withPreset(
  scenario: Scenario,
  { system, sweep }: Pick<Preset, 'system' | 'sweep'>,
): Scenario {
  const { model } = scenario;
  return afresh(withModel(scenario, scenarioMix(system, model.system.services[model.service].limit), sweep));
}

/** The preset whose curves the page draws, wherever on them its point lies. */
export function matchingPreset({
  active,
  model: { system, sweep, family, plot },
}: Scenario): Preset | undefined {
  if (active !== 'model' || family || plot !== 'losses' || !isSystem(system)) return undefined;
  return PRESETS.find(
    (preset) =>
      sameData(preset.sweep, sweep) &&
      sameData(systemOf(withValue(mixOf(preset.system), sweep, valueAt(system, sweep))), systemOf(system)),
  );
}
