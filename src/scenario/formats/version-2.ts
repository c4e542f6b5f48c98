/**
 * Version 2 of the stored scenario, as released in commit 524c769, and the step up from version 1. This file is
 * frozen. Like every version it has its own keys and ranges; what it shares with version 1 is frozen there.
 */
import * as v from 'valibot';
import { describeRange, inRange } from '../../model/system/range.ts';
import {
  BANDWIDTHS_1,
  CELL_NUMBERS_1,
  DEMAND_1,
  PARAMETERS_1,
  sweepProblem1,
  VERSION_1,
  type Version1,
} from './version-1.ts';
import { eachWithin, obeys, within } from './within.ts';

export const PARAMETERS_2 = {
  ...PARAMETERS_1,
  guard: { label: 'Guard', min: 0, max: 1e9, integer: true },
  p: { label: 'Geometric parameter', min: 1e-6, max: 1 },
  load: { label: 'Load', min: 1e-24, max: 1e24 },
};
const { servers, capacity, arrivalRate, serviceRate, signalRate, guard } = PARAMETERS_2;
const { bitrate, ...CELL_NUMBERS } = CELL_NUMBERS_1;
const { title, view, goal, cell, cellInUse, simulation, map } = VERSION_1.entries;

/** The carriers that version 1 lacked, in MHz. */
export const MORE_BANDWIDTHS_2: Record<string, number[] | undefined> = {
  'FR1 15000': [3, 35, 45],
  'FR1 30000': [35, 45],
  'FR1 60000': [35, 45],
};

const place = within({ label: 'The place of a service', min: 0, max: 7, integer: true });
const parameter = v.picklist([
  'servers',
  'capacity',
  'arrivalRate',
  'serviceRate',
  'signalRate',
  'guard',
  'p',
  'load',
]);

const mix = v.pipe(
  v.object({
    ...eachWithin({ servers, capacity }),
    unlimitedServers: v.boolean(),
    services: v.pipe(
      v.array(
        v.object({
          name: v.pipe(v.string(), v.maxLength(60, 'A name has at most 60 characters')),
          ...eachWithin({ arrivalRate, serviceRate, signalRate, guard, bitrate }),
          demand: DEMAND_1,
          limit: v.omit(goal, ['vary']),
        }),
      ),
      v.check((services) => services.length >= 1 && services.length <= 8, 'A mix has from 1 to 8 services'),
    ),
  }),
  v.check((one) => !one.unlimitedServers || one.servers === 10_000, 'Unlimited servers are stored as 10,000'),
);

/** Two lists take a fraction of the room of a list of pairs. */
const log = v.pipe(
  v.object({
    cqi: v.pipe(
      v.array(within({ label: 'A CQI', min: 0, max: 15, integer: true })),
      v.maxLength(200_000, 'A log has at most 200,000 entries'),
    ),
    seconds: v.array(within({ label: 'A duration', min: 1e-12, max: 1e12, orZero: true })),
  }),
  v.check(({ cqi, seconds }) => cqi.length === seconds.length, 'A log has a duration for each CQI'),
);

