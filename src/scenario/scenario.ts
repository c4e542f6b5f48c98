import type { Loss } from '../model/dimensioning/goal.ts';
import type { Approximation, Method } from '../model/system/methods.ts';
import { METRIC_NAMES } from '../model/system/metrics.ts';
import { isOutranked } from '../model/system/mix.ts';
import type { Range } from '../model/system/range.ts';
import { SOURCES } from '../radio/inputs.ts';
import type { CellVariable } from '../radio/planning/cell-goal.ts';
import type { FigureOptions } from './figure.ts';
import type { Quantity } from './labels.ts';
import type { Target } from './parameters.ts';
import type { Sweep } from './sweep.ts';
import { isCell, type ScenarioCell, type ScenarioMix, type ScenarioSystem } from './systems.ts';

export const TABS = ['explore', 'plan', 'verify', 'model'] as const;
export type Tab = (typeof TABS)[number];

export const CHECKS = ['simulation', 'map', 'paper', 'distributions'] as const;
export type Check = (typeof CHECKS)[number];

export const MAX_TITLE_LENGTH = 200;
export const MAX_NAME_LENGTH = 60;
export const MAX_FAMILY = 6;
export const DEMAND_WEIGHT_RANGE: Range = { label: 'Probability', min: 0, max: 1e15 };
export const PRECISION_RANGE: Range = { label: 'Precision', min: 1e-4, max: 0.5 };

/** One curve for each value of a second parameter. */
export interface Family extends Required<Target> {
  values: number[];
  /** For the paper's system. */
  method: Method;
  /** For several services: the one whose metrics are drawn, or null for all together. */
  subject: number | null;
}

/** What panel (a) shows. */
export type Plot = 'losses' | Quantity;

export interface Goal {
  parameter: CellVariable;
  service: number;
  /** For a cell: the km² whose sites are counted, and the limit on the users out of coverage. */
  area?: number;
  maxOutOfCoverage?: number;
}

/** One system, and what the views ask about it. */
export interface Study<System extends ScenarioSystem = ScenarioSystem> {
  system: System;
  /** The service that the sliders edit. */
  service: number;
  sweep: Sweep;
  family: Family | null;
  baseline: System | null;
  plot: Plot;
  /** The ids of series that are switched off. */
  hidden: string[];
  /** What Plan looks for. The limits belong to the services. */
  goal: Goal;
  /** `precision` is the relative half-width at which Verify's run stops. Every simulation takes the seed. */
  simulation: { scope: 'point' | 'sweep'; precision: number; seed: number };
}

export const LEAST_CAPACITY: Goal = { parameter: 'capacity', service: 0 };

export interface View {
  tab: Tab;
  /** The part of Verify that is open for the paper's model. */
  check: Check;
  /** For the paper's model: termination as a share of all arrivals, as in its tables, or of accepted customers. */
  termination: 'terminationOffered' | 'termination';
  /** For a cell: whether the paper's model of it is drawn too. */
  paperModel: boolean;
  logAxis: boolean;
}

/**
 * Everything that the user sets, and nothing that follows from it. The two studies are independent. Links and files
 * hold exactly this: see docs/links-and-files.md.
 */
export interface Scenario {
  title: string;
  /** The study that the page is about. */
  active: 'model' | 'cell';
  model: Study<ScenarioMix>;
  cell: Study<ScenarioCell>;
  view: View;
  map: { method: Approximation; loss: Loss };
  figure: FigureOptions;
}

export function studyOf(scenario: Scenario): Study {
  return scenario[scenario.active];
}

/** Edits one study, by default the one that the page is about. */
export function withStudy(
  scenario: Scenario,
  change: (study: Study) => Study,
  key = scenario.active,
): Scenario {
  return { ...scenario, [key]: change(scenario[key]) };
}

export function chosenService<System extends ScenarioSystem>({
  system,
  service,
}: Study<System>): System['services'][number] {
  return system.services[service];
}

/** The open view, or part of Verify. For a cell, Verify has only the simulation. */
export function showingOf({
  active,
  view,
}: Pick<Scenario, 'active' | 'view'>): Exclude<Tab, 'verify'> | Check {
  if (view.tab !== 'verify') return view.tab;
  return active === 'cell' ? 'simulation' : view.check;
}

/** The metric that “termination” stands for. A cell's is always a share of the accepted sessions. */
export function terminationOf({ active, view }: Pick<Scenario, 'active' | 'view'>): View['termination'] {
  return active === 'cell' ? 'termination' : view.termination;
}

/** What can be plotted of a system. Only geometry tells of coverage, and counts tell nothing of outages. */
export function plotsOf(system: ScenarioSystem): Plot[] {
  const { services } = system;
  const preemption: Plot[] = services.some((one) => isOutranked(one, services)) ? ['preemption'] : [];
  if (!isCell(system))
    return [
      'losses',
      ...METRIC_NAMES.flatMap((name) => (name === 'signalLoss' ? [...preemption, name] : name)),
      'utilisation',
    ];
  const { outageCause, located } = SOURCES[system.radio.source];
  return [
    'losses',
    'blocking',
    'termination',
    ...preemption,
    ...(outageCause ? (['outage'] as const) : []),
    'utilisation',
    'meanCustomers',
    ...(located ? (['outOfCoverage'] as const) : []),
    ...(system.services.some(({ maxPrbs }) => maxPrbs) ? (['slowed'] as const) : []),
  ];
}
