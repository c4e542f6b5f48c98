/**
 * Version 4 of the stored scenario. Whatever it adds to version 3 may be left out, and then means what the scenario
 * meant before. Like every version it has its own keys and ranges; what it shares with the earlier ones is frozen there.
 */
import * as v from 'valibot';
import { describeRange, inRange, type Range } from '../../model/system/range.ts';
import {
  carrierProblem3,
  CELL_PARAMETERS_3,
  CELL_PLOTS_3,
  CELL_SYSTEM_3,
  type Conditions,
  CONDITIONS_3,
  GOAL_3,
  hasGeometry3,
  MODEL_PARAMETERS_3,
  MODEL_PLOTS_3,
  MODEL_SYSTEM_3,
  OF_SERVICE_3,
  RADIO_3,
  referenceProblem3,
  serversProblem3,
  SERVICE_COUNT_3,
  study3,
  VERSION_3,
} from './version-3.ts';
import { obeys, optionallyWithin, within } from './within.ts';

const radius = { label: 'Cell radius', min: 10, max: 10_000 };

/** Those of a square kilometre need not be whole. */
const sources = { label: 'Subscribers', min: 1e-6, max: 1e10 };

const RADIO_NUMBERS = {
  neighbourLoad: { label: 'The neighbours’ load', min: 0, max: 1 },
  downtilt: { label: 'Downtilt', min: 0, max: 45 },
  beamGain: { label: 'Beam gain', min: 0, max: 60 },
  uplinkLimit: { label: 'Uplink limit', min: 50, max: 250 },
};

const SERVICE_NUMBERS = {
  maxPrbs: { label: 'Most PRBs a session', min: 1, max: 10_000, integer: true },
  outageTolerance: { label: 'Outage tolerance', min: 0, max: 86_400 },
};

/** What a cell's sweep and family may vary. Shares are varied in percent. */
const CELL_PARAMETERS = {
  ...CELL_PARAMETERS_3,
  ...RADIO_NUMBERS,
  ...SERVICE_NUMBERS,
  radius,
  sources,
  neighbourLoad: { ...RADIO_NUMBERS.neighbourLoad, max: 100 },
};

const CELL_GOALS = ['radius', 'transmitPower', 'bitrate', 'crowdDensity'] as const;

const LIMIT: Range = { label: 'A limit', min: 1e-12, max: 1 };
const liftedServers = v.optional(MODEL_SYSTEM_3.entries.servers);

const { log: log3, counts } = RADIO_3.entries;

const log = v.pipe(
  v.object({
    ...log3.wrapped.entries,
    layers: v.optional(v.array(within({ label: 'A rank', min: 0, max: 8, integer: true }))),
  }),
  v.check(
    ({ cqi, seconds, layers = cqi }) => seconds.length === cqi.length && layers.length === cqi.length,
    'A log’s lists are equally long',
  ),
);

const radio = v.object({
  ...RADIO_3.entries,
  ...optionallyWithin(RADIO_NUMBERS),
  radius: within(radius),
  layout: v.optional(v.picklist(['alone', 'network'])),
  secondLink: v.optional(v.boolean()),
  countsByRank: v.optional(v.pipe(v.array(counts), v.minLength(1), v.maxLength(8, 'A rank is at most 8'))),
  log: v.nullable(log),
});

const service3 = CELL_SYSTEM_3.entries.services.item.entries;

const service = v.object({
  ...service3,
  ...optionallyWithin({ ...SERVICE_NUMBERS, sources }),
  limit: v.object({ ...service3.limit.entries, ...optionallyWithin({ maxOutage: LIMIT, maxSlowed: LIMIT }) }),
});

const modelSystem = v.object({ ...MODEL_SYSTEM_3.entries, liftedServers });

const cellSystem = v.object({
  ...CELL_SYSTEM_3.entries,
  radio: v.pipe(radio, obeys(carrierProblem3)),
  services: v.pipe(v.array(service), v.minLength(1, SERVICE_COUNT_3), v.maxLength(8, SERVICE_COUNT_3)),
  liftedServers,
  perKm2: v.optional(v.boolean()),
});

const cellGoal = v.object({
  ...GOAL_3.entries,
  parameter: v.picklist([...GOAL_3.entries.parameter.options, ...CELL_GOALS]),
  ...optionallyWithin({ area: { label: 'The area', min: 1e-6, max: 1e9 }, maxOutOfCoverage: LIMIT }),
});

type CellSystem = v.InferOutput<typeof cellSystem>;

function inNetwork(system: CellSystem): boolean {
  return hasGeometry3(system) && system.radio.layout === 'network';
}

const CONDITIONS: Conditions<CellSystem> = {
  ...CONDITIONS_3,
  neighbourLoad: (system) => inNetwork(system) && system.radio.neighbourLoad !== undefined,
  downtilt: (system) => inNetwork(system) && system.radio.downtilt !== undefined,
  beamGain: inNetwork,
  uplinkLimit: (system) => hasGeometry3(system) && system.radio.uplinkLimit !== undefined,
  maxPrbs: (_, { maxPrbs }) => maxPrbs !== undefined,
  outageTolerance: CONDITIONS_3.outage,

  slowed: ({ services }) => services.some(({ maxPrbs }) => maxPrbs !== undefined),
};

type Varied = { parameter: string };

function trafficProblem({
  system,
  sweep,
  family,
}: {
  system: CellSystem;
  sweep: Varied & { from: number; to: number };
  family: (Varied & { values: number[] }) | null;
}): string | undefined {
  if (system.perKm2)
    return hasGeometry3(system) ? undefined : 'A measured channel has no area for its traffic';
  const counts = [
    ...system.services.flatMap((one) => one.sources ?? []),
    ...(sweep.parameter === 'sources' ? [sweep.from, sweep.to] : []),
    ...(family?.parameter === 'sources' ? family.values : []),
  ];
  const whole = CELL_PARAMETERS_3.sources;
  return counts.every((count) => inRange(count, whole)) ? undefined : describeRange(whole);
}

export const VERSION_4 = v.object({
  ...VERSION_3.entries,
  model: v.pipe(
    study3(v.pipe(modelSystem, obeys(serversProblem3)), GOAL_3, MODEL_PARAMETERS_3, MODEL_PLOTS_3),
    obeys((study) => referenceProblem3(study)),
  ),
  cell: v.pipe(
    study3(v.pipe(cellSystem, obeys(serversProblem3)), cellGoal, CELL_PARAMETERS, [
      ...CELL_PLOTS_3,
      'slowed',
    ]),
    obeys(
      (study) =>
        referenceProblem3(study, CONDITIONS, [...OF_SERVICE_3, ...Object.keys(SERVICE_NUMBERS)]) ??
        trafficProblem(study),
    ),
  ),
});

export type Version4 = v.InferOutput<typeof VERSION_4>;
