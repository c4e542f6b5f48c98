import type { Goal, Loss } from '../model/dimensioning/goal.ts';
import { normalise, sumsToOne } from '../model/system/demand.ts';
import type { Approximation, Method } from '../model/system/methods.ts';
import type { Range } from '../model/system/range.ts';
import type { System } from '../model/system/system.ts';
import type { Cell } from '../radio/cell.ts';
import type { Sweep } from './sweep.ts';

export const TABS = ['explore', 'plan', 'verify', 'model'] as const;
export type Tab = (typeof TABS)[number];

export const CHECKS = ['simulation', 'map', 'paper', 'distributions'] as const;
export type Check = (typeof CHECKS)[number];

export type SeriesId = `${Loss}-${Method}`;

export const MAX_TITLE_LENGTH = 200;
export const DEMAND_WEIGHT_RANGE: Range = { label: 'Probability', min: 0, max: 1e15 };
export const PRECISION_RANGE: Range = { label: 'Precision', min: 1e-4, max: 0.5 };

export interface View {
  tab: Tab;
  /** The part of Verify that is open. */
  check: Check;
  /** Termination as a share of all arrivals, as in the paper's tables, or of accepted customers. */
  termination: 'terminationOffered' | 'termination';
  logAxis: boolean;
  hidden: SeriesId[];
}

/** Everything that the user sets. Links and files hold exactly this: see docs/links-and-files.md. */
export interface Scenario {
  title: string;
  /** As typed: a demand table need not sum to 1. `solvable` scales it. */
  system: System;
  sweep: Sweep;
  view: View;
  baseline: System | null;
  goal: Goal;
  cell: Cell;
  /** Whether edits to the cell flow into the system. */
  cellInUse: boolean;
  /** `precision` is the relative half-width at which a run stops. */
  simulation: { scope: 'point' | 'sweep'; precision: number; seed: number };
  map: { method: Approximation; loss: Loss };
}

/** The system with its demand table scaled to sum to 1. */
export function solvable(system: System): System {
  const { demand } = system;
  if (demand.kind !== 'table' || sumsToOne(demand.entries)) return system;
  return { ...system, demand: { kind: 'table', entries: normalise(demand.entries) } };
}

/** The metric that a loss stands for in this view. */
export function metricOf(loss: Loss, view: Pick<View, 'termination'>): 'blocking' | View['termination'] {
  return loss === 'blocking' ? loss : view.termination;
}
