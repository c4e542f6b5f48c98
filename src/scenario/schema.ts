/**
 * Version 1 of the stored scenario. Released links and files depend on it, so it may only be loosened.
 * A stricter or different form needs a new version, and a decoder for this one in `format.ts`.
 */
import * as v from 'valibot';
import { GEOMETRIC_RANGE, MAX_DEMAND_ROWS, totalProbability, UNITS_RANGE } from '../model/demand.ts';
import { LIMIT_RANGE, VARIABLES } from '../model/dimensioning/goal.ts';
import { APPROXIMATIONS, METHOD_NAMES } from '../model/methods.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../model/parameters.ts';
import { describeRange, inRange, type Range } from '../model/range.ts';
import { SEED_RANGE } from '../model/simulation/limits.ts';
import { findCarrier, FREQUENCY_RANGES } from '../radio/carriers.ts';
import { CELL_FIELDS } from '../radio/cell-fields.ts';
import { CQI_COUNT, WEIGHT_RANGE as COUNT_RANGE } from '../radio/cqi-tables.ts';
import {
  CHECKS,
  LOSSES,
  MAX_TITLE_LENGTH,
  PRECISION_RANGE,
  type Scenario,
  type SeriesId,
  TABS,
  WEIGHT_RANGE,
} from './scenario.ts';
import { type Sweep, sweepProblem } from './sweep.ts';

type NumberSchema = v.GenericSchema<number>;

function within(range: Range): NumberSchema {
  return v.custom<number>((value) => inRange(value, range), describeRange(range));
}

function eachWithin<Name extends string>(ranges: Record<Name, Range>): Record<Name, NumberSchema> {
  const entries = Object.entries<Range>(ranges).map(([name, range]) => [name, within(range)]);
  return Object.fromEntries(entries) as Record<Name, NumberSchema>;
}

const demand = v.variant('kind', [
  v.object({ kind: v.literal('geometric'), p: within(GEOMETRIC_RANGE) }),
  v.object({
    kind: v.literal('table'),
    entries: v.pipe(
      v.array(v.object({ units: within(UNITS_RANGE), probability: within(WEIGHT_RANGE) })),
      v.maxLength(MAX_DEMAND_ROWS, 'A demand has at most 1,000 rows'),
      v.check((entries) => totalProbability(entries) > 0, 'At least one probability must be above 0'),
    ),
  }),
]);

const system = v.object({ ...eachWithin(PARAMETERS), demand });

const seriesIds = LOSSES.flatMap((loss) => METHOD_NAMES.map((method): SeriesId => `${loss}-${method}`));

export const SCENARIO_V1: v.GenericSchema<unknown, Scenario> = v.object({
  title: v.pipe(v.string(), v.maxLength(MAX_TITLE_LENGTH, 'A title has at most 200 characters')),
  system,
  sweep: v.pipe(
    v.object({
      parameter: v.picklist(PARAMETER_NAMES),
      from: v.number(),
      to: v.number(),
      points: v.number(),
      log: v.boolean(),
    }),
    v.check(
      (sweep) => !sweepProblem(sweep),
      (issue) => sweepProblem(issue.input as Sweep)!,
    ),
  ),
  view: v.object({
    tab: v.picklist(TABS),
    check: v.picklist(CHECKS),
    termination: v.picklist(['terminationOffered', 'termination']),
    logAxis: v.boolean(),
    hidden: v.array(v.picklist(seriesIds)),
  }),
  baseline: v.nullable(system),
  goal: v.object({
    vary: v.picklist(VARIABLES),
    maxBlocking: within({ ...LIMIT_RANGE, label: 'The blocking limit' }),
    maxTermination: within({ ...LIMIT_RANGE, label: 'The termination limit' }),
  }),
  // Inputs that are impossible only together, like an antenna below head height, are kept as typed.
  cell: v.pipe(
    v.object({
      range: v.picklist(FREQUENCY_RANGES),
      bandwidth: v.number(),
      subcarrierSpacing: v.number(),
      cqiTable: v.picklist([1, 2, 3]),
      source: v.picklist(['geometry', 'counts']),
      counts: v.pipe(v.array(within(COUNT_RANGE)), v.length(CQI_COUNT)),
      ...eachWithin(CELL_FIELDS),
    }),
    v.check((cell) => findCarrier(cell) !== null, 'No standard carrier has this bandwidth and spacing'),
  ),
  cellInUse: v.boolean(),
  simulation: v.object({
    scope: v.picklist(['point', 'sweep']),
    precision: within(PRECISION_RANGE),
    seed: within(SEED_RANGE),
  }),
  map: v.object({ method: v.picklist(APPROXIMATIONS), loss: v.picklist(LOSSES) }),
});
