/** What the page says of each thing that Plan can find, and of each limit. The searches have the tables of the rest. */
import type { LimitName } from '../model/dimensioning/limits.ts';
import { PARAMETER_RANGES } from '../model/system/parameters.ts';
import type { Parameter } from './parameters.ts';
import type { Kind } from './systems.ts';

/** Words about the system at the answer. */
export interface About {
  /** “ of Video”, where there are several services. */
  whose: string;
  /** “ per km²” or “ from each idle source”, where a value is not that of the whole system. */
  each: string;
  /** The offered traffic. */
  erlangs: string;
  hourly: string;
}

/** The answer reads: lead, “up to” if the most is sought, the number with its noun or unit, tail. */
export interface Sought {
  /** Under “Find the”. */
  option: string;
  lead: string;
  /** What the number counts, in the singular. Without it and `unit`, the parameter's own unit follows. */
  noun?: string;
  unit?: string;
  tail?(about: About): string;
  /** The end of the range, for an answer that no limit decides. */
  extreme?: string;
  /** What Apply does with the number. “Sets” if left out. */
  sets?: string;
  /** What the question holds in place of the present value, so that applying the answer asks nothing new. */
  blank?: number;
  /** Whether the answer gives the sites for an area. */
  countsSites?: true;
}

/** At a capacity of 1 a demand would have one size. */
const CAPACITY = { option: 'Least capacity', blank: PARAMETER_RANGES.capacity.max };
const TRAFFIC = { option: 'Most traffic', extreme: 'the highest arrival rate', blank: 1 };
const LOAD = { ...TRAFFIC, unit: 'times', sets: 'Scales all traffic' };
const SOURCES = {
  tail: ({ each, whose, erlangs }: About) => `${each}${whose}, with ${erlangs} in all`,
  extreme: 'the largest population',
  blank: 10,
};

/** By the parameter that the answer is a value of. */
export const SOUGHT: Record<Kind, Partial<Record<Parameter, Sought>>> = {
  model: {
    capacity: { ...CAPACITY, lead: 'You need', noun: 'resource unit' },
    servers: { option: 'Fewest servers', lead: 'You need', noun: 'server', blank: 1 },
    arrivalRate: {
      ...TRAFFIC,
      lead: 'The system can take',
      unit: 'arrivals',
      tail: ({ each, erlangs }) => ` per time unit${each}, or ${erlangs}`,
    },
    load: { ...LOAD, lead: 'The system can take', tail: ({ erlangs }) => ` this traffic: ${erlangs}` },
    sources: { ...SOURCES, option: 'Most sources', lead: 'The system can take', noun: 'source' },
  },
  cell: {
    capacity: { ...CAPACITY, lead: 'The cell needs', noun: 'PRB' },
    servers: {
      option: 'Session limit',
      lead: 'The cell must admit',
      noun: 'session',
      tail: () => ' at once',
      blank: 1,
    },
    sessionsPerHour: {
      ...TRAFFIC,
      lead: 'The cell can take',
      unit: 'sessions an hour',
      tail: ({ each, erlangs }) => `${each}, or ${erlangs}`,
      // A cell's units are chosen by its traffic, which must be plausible.
      blank: 1000,
    },
    load: {
      ...LOAD,
      lead: 'The cell can take',
      tail: ({ hourly, erlangs }) => ` this traffic: ${hourly}, or ${erlangs}`,
    },
    sources: { ...SOURCES, option: 'Most subscribers', lead: 'The cell can take', noun: 'subscriber' },
    radius: {
      option: 'Largest radius',
      lead: 'The cell can reach',
      extreme: 'the largest radius',
      countsSites: true,
    },
    transmitPower: { option: 'Least power', lead: 'The cell needs', extreme: 'the lowest power' },
    bitrate: {
      option: 'Highest bitrate',
      lead: 'The cell can give',
      tail: ({ whose }) => ` to a session${whose}`,
      extreme: 'the highest bitrate',
    },
    crowdDensity: { option: 'Densest crowd', lead: 'The cell can bear', extreme: 'the densest crowd' },
  },
};

export interface LimitWords {
  /** Of the share, beside its value. */
  label: string;
  /** Of the field that sets the limit. */
  field: string;
  /** Within a sentence. */
  name: string;
  /** Limits that have the same are drawn in one chart, and this names its axis. */
  axis: string;
}

export const LIMIT_WORDS: Record<LimitName, LimitWords> = {
  blocking: { label: 'Blocking', field: 'Blocking limit', name: 'blocking limit', axis: 'Probability' },
  termination: {
    label: 'Termination',
    field: 'Termination limit',
    name: 'termination limit',
    axis: 'Probability',
  },
  outage: { label: 'Outage', field: 'Outage limit', name: 'outage limit', axis: 'Sessions with an outage' },
  slowed: {
    label: 'Slowed',
    field: 'Slowed limit',
    name: 'limit on slowed sessions',
    axis: 'Slowed sessions',
  },
  coverage: {
    label: 'Out of coverage',
    field: 'No-coverage limit',
    name: 'coverage limit',
    axis: 'Users out of coverage',
  },
};
