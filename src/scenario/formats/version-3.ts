/**
 * Version 3 of the stored scenario. Like every version it has its own keys and ranges; what it shares with the
 * earlier ones is frozen there.
 */
import * as v from 'valibot';
import { describeRange, inRange, type Range } from '../../model/system/range.ts';
import { BANDWIDTHS_1, CELL_NUMBERS_1, DEMAND_1 } from './version-1.ts';
import { MORE_BANDWIDTHS_2, PARAMETERS_2, STORED_2 } from './version-2.ts';
import { eachWithin, obeys, within } from './within.ts';

const { title, mix, view, cell, simulation, map, figure } = STORED_2.entries;
const { servers, capacity, arrivalRate, serviceRate, signalRate, guard, load } = PARAMETERS_2;
const { bitrate, ...RADIO_NUMBERS } = CELL_NUMBERS_1;

export const CELL_SERVICE_3 = {
  sessionsPerHour: { label: 'Sessions an hour', min: 3.6e-9, max: 3.6e15 },
  duration: { label: 'Mean duration', min: 1e-12, max: 1e12 },
  bitrate,
  signalRate,
  guard,
};

const sources = { label: 'Sources', min: 1, max: 1e6, integer: true };

/** The only fields that may be left out: a service without them has no priority, and Poisson arrivals. */
const OPTIONS = {
  priority: v.optional(within({ label: 'Priority', min: -1e6, max: 1e6, integer: true })),
  sources: v.optional(within(sources)),
};

/** What a cell's sweep and family may vary. Shares are varied in percent. */
const CELL_PARAMETERS = {
  servers,
  capacity,
  load,
  sources,
  ...CELL_SERVICE_3,
  ...RADIO_NUMBERS,
  indoorShare: { label: 'Indoor share', min: 0, max: 100 },
  downlinkShare: { label: 'Downlink share', min: 2, max: 100 },
};

const LTE_BANDWIDTHS: Record<string, number[] | undefined> = { 'LTE 15000': [1.4, 3, 5, 10, 15, 20] };

const place = view.entries.service;
const { name, limit } = mix.entries.services.item.entries;

const SERVICE_COUNT = 'A system has from 1 to 8 services';
const UNLIMITED = 'Unlimited servers are stored as 10,000';

const modelSystem = v.pipe(
  v.object({
    ...eachWithin({ servers, capacity }),
    unlimitedServers: v.boolean(),
    services: v.pipe(
      v.array(
        v.object({
          name,
          ...eachWithin({ arrivalRate, serviceRate, signalRate, guard }),
          ...OPTIONS,
          demand: DEMAND_1,
          limit,
        }),
      ),
      v.minLength(1, SERVICE_COUNT),
      v.maxLength(8, SERVICE_COUNT),
    ),
  }),
  v.check((one) => !one.unlimitedServers || one.servers === 10_000, UNLIMITED),
);

const radio = v.pipe(
  v.object({
    ...cell.entries,
    range: v.picklist(['FR1', 'FR2', 'LTE']),
    duplex: v.picklist(['FDD', 'TDD', 'typed']),
    downlinkShare: within({ label: 'Downlink share', min: 0.02, max: 1 }),
    timeSharing: v.boolean(),
    wall: v.nullable(v.picklist(['low-loss', 'high-loss', 'flat'])),
  }),
  v.check(
    (one) =>
      [BANDWIDTHS_1, MORE_BANDWIDTHS_2, LTE_BANDWIDTHS].some((table) =>
        table[`${one.range} ${one.subcarrierSpacing}`]?.includes(one.bandwidth),
      ),
    'No standard carrier has this bandwidth and spacing',
  ),
);

const cellSystem = v.pipe(
  v.object({
    radio,
    servers: within(servers),
    unlimitedServers: v.boolean(),
    capacity: v.nullable(within(capacity)),
    services: v.pipe(
      v.array(v.object({ name, ...eachWithin(CELL_SERVICE_3), ...OPTIONS, limit })),
      v.minLength(1, SERVICE_COUNT),
      v.maxLength(8, SERVICE_COUNT),
    ),
  }),
  v.check((one) => !one.unlimitedServers || one.servers === 10_000, UNLIMITED),
);

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The schema's type is inferred from it.
function study<System extends v.GenericSchema, Parameter extends string, const Plot extends string>(
  system: System,
  ranges: Record<Parameter, Range>,
  plots: Plot[],
) {
  const target = { parameter: v.picklist(Object.keys(ranges) as Parameter[]), service: place };
  const outside = (parameter: Parameter, values: number[]): string | undefined =>
    values.every((value) => inRange(value, ranges[parameter])) ? undefined : describeRange(ranges[parameter]);
  return v.object({
    system,
    service: place,
    sweep: v.pipe(
      v.object({
        ...target,
        from: v.number(),
        to: v.number(),
        points: within({ label: 'Points', min: 2, max: 201, integer: true }),
        log: v.boolean(),
      }),
      obeys(({ parameter, from, to, log }) => {
        if (from >= to) return `The sweep must start below its end, but it would run from ${from} to ${to}`;
        return log && from <= 0 ? 'A logarithmic sweep must start above 0' : outside(parameter!, [from, to]);
      }),
    ),
    family: v.nullable(
      v.pipe(
        v.object({
          ...target,
          values: v.pipe(
            v.array(v.number()),
            v.check((values) => values.length >= 1 && values.length <= 6, 'A family has from 1 to 6 values'),
          ),
          method: v.picklist(['exact', 'new', 'old']),
          subject: v.nullable(place),
        }),
        obeys(({ parameter, values }) => outside(parameter!, values)),
      ),
    ),
    baseline: v.nullable(system),
    plot: v.picklist(plots),
    hidden: view.entries.hidden,
    goal: v.object({ parameter: v.picklist(['capacity', 'servers', 'load', 'sources']), service: place }),
    simulation,
  });
}

export const VERSION_3 = v.object({
  title,
  active: v.picklist(['model', 'cell']),
  model: study(modelSystem, { ...PARAMETERS_2, sources }, [...view.entries.plot.options, 'preemption']),
  cell: study(cellSystem, CELL_PARAMETERS, [
    'losses',
    'blocking',
    'termination',
    'preemption',
    'outage',
    'utilisation',
    'meanCustomers',
    'outOfCoverage',
  ]),
  view: v.object({
    ...v.pick(view, ['tab', 'check', 'termination', 'logAxis']).entries,
    paperModel: v.boolean(),
  }),
  map,
  figure,
});

export type Version3 = v.InferOutput<typeof VERSION_3>;
