/**
 * Version 3 of the stored scenario, as released in commit d79e2f5. What this file accepts is frozen. Like every
 * version it has its own keys and ranges; what it shares with the earlier ones is frozen there.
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
export const CELL_PARAMETERS_3 = {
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

export const SERVICE_COUNT_3 = 'A system has from 1 to 8 services';

export function serversProblem3(system: { servers: number; unlimitedServers: boolean }): string | undefined {
  return system.unlimitedServers && system.servers !== 10_000
    ? 'Unlimited servers are stored as 10,000'
    : undefined;
}

export function carrierProblem3(radio: {
  range: string;
  subcarrierSpacing: number;
  bandwidth: number;
}): string | undefined {
  const standard = [BANDWIDTHS_1, MORE_BANDWIDTHS_2, LTE_BANDWIDTHS].some((table) =>
    table[`${radio.range} ${radio.subcarrierSpacing}`]?.includes(radio.bandwidth),
  );
  return standard ? undefined : 'No standard carrier has this bandwidth and spacing';
}

export const MODEL_SYSTEM_3 = v.object({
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
    v.minLength(1, SERVICE_COUNT_3),
    v.maxLength(8, SERVICE_COUNT_3),
  ),
});

export const RADIO_3 = v.object({
  ...cell.entries,
  range: v.picklist(['FR1', 'FR2', 'LTE']),
  duplex: v.picklist(['FDD', 'TDD', 'typed']),
  downlinkShare: within({ label: 'Downlink share', min: 0.02, max: 1 }),
  timeSharing: v.boolean(),
  wall: v.nullable(v.picklist(['low-loss', 'high-loss', 'flat'])),
});

export const CELL_SYSTEM_3 = v.object({
  radio: v.pipe(RADIO_3, obeys(carrierProblem3)),
  servers: within(servers),
  unlimitedServers: v.boolean(),
  capacity: v.nullable(within(capacity)),
  services: v.pipe(
    v.array(v.object({ name, ...eachWithin(CELL_SERVICE_3), ...OPTIONS, limit })),
    v.minLength(1, SERVICE_COUNT_3),
    v.maxLength(8, SERVICE_COUNT_3),
  ),
});

export const GOAL_3 = v.object({
  parameter: v.picklist(['capacity', 'servers', 'load', 'sources']),
  service: place,
});

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The schema's type is inferred from it.
export function study3<
  System extends v.GenericSchema,
  Goal extends v.GenericSchema,
  Parameter extends string,
  const Plot extends string,
>(system: System, goal: Goal, ranges: Record<Parameter, Range>, plots: readonly Plot[]) {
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
    goal,
    simulation,
  });
}

type Target = { parameter: string; service: number };
type Service = { priority?: number; sources?: number; demand?: { kind: string } };
type System = { services: Service[]; radio?: { source: string; duplex: string } };

/** For a parameter or a plot that not every system has: whether this one does, for this service. */
export type Conditions<S extends System = System> = Record<
  string,
  ((system: S, service: S['services'][number]) => boolean) | undefined
>;

export function hasGeometry3({ radio }: System): boolean {
  return radio?.source === 'geometry';
}

export const CONDITIONS_3: Conditions = {
  ...Object.fromEntries(Object.keys(RADIO_NUMBERS).map((parameter) => [parameter, hasGeometry3])),
  indoorShare: hasGeometry3,
  layers: undefined,
  usableShare: ({ radio }) => radio?.duplex === 'typed',
  downlinkShare: ({ radio }) => radio?.duplex === 'TDD',
  signalRate: ({ radio }) => !radio || radio.source === 'counts',
  p: (_, { demand }) => demand?.kind === 'geometric',
  sources: (_, service) => service.sources !== undefined,

  preemption: ({ services }) => new Set(services.map(({ priority = 0 }) => priority)).size > 1,
  outage: ({ radio }) => radio?.source !== 'counts',
  outOfCoverage: hasGeometry3,
};

/** The parameters that each service has. Any other is the same whichever service a study names. */
export const OF_SERVICE_3 = [...Object.keys(CELL_SERVICE_3), 'arrivalRate', 'serviceRate', 'p', 'sources'];

/** What a study refers to, but its system does not have. */
export function referenceProblem3<S extends System>(
  study: {
    system: S;
    service: number;
    sweep: Target;
    goal: Target;
    plot: string;
    family: (Target & { subject: number | null }) | null;
  },
  conditions: Conditions<S> = CONDITIONS_3,
  ofService = OF_SERVICE_3,
): string | undefined {
  const { system, service, sweep, family, goal, plot } = study;
  const count = system.services.length;
  const last = Math.max(service, sweep.service, goal.service, family?.service ?? 0, family?.subject ?? 0);
  if (last >= count) return `It refers to service ${last + 1}, and has ${count}`;
  const lacks = (name: string, k = 0): boolean => conditions[name]?.(system, system.services[k]) === false;
  const missing = [sweep, goal, family].find((target) => target && lacks(target.parameter, target.service));
  if (missing) return `It varies ${missing.parameter}, which its system does not have`;
  if (lacks(plot)) return `It plots ${plot}, which its system does not have`;
  const twice =
    family?.parameter === sweep.parameter &&
    (family.service === sweep.service || !ofService.includes(sweep.parameter));
  return twice ? 'It varies one parameter twice' : undefined;
}

export const MODEL_PARAMETERS_3 = { ...PARAMETERS_2, sources };
export const MODEL_PLOTS_3 = [...view.entries.plot.options, 'preemption' as const];
export const CELL_PLOTS_3 = [
  'losses',
  'blocking',
  'termination',
  'preemption',
  'outage',
  'utilisation',
  'meanCustomers',
  'outOfCoverage',
] as const;

export const VERSION_3 = v.object({
  title,
  active: v.picklist(['model', 'cell']),
  model: v.pipe(
    study3(v.pipe(MODEL_SYSTEM_3, obeys(serversProblem3)), GOAL_3, MODEL_PARAMETERS_3, MODEL_PLOTS_3),
    obeys((study) => referenceProblem3(study)),
  ),
  cell: v.pipe(
    study3(v.pipe(CELL_SYSTEM_3, obeys(serversProblem3)), GOAL_3, CELL_PARAMETERS_3, CELL_PLOTS_3),
    obeys((study) => referenceProblem3(study)),
  ),
  view: v.object({
    ...v.pick(view, ['tab', 'check', 'termination', 'logAxis']).entries,
    paperModel: v.boolean(),
  }),
  map,
  figure,
});

export type Version3 = v.InferOutput<typeof VERSION_3>;