export const STORED_2 = v.object({
  title,
  mix,
  sweep: v.pipe(
    v.object({
      parameter,
      service: place,
      from: v.number(),
      to: v.number(),
      points: v.number(),
      log: v.boolean(),
    }),
    obeys((sweep) => sweepProblem1(sweep, PARAMETERS_2[sweep.parameter])),
  ),
  family: v.nullable(
    v.pipe(
      v.object({
        parameter,
        service: place,
        values: v.pipe(
          v.array(v.number()),
          v.check((values) => values.length >= 1 && values.length <= 6, 'A family has from 1 to 6 values'),
        ),
        method: v.picklist(['exact', 'new', 'old']),
        subject: v.nullable(place),
      }),
      obeys((family) =>
        family.values.every((value) => inRange(value, PARAMETERS_2[family.parameter]))
          ? undefined
          : describeRange(PARAMETERS_2[family.parameter]),
      ),
    ),
  ),
  view: v.object({
    ...view.entries,
    service: place,
    plot: v.picklist([
      'losses',
      'blocking',
      'termination',
      'terminationOffered',
      'signalLoss',
      'meanCustomers',
      'meanOccupied',
      'utilisation',
    ]),
    hidden: v.array(v.pipe(v.string(), v.regex(/^[a-zA-Z]+-[a-z]+\d?$/, 'That is no series'))),
  }),
  baseline: v.nullable(mix),
  goal: v.object({ vary: v.picklist(['capacity', 'servers', 'load']) }),
  cell: v.pipe(
    v.object({
      range: cell.entries.range,
      bandwidth: v.number(),
      subcarrierSpacing: v.number(),
      cqiTable: cell.entries.cqiTable,
      source: v.picklist(['geometry', 'counts', 'log']),
      counts: cell.entries.counts,
      log: v.nullable(log),
      environment: v.picklist(['UMi', 'UMa', 'RMa']),
      indoorShare: within({ label: 'Indoor share', min: 0, max: 1 }),
      comparePower: v.picklist(['density', 'total']),
      ...eachWithin(CELL_NUMBERS),
    }),
    v.check(
      (one) =>
        [BANDWIDTHS_1, MORE_BANDWIDTHS_2].some((table) =>
          table[`${one.range} ${one.subcarrierSpacing}`]?.includes(one.bandwidth),
        ),
      'No standard carrier has this bandwidth and spacing',
    ),
  ),
  cellInUse,
  simulation,
  map,
  figure: v.object({
    panels: v.picklist(['a', 'b', 'both']),
    columns: v.picklist([1, 2]),
    grey: v.boolean(),
    title: v.boolean(),
    marker: v.boolean(),
    caption: v.boolean(),
    format: v.picklist(['png', 'svg', 'pdf']),
  }),
});

export type Version2 = v.InferOutput<typeof STORED_2>;

function referenceProblem({
  mix: { services },
  sweep,
  family,
  view: { service },
}: Version2): string | undefined {
  const places = [service, sweep.service, family?.service ?? 0, family?.subject ?? 0];
  if (Math.max(...places) >= services.length)
    return `It refers to service ${Math.max(...places) + 1}, and has ${services.length}`;
  const table = [sweep, family].some(
    (target) => target?.parameter === 'p' && services[target.service].demand.kind === 'table',
  );
  if (table) return 'It varies p for a demand that is a table';
  return family?.parameter === sweep.parameter && family.service === sweep.service
    ? 'It varies one parameter twice'
    : undefined;
}

export const VERSION_2 = v.pipe(STORED_2, obeys(referenceProblem));

/** The stored system stays as it is, even where its cell would now give another. */
export function fromVersion1({
  system,
  baseline,
  sweep,
  view,
  goal,
  cell: { bitrate, ...cell },
  ...rest
}: Version1): Version2 {
  const { vary, ...limit } = goal;
  const asMix = ({ servers, capacity, ...service }: Version1['system']): Version2['mix'] => ({
    servers,
    capacity,
    unlimitedServers: false,
    services: [{ name: '', ...service, guard: 0, bitrate, limit }],
  });
  return {
    ...rest,
    mix: asMix(system),
    sweep: { ...sweep, service: 0 },
    family: null,
    view: { ...view, service: 0, plot: 'losses' },
    baseline: baseline && asMix(baseline),
    goal: { vary: vary === 'arrivalRate' ? 'load' : vary },
    // Version 1 compared carriers at the same total power.
    cell: { ...cell, log: null, environment: 'UMi', indoorShare: 0, comparePower: 'total' },
    figure: {
      panels: 'both',
      columns: 2,
      grey: false,
      title: false,
      marker: false,
      caption: false,
      format: 'pdf',
    },
  };
}
