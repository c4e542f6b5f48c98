import type { Limit, Loss, MixGoal } from '../model/dimensioning/goal.ts';
import { normalise, sumsToOne } from '../model/system/demand.ts';
import { type Approximation, type Method, methodsFor } from '../model/system/methods.ts';
import type { Metric } from '../model/system/metrics.ts';
import type { Mix, Service } from '../model/system/mix.ts';
import type { Target } from '../model/system/parameters.ts';
import type { Range } from '../model/system/range.ts';
import { isSystem } from '../model/system/system.ts';
import type { Cell } from '../radio/cell.ts';
import type { FigureOptions } from './figure.ts';
import type { Sweep } from './sweep.ts';

export const TABS = ['explore', 'plan', 'verify', 'model'] as const;
export type Tab = (typeof TABS)[number];

export const CHECKS = ['simulation', 'map', 'paper', 'distributions'] as const;
export type Check = (typeof CHECKS)[number];

/** What a chart can show: a metric, or the occupied units as a share of the capacity. */
export type Quantity = Metric | 'utilisation';

export const MAX_TITLE_LENGTH = 200;
export const MAX_NAME_LENGTH = 60;
export const MAX_FAMILY = 6;
export const DEMAND_WEIGHT_RANGE: Range = { label: 'Probability', min: 0, max: 1e15 };
export const PRECISION_RANGE: Range = { label: 'Precision', min: 1e-4, max: 0.5 };

/** A service as typed: its demand table need not sum to 1. */
export interface ScenarioService extends Required<Service> {
  /** Mbit/s, from which a cell derives the demand. */
  bitrate: number;
  limit: Limit;
}

export interface ScenarioMix extends Mix {
  services: ScenarioService[];
  /** Then `servers` is the most that the model takes, which is one for each unit of the largest capacity. */
  unlimitedServers: boolean;
}

/** The services have the bitrates. */
export type ScenarioCell = Omit<Required<Cell>, 'bitrate' | 'log' | 'wall' | 'timeSharing'> &
  Pick<Cell, 'log'>;

/** One curve for each value of a second parameter. */
export interface Family extends Required<Target> {
  values: number[];
  /** For the paper's system. */
  method: Method;
  /** For a mix: the service whose metrics are drawn, or null for all together. */
  subject: number | null;
}

export interface View {
  tab: Tab;
  /** The part of Verify that is open. */
  check: Check;
  /** The service that the sliders edit. */
  service: number;
  /** What panel (a) shows. */
  plot: 'losses' | Quantity;
  /** Termination as a share of all arrivals, as in the paper's tables, or of accepted customers. */
  termination: 'terminationOffered' | 'termination';
  logAxis: boolean;
  /** The ids of series that are switched off. */
  hidden: string[];
}

/** Everything that the user sets. Links and files hold exactly this: see docs/links-and-files.md. */
export interface Scenario {
  title: string;
  mix: ScenarioMix;
  sweep: Sweep;
  family: Family | null;
  view: View;
  baseline: ScenarioMix | null;
  /** What Plan looks for. The limits belong to the services. */
  goal: Pick<MixGoal, 'vary'>;
  cell: ScenarioCell;
  /** Whether edits to the cell flow into the mix. */
  cellInUse: boolean;
  /** `precision` is the relative half-width at which a run stops. */
  simulation: { scope: 'point' | 'sweep'; precision: number; seed: number };
  map: { method: Approximation; loss: Loss };
  figure: FigureOptions;
}

export function chosenService({ mix, view }: Scenario): ScenarioService {
  return mix.services[view.service];
}

/** What the model needs of a mix, with each demand table scaled to sum to 1. Names and limits cause no new solve. */
export function solvable({ servers, capacity, services }: Mix): Mix {
  return {
    servers,
    capacity,
    services: services.map(({ arrivalRate, serviceRate, signalRate, guard = 0, demand }) => ({
      arrivalRate,
      serviceRate,
      signalRate,
      guard,
      demand:
        demand.kind !== 'table' || sumsToOne(demand.entries)
          ? demand
          : { kind: 'table', entries: normalise(demand.entries) },
    })),
  };
}

/** The metric that a loss stands for in this view. */
export function metricOf(loss: Loss, view: Pick<View, 'termination'>): 'blocking' | View['termination'] {
  return loss === 'blocking' ? loss : view.termination;
}

/** Whether the chain is the paper's exact method or the real system itself. Otherwise it is an estimate. */
export function isExact(mix: Mix): boolean {
  return methodsFor(mix).exact;
}

/** Whether the paper's approximations are defined all along the curves. */
export function isApproximated({ mix, sweep, family }: Pick<Scenario, 'mix' | 'sweep' | 'family'>): boolean {
  return isSystem(mix) && sweep.parameter !== 'guard' && family?.parameter !== 'guard';
}
