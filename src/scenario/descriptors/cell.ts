/** The numbers of a radio cell, in a planner's words and units. */
import { tidy } from '../../model/numerics/tidy.ts';
import { PARAMETER_RANGES } from '../../model/system/parameters.ts';
import { usableShareOf } from '../../radio/carrier/duplex.ts';
import {
  type CellField,
  OPTION_RANGES,
  SERVICE_RANGES,
  SOURCES_PER_KM2_RANGE,
} from '../../radio/cell-ranges.ts';
import { type Cell, FREQUENCY_LIMITS } from '../../radio/cell.ts';
import { type InputName, usesField } from '../../radio/inputs.ts';
import { CELL_FIELDS } from '../cell-fields.ts';
import {
  capacityOf,
  carrierPrbs,
  cellOf,
  type CellSystem,
  HOUR,
  type Radio,
  SESSIONS_RANGE,
  withServiceFields,
  without,
} from '../systems.ts';
import type { Access, Descriptor, Optional } from './descriptor.ts';
import {
  guard,
  load,
  priority,
  servers,
  serviceField,
  signalRate,
  sources,
  withoutServiceField,
} from './shared.ts';

type CellDescriptor = Descriptor<CellSystem>;

function withRadioFields(system: CellSystem, fields: Partial<Radio>): CellSystem {
  return { ...system, radio: { ...system.radio, ...fields } };
}

function usedWith(name: InputName): Pick<CellDescriptor, 'applies'> {
  return { applies: ({ radio }) => usesField(radio, name) };
}

/** A field of the cell, which the package knows by the same name. `absent` is what it counts as when left out. */
function radioField(name: keyof Cell & keyof Radio, absent?: number): Access<CellSystem> {
  return {
    ...usedWith(name),
    read: ({ radio }) => (radio[name] as number | undefined) ?? absent,
    write: (system, _, value) => withRadioFields(system, { [name]: value }),
    script: ({ value }) => `cell.${name} = ${value};`,
  };
}

/** The same for a share, which the page gives in percent. */
function percentField(name: keyof Radio): Access<CellSystem> & Pick<CellDescriptor, 'unit' | 'max' | 'step'> {
  return {
    unit: '%',
    max: 100,
    step: 1,
    read: ({ radio }) => (radio[name] === undefined ? undefined : tidy(100 * (radio[name] as number))),
    write: (system, _, value) => withRadioFields(system, { [name]: tidy(value / 100) }),
    script: ({ value }) => `cell.${name} = ${value} / 100;`,
  };
}

/** One of the numbers that every cell has. */
function cellField(name: Exclude<CellField, 'bitrate'>): CellDescriptor {
  return { ...CELL_FIELDS[name], ...radioField(name) };
}

function optionalField(
  name: keyof Radio,
  none: string,
  first: (radio: Radio) => number,
): Optional<CellSystem> {
  return {
    none,
    add: (system) => withRadioFields(system, { [name]: first(system.radio) }),
    remove: (system) => ({ ...system, radio: without(system.radio, [name]) }),
  };
}

/** The whole degrees that aim an antenna at the ground halfway to the cell's edge. */
function tiltIntoCell({ antennaHeight, radius }: Radio): number {
  const degrees = (Math.atan2(antennaHeight, radius / 2) * 180) / Math.PI;
  return Math.min(OPTION_RANGES.downtilt.max, Math.ceil(degrees));
}

const SESSIONS: CellDescriptor = {
  ...SESSIONS_RANGE,
  ...serviceField('sessionsPerHour'),
  counts: 'an hour',
  panel: 'own',
  hint: 'Attempted by users with a link.',
  slider: [10, 100_000],
  script: ({ service, value }) => `${service}.arrivalRate = ${value} / ${HOUR};`,
};

const SESSIONS_OF_IDLE_SUBSCRIBER: CellDescriptor = {
  ...SESSIONS,
  unit: 'per idle subscriber',
  hint: 'Attempted by one subscriber while it has no session.',
  slider: [0.1, 1000],
};

