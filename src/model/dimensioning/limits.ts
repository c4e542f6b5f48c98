/** Everything that a goal can limit, and how a goal's limits are listed and checked. */
import type { Estimate } from '../simulation/estimates.ts';
import { checkRange, type Range } from '../system/range.ts';

interface LimitKind {
  /** The goal's field that holds the limit. */
  field: string;
  /** The share that it limits, as results name it. */
  metric: string;
  /** Whether each service has a limit of its own, or the whole system has one. */
  perService: boolean;
  /** Whether the share takes a simulation, or is known at once. */
  simulated: boolean;
  cellOnly: boolean;
}

export const LIMITS = {
  blocking: { field: 'maxBlocking', metric: 'blocking', perService: true, simulated: true, cellOnly: false },
  termination: {
    field: 'maxTermination',
    metric: 'termination',
    perService: true,
    simulated: true,
    cellOnly: false,
  },
  outage: { field: 'maxOutage', metric: 'outage', perService: true, simulated: true, cellOnly: true },
  slowed: { field: 'maxSlowed', metric: 'slowed', perService: true, simulated: false, cellOnly: true },
  coverage: {
    field: 'maxOutOfCoverage',
    metric: 'outOfCoverage',
    perService: false,
    simulated: false,
    cellOnly: true,
  },
} as const satisfies Record<string, LimitKind>;

export type LimitName = keyof typeof LIMITS;
export const LIMIT_NAMES = Object.keys(LIMITS) as LimitName[];

/** A limit of 1 is no limit. */
export const LIMIT_RANGE: Omit<Range, 'label'> = { min: 1e-12, max: 1 };

/** One limit of one service. A limit of the whole system has the service 0. */
export interface Constraint<Name extends LimitName = LimitName> {
  service: number;
  limit: Name;
}

/** A limit that is in force. */
export interface Bound extends Constraint {
  max: number;
}

/** The share that a limit holds down, at some value of what is varied. One that is known at once has no half-width. */
export interface Reading extends Bound {
  estimate: Estimate;
}

type LimitFields = Partial<Record<(typeof LIMITS)[LimitName]['field'], number>>;

/** The limits of a valid goal that are in force, service by service. `otherwise` gives one that is left out. */
export function boundsOf(
  goal: LimitFields & { limits: LimitFields[] },
  names: readonly LimitName[],
  otherwise: (constraint: Constraint) => number = () => 1,
): Bound[] {
  return goal.limits.flatMap((own, service) =>
    names.flatMap((limit) => {
      const { field, perService } = LIMITS[limit];
      if (!perService && service > 0) return [];
      const max = (perService ? own : goal)[field] ?? otherwise({ service, limit });
      return max < 1 ? { service, limit, max } : [];
    }),
  );
}

/** Throws a RelsError on the first of these limits that is out of range. Those of a cell alone may be left out. */
export function checkLimits(holder: LimitFields, names: readonly LimitName[]): void {
  for (const name of names) {
    const { field, cellOnly } = LIMITS[name];
    if (cellOnly && holder[field] === undefined) continue;
    checkRange(field, holder[field], { ...LIMIT_RANGE, label: `The ${name} limit (${field})` });
  }
}
