/**
 * Version 1 of the stored scenario, as released in commit 8b70e70. This file is frozen: it has its own keys
 * and ranges, so that no change to the live scenario can shut out a link or a file.
 */
import * as v from 'valibot';
import { describeRange, inRange, type Range } from '../../model/system/range.ts';
import { eachWithin, obeys, within } from './within.ts';

const COUNT = { min: 1, max: 10_000, integer: true };
const RATE = { min: 1e-12, max: 1e12 };
export const PARAMETERS_1 = {
  servers: { ...COUNT, label: 'Servers' },
  capacity: { ...COUNT, label: 'Capacity' },
  arrivalRate: { ...RATE, label: 'Arrival rate' },
  serviceRate: { ...RATE, label: 'Service rate' },
  signalRate: { ...RATE, label: 'Signal rate', orZero: true },
};

export const CELL_NUMBERS_1 = {
  bitrate: { label: 'Bitrate', min: 0.001, max: 10_000 },
  layers: { label: 'Layers', min: 1, max: 8, integer: true },
  usableShare: { label: 'Usable share', min: 0.01, max: 1 },
  radius: { label: 'Cell radius', min: 10, max: 5000 },
  frequency: { label: 'Frequency', min: 0.5, max: 52.6 },
  antennaHeight: { label: 'Antenna height', min: 1.1, max: 150 },
  phoneHeight: { label: 'Phone height', min: 1.1, max: 22.5 },
  transmitPower: { label: 'Transmit power', min: -30, max: 80 },
  antennaGain: { label: 'Antenna gain', min: -20, max: 60 },
  phoneGain: { label: 'Phone gain', min: -20, max: 60 },
  otherLosses: { label: 'Other losses', min: 0, max: 100 },
  noiseFigure: { label: 'Noise figure', min: 0, max: 30 },
  snrGap: { label: 'SNR gap', min: 0, max: 30 },
  crowdDensity: { label: 'Crowd density', min: 0, max: 10 },
  walkingSpeed: { label: 'Walking speed', min: 0, max: 30 },
  personHeight: { label: 'Head height', min: 0.5, max: 5 },
  blockageDuration: { label: 'Blockage duration', min: 0.01, max: 60 },
  blockageLoss: { label: 'Blockage loss', min: 0, max: 100 },
};

/** MHz, by frequency range and subcarrier spacing. */
export const BANDWIDTHS_1: Record<string, number[] | undefined> = {
  'FR1 15000': [5, 10, 15, 20, 25, 30, 40, 50],
  'FR1 30000': [5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100],
  'FR1 60000': [10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100],
  'FR2 60000': [50, 100, 200],
  'FR2 120000': [50, 100, 200, 400],
};

export const DEMAND_1 = v.variant('kind', [
  v.object({ kind: v.literal('geometric'), p: within({ label: 'Geometric parameter', min: 1e-6, max: 1 }) }),
  v.object({
    kind: v.literal('table'),
    entries: v.pipe(
      v.array(
        v.object({
          units: within({ label: 'Units', min: 0, max: 1e9, integer: true }),
          probability: within({ label: 'Probability', min: 0, max: 1e15 }),
        }),
      ),
      v.maxLength(1000, 'A demand has at most 1,000 rows'),
      v.check(
        (entries) => entries.some((entry) => entry.probability > 0),
        'At least one probability must be above 0',
      ),
    ),
  }),
]);

const system = v.object({ ...eachWithin(PARAMETERS_1), demand: DEMAND_1 });

export const VERSION_1 = v.object({
  title: v.pipe(v.string(), v.maxLength(200, 'A title has at most 200 characters')),
  system,
  sweep: v.pipe(
    v.object({
      parameter: v.picklist(['servers', 'capacity', 'arrivalRate', 'serviceRate', 'signalRate']),
      from: v.number(),
      to: v.number(),
      points: v.number(),
      log: v.boolean(),
    }),
    obeys((sweep) => sweepProblem1(sweep, PARAMETERS_1[sweep.parameter])),
  ),
  view: v.object({
    tab: v.picklist(['explore', 'plan', 'verify', 'model']),
    check: v.picklist(['simulation', 'map', 'paper', 'distributions']),
    termination: v.picklist(['terminationOffered', 'termination']),
    logAxis: v.boolean(),
    hidden: v.array(
      v.picklist([
        'blocking-exact',
        'blocking-new',
        'blocking-old',
        'termination-exact',
        'termination-new',
        'termination-old',
      ]),
    ),
  }),
  baseline: v.nullable(system),
  goal: v.object({
    vary: v.picklist(['capacity', 'servers', 'arrivalRate']),
    maxBlocking: within({ label: 'The blocking limit', min: 1e-12, max: 1 }),
    maxTermination: within({ label: 'The termination limit', min: 1e-12, max: 1 }),
  }),
  // Inputs that are impossible only together, like an antenna below head height, are kept as typed.
  cell: v.pipe(
    v.object({
      range: v.picklist(['FR1', 'FR2']),
      bandwidth: v.number(),
      subcarrierSpacing: v.number(),
      cqiTable: v.picklist([1, 2, 3]),
      source: v.picklist(['geometry', 'counts']),
      counts: v.pipe(v.array(within({ label: 'Count', min: 0, max: 1e15 })), v.length(15)),
      ...eachWithin(CELL_NUMBERS_1),
    }),
    v.check(
      (cell) => !!BANDWIDTHS_1[`${cell.range} ${cell.subcarrierSpacing}`]?.includes(cell.bandwidth),
      'No standard carrier has this bandwidth and spacing',
    ),
  ),
  cellInUse: v.boolean(),
  simulation: v.object({
    scope: v.picklist(['point', 'sweep']),
    precision: within({ label: 'Precision', min: 1e-4, max: 0.5 }),
    seed: within({ label: 'Seed (seed)', min: 0, max: 2 ** 32 - 1, integer: true }),
  }),
  map: v.object({ method: v.picklist(['new', 'old']), loss: v.picklist(['blocking', 'termination']) }),
});

export type Version1 = v.InferOutput<typeof VERSION_1>;

/** Both ends lie in the parameter's range and rise, over 2 to 201 points. */
export function sweepProblem1(
  sweep: { from: number; to: number; points: number; log: boolean },
  range: Range,
): string | undefined {
  const { from, to, points, log } = sweep;
  if (!inRange(from, range) || !inRange(to, range)) return describeRange(range);
  if (!Number.isInteger(points) || points < 2 || points > 201)
    return 'Points must be a whole number from 2 to 201';
  if (from >= to) return `The sweep must start below its end, but it would run from ${from} to ${to}`;
  return log && from === 0 ? 'A logarithmic sweep must start above 0' : undefined;
}