const SESSIONS_IN_KM2: CellDescriptor = {
  ...SESSIONS,
  unit: 'per km²',
  counts: 'an hour per km²',
  hint: 'Attempted in a square kilometre by users with a link.',
};

const SUBSCRIBERS: CellDescriptor = {
  ...sources<CellSystem>(),
  label: 'Subscribers',
  symbol: undefined,
  counts: 'subscribers',
  hint: 'A finite number of users, each with one session at most.',
};

const SUBSCRIBERS_IN_KM2: CellDescriptor = {
  ...SUBSCRIBERS,
  ...SOURCES_PER_KM2_RANGE,
  label: SUBSCRIBERS.label,
  integer: false,
  unit: 'per km²',
  counts: 'subscribers per km²',
  slider: [1, 100_000],
};

/** In the order in which lists and captions name them. */
export const CELL_PARAMETERS = {
  load: { ...load<CellSystem>('sessionsPerHour'), hint: 'A factor on the sessions of every service.' },
  servers: {
    ...servers<CellSystem>(),
    label: 'Most sessions at once',
    symbol: undefined,
    counts: 'at once',
    hint: 'What the control channels allow.',
  },
  capacity: {
    ...PARAMETER_RANGES.capacity,
    label: 'PRBs in use',
    counts: 'PRBs',
    hint: 'All of the carrier’s, or fewer.',
    panel: 'own',
    read: capacityOf,
    write: (system, _, capacity) => ({ ...system, capacity }),
    script: ({ value }) => `carrier.capacity = ${value};`,
    settle: (system) =>
      system.capacity === carrierPrbs(system.radio) ? { ...system, capacity: null } : system,
  },

  sessionsPerHour: {
    ...SESSIONS,
    meaning({ services, perKm2 }, service) {
      if (services[service].sources !== undefined) return SESSIONS_OF_IDLE_SUBSCRIBER;
      return perKm2 ? SESSIONS_IN_KM2 : undefined;
    },
  },
  duration: {
    ...PARAMETER_RANGES.serviceRate,
    ...serviceField('duration'),
    label: 'Mean duration',
    panel: 'own',
    unit: 's',
    hint: 'Of a session that is not dropped.',
    slider: [1, 1000],
    script: ({ service, value }) => `${service}.serviceRate = 1 / ${value};`,
  },
  bitrate: { ...CELL_FIELDS.bitrate, ...serviceField('bitrate'), panel: 'own', slider: [0.01, 100] },
  signalRate: {
    ...signalRate<CellSystem>(),
    symbol: undefined,
    unit: 'a second',
    panel: 'own',
    hint: 'How often a session’s CQI is drawn anew. Counts do not say.',
    slider: [0.001, 10],
    ...usedWith('signalRate'),
  },
  guard: {
    ...guard<CellSystem>(),
    symbol: undefined,
    unit: 'PRBs',
    hint: 'A new session must leave these free.',
  },
  priority: { ...priority<CellSystem>(), hint: 'Lets a session pre-empt those of a lower one.' },
  sources: { ...SUBSCRIBERS, meaning: ({ perKm2 }) => (perKm2 ? SUBSCRIBERS_IN_KM2 : undefined) },
  maxPrbs: {
    ...SERVICE_RANGES.maxPrbs,
    ...serviceField('maxPrbs'),
    counts: 'PRBs at most',
    hint: 'A session that would need more runs at a lower rate.',
    slider: [1, 300],
    panel: 'options',
    optional: {
      none: 'unlimited',
      add: (system, service) =>
        withServiceFields(system, service, { maxPrbs: Math.max(1, Math.floor(capacityOf(system) / 4)) }),
      remove: (system, service) => withoutServiceField(system, service, 'maxPrbs'),
    },
  },
  outageTolerance: {
    ...SERVICE_RANGES.outageTolerance,
    ...serviceField('outageTolerance', 0),
    ...usedWith('outageTolerance'),
    hint: 'An outage counts only if it lasts longer.',
    slider: [0.01, 10],
    panel: 'options',
    sweep: ({ services }, service) => (services[service].outageTolerance ? undefined : [0, 2]),
  },

  radius: {
    ...cellField('radius'),
    hint: 'Of a disc, or of a site’s hexagon in a network.',
    panel: 'own',
    slider: [10, 1000],
  },
  frequency: {
    ...cellField('frequency'),
    panel: 'own',
    band: ({ radio }) => FREQUENCY_LIMITS[radio.range],
    // The recommended wall changes with the frequency.
    script({ value, values }, { radio }) {
      const walls = values.map((frequency) => cellOf({ ...radio, frequency }).wall);
      const wall = ` cell.wall = ${JSON.stringify(walls)}[${JSON.stringify(values)}.indexOf(${value})];`;
      return `cell.frequency = ${value};${walls.some((one) => one !== cellOf(radio).wall) ? wall : ''}`;
    },
  },
  antennaHeight: cellField('antennaHeight'),
  phoneHeight: cellField('phoneHeight'),
  transmitPower: { ...cellField('transmitPower'), panel: 'own', slider: [10, 60], step: 0.5 },
  antennaGain: cellField('antennaGain'),
  phoneGain: cellField('phoneGain'),
  otherLosses: cellField('otherLosses'),
  noiseFigure: cellField('noiseFigure'),
  snrGap: cellField('snrGap'),
  crowdDensity: { ...cellField('crowdDensity'), panel: 'own', slider: [0.001, 1], sweep: () => [0, 0.4] },
  walkingSpeed: cellField('walkingSpeed'),
  personHeight: cellField('personHeight'),
  blockageDuration: cellField('blockageDuration'),
  blockageLoss: cellField('blockageLoss'),
  indoorShare: {
    ...OPTION_RANGES.indoorShare,
    ...percentField('indoorShare'),
    label: 'Users indoors',
    hint: 'The share of users behind a wall.',
    panel: 'own',
    ...usedWith('indoorShare'),
    sweep: () => [0, 80],
  },

  neighbourLoad: {
    ...OPTION_RANGES.neighbourLoad,
    ...percentField('neighbourLoad'),
    ...usedWith('neighbourLoad'),
    hint: 'The share of their PRBs that the other sectors use.',
    panel: 'neighbours',
    optional: optionalField('neighbourLoad', 'as busy as this cell', () => 0.5),
    sweep: () => [0, 100],
  },
  downtilt: {
    ...OPTION_RANGES.downtilt,
    ...radioField('downtilt'),
    hint: 'How far below the horizon a fixed antenna points.',
    panel: 'neighbours',
    optional: optionalField('downtilt', 'following the user', tiltIntoCell),
    sweep: () => [0, 16],
  },
  beamGain: {
    ...OPTION_RANGES.beamGain,
    ...radioField('beamGain', 0),
    hint: 'The part of the antennas’ gains that comes from aiming, which the interference lacks.',
    panel: 'neighbours',
  },
  uplinkLimit: {
    ...OPTION_RANGES.uplinkLimit,
    ...radioField('uplinkLimit'),
    hint: 'The largest loss at which the phone is still heard.',
    panel: 'neighbours',
    optional: optionalField('uplinkLimit', 'none', () => 140),
  },

  layers: cellField('layers'),
  downlinkShare: {
    ...percentField('downlinkShare'),
    label: 'Downlink share',
    min: 2,
    hint: 'The time given to the downlink.',
    panel: 'own',
    applies: ({ radio }) => radio.duplex === 'TDD',
    script: ({ value }, { radio }) => `cell.usableShare = ${usableShareOf(radio.range, 1)} * ${value} / 100;`,
  },
  usableShare: {
    ...cellField('usableShare'),
    panel: 'own',
    applies: ({ radio }) => radio.duplex === 'typed',
  },
} satisfies Record<string, CellDescriptor>;
