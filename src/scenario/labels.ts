/** What the page and its exports call the metrics and methods. */
import type { Method } from '../model/system/methods.ts';
import type { Metric } from '../model/system/metrics.ts';
import { kindOf, type Solvable } from './systems.ts';

/** What a chart can show. Utilisation is the occupied units as a share of the capacity. */
export type Quantity =
  Metric | 'utilisation' | 'preemption' | 'preemptionOffered' | 'outage' | 'outOfCoverage' | 'slowed';

export interface MetricInfo {
  label: string;
  hint: string;
}

const METRICS: Record<Quantity, MetricInfo> = {
  blocking: {
    label: 'Blocking',
    hint: 'Arrivals (new sessions) turned away.',
  },
  termination: {
    label: 'Termination of accepted',
    hint: 'Accepted sessions dropped by a signal.',
  },
  terminationOffered: {
    label: 'Termination of arrivals',
    hint: 'All arrivals that a signal later drops.',
  },
  signalLoss: {
    label: 'Signal loss',
    hint: 'Signals (blockages) that drop their session.',
  },
  meanCustomers: {
    label: 'Customers',
    hint: 'Mean number of sessions in service.',
  },
  meanOccupied: {
    label: 'Occupied units',
    hint: 'Mean number of units (PRBs) in use.',
  },
  utilisation: { label: 'Utilisation', hint: 'Mean share of the units (PRBs) in use.' },
  preemption: {
    label: 'Pre-emption',
    hint: 'Accepted, then dropped for a higher priority. Termination includes it.',
  },
  preemptionOffered: {
    label: 'Pre-emption',
    hint: 'All arrivals that are dropped for a higher priority. Termination includes it.',
  },
  outage: { label: 'Outage', hint: 'Accepted sessions that lose their link.' },
  outOfCoverage: { label: 'Out of coverage', hint: 'Users without a link, who make no sessions.' },
  slowed: { label: 'Slowed', hint: 'Sessions that start below their bitrate.' },
};

const CELL_METRICS: Record<Quantity, MetricInfo> = {
  ...METRICS,
  blocking: { label: 'Blocking', hint: 'New sessions that find no room.' },
  termination: { label: 'Termination', hint: 'Accepted, then dropped for lack of PRBs.' },
  meanCustomers: { label: 'Sessions in service', hint: 'Their mean number.' },
  utilisation: { label: 'Utilisation', hint: 'Mean share of the PRBs that is held.' },
};

const TOLERATED_OUTAGE: MetricInfo = { label: 'Outage', hint: 'Without a link beyond their tolerance.' };

/** In the paper's words, or for a cell in a planner's. */
export function metricInfo(quantity: Quantity, system?: Solvable): MetricInfo {
  const tolerant = system?.services.some((one) => 'outageTolerance' in one && one.outageTolerance);
  if (quantity === 'outage' && tolerant) return TOLERATED_OUTAGE;
  return { model: METRICS, cell: CELL_METRICS }[system ? kindOf(system) : 'model'][quantity];
}

export const METHODS: Record<Method, { label: string; hint: string }> = {
  exact: { label: 'Exact', hint: 'The balance equations of the (n, r) chain, solved to six digits.' },
  new: { label: 'New', hint: 'The approximation of Maslov, Sopin and Samouylov (2025).' },
  old: { label: 'Old', hint: 'The approximation of Ageev, Sopin and Shorgin (2021).' },
};
