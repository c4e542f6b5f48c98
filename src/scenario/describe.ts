/** A system in words, for captions, tables and the list of differences. */
import { writeNumber } from '../import/typed-number.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { type Demand, demandEntries, meanDemand } from '../model/system/demand.ts';
import type { Service } from '../model/system/mix.ts';
import { describeDuration, logSeconds } from '../radio/channel/cqi-log.ts';
import { ENVIRONMENTS, recommendedWall } from '../radio/channel/environments.ts';
import { inNetwork, usesField } from '../radio/inputs.ts';
import type { Table } from './csv.ts';
import {
  infoOf,
  isLeftOut,
  isShared,
  possibleTargets,
  sameTarget,
  type Target,
  valueAt,
} from './parameters.ts';
import { sameData } from './same-data.ts';
import { isCell, type Radio, type ScenarioSystem, type Solvable } from './systems.ts';

/** A system whose services may have names. */
type Named = Solvable & Partial<Pick<ScenarioSystem, 'unlimitedServers'>>;

/** An input that is no single number. */
interface Setting {
  name: string;
  text: string;
  /** All of it, where `text` is a summary. */
  full?: string;
  /** What tells it from another with the same text. */
  data?: unknown;
}

export function serviceName(services: Pick<Service, 'name'>[], index: number): string {
  return services[index].name?.trim() || `Service ${index + 1}`;
}

/** A name inside a sentence. “PRBs” keeps its capitals. */
export function uncapitalised(name: string): string {
  return name.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
}

function of({ services }: Solvable, service: number): string {
  return services.length > 1 ? ` of ${serviceName(services, service)}` : '';
}

/** “Arrival rate λ” or “Cell radius”, and whose it is where there are several. */
export function targetName(system: Solvable, target: Target): string {
  const { name, label, symbol } = infoOf(system, target);
  if (name) return name;
  const owner = isShared(target.parameter) ? '' : of(system, target.service ?? 0);
  return `${label}${symbol ? ` ${symbol}` : ''}${owner}`;
}

/** The same with its unit, for an axis or a column. */
export function targetHeading(system: Solvable, target: Target): string {
  const { unit } = infoOf(system, target);
  return `${targetName(system, target)}${unit ? `, ${unit}` : ''}`;
}

function withUnit(text: string, unit = ''): string {
  return ['', '%', '°'].includes(unit) ? text + unit : `${text}\u00a0${unit}`;
}

/** “λ = 20”, “400 m” or “Layers = 2”: short enough for a marker or a legend. */
export function describeValue(system: Solvable, target: Target, value: number): string {
  const { label, symbol, unit, counts } = infoOf(system, target);
  if (counts) return `${writeNumber(value)} ${counts}`;
  const text = unit ? withUnit(writeNumber(value), unit) : `${symbol ?? label} = ${writeNumber(value)}`;
  return text.replaceAll('\u00a0', ' ');
}

/** What stands in the place of a number that has no value. */
function noValue(system: Named, target: Target): string | undefined {
  if (target.parameter === 'servers' && system.unlimitedServers) return 'no limit';
  return isLeftOut(system, target) ? infoOf(system, target).optional!.none : undefined;
}

function valueText(system: Named, target: Target): string {
  const { unit, optional } = infoOf(system, target);
  const none = noValue(system, target);
  if (none) return optional ? none : '∞';
  return withUnit(writeNumber(valueAt(system, target)), unit);
}

function demandSetting(demand: Demand, capacity: number, pVaries: boolean): Omit<Setting, 'name'> {
  if (demand.kind === 'geometric') {
    if (pVaries) return { text: 'geometric' };
    return { text: `geometric, p = ${writeNumber(demand.p)}`, full: `geometric with p = ${demand.p}` };
  }
  const sizes = demandEntries(demand, capacity).map((entry) => entry.units);
  const text =
    sizes.length === 1
      ? `always ${sizes[0]} unit${sizes[0] === 1 ? '' : 's'}`
      : `${sizes.length} sizes from ${sizes[0]} to ${sizes.at(-1)} units, mean ${tidy(meanDemand(demand, capacity), 4)}`;
  return { text, full: demand.entries.map(({ units, probability }) => `${units}:${probability}`).join(' ') };
}

const CHANNELS: Record<Radio['source'], (radio: Radio) => Omit<Setting, 'name'>> = {
  geometry: ({ environment }) => ({ text: `${ENVIRONMENTS[environment].name.toLowerCase()} geometry` }),
  counts: ({ counts, countsByRank }) => ({
    text: `CQI counts ${
      countsByRank?.map((row, i) => `at rank ${i + 1} ${row.map(writeNumber).join(' ')}`).join(', ') ??
      counts.map(writeNumber).join(' ')
    }`,
  }),
  log: ({ log = [] }) => ({ text: `a CQI log of ${describeDuration(logSeconds(log))}`, data: log }),
};

function radioSettings(radio: Radio, varying: Target[]): Setting[] {
  const { range, bandwidth, subcarrierSpacing, duplex, timeSharing, cqiTable, source, indoorShare } = radio;
  const indoors = indoorShare > 0 || isAmong({ parameter: 'indoorShare' }, varying);
  const wall =
    radio.wall ?? (isAmong({ parameter: 'frequency' }, varying) ? 'as recommended' : recommendedWall(radio));
  return [
    { name: 'Carrier', text: `${range} ${bandwidth} MHz at ${subcarrierSpacing / 1000} kHz` },
    duplex !== 'typed' && { name: 'Duplex', text: duplex },
    { name: 'PRBs', text: timeSharing ? 'shared in time' : 'held whole' },
    { name: 'CQI table', text: String(cqiTable) },
    { name: 'Channel', ...CHANNELS[source](radio) },
    usesField(radio, 'layout') && {
      name: 'Layout',
      text: inNetwork(radio) ? 'a network of 19 sites' : 'a cell alone',
    },
    usesField(radio, 'secondLink') && { name: 'Links', text: radio.secondLink ? 'two' : 'one' },
    usesField(radio, 'wall') && indoors && { name: 'Wall', text: wall },
  ].filter((setting) => setting !== false);
}

function isAmong(target: Target, varying: Target[]): boolean {
  return varying.some((other) => sameTarget(target, other));
}

/** The inputs of one service, or without a service those that all share, but for those that vary in the figure. */
function inputsOf(
  system: Solvable,
  service: number | undefined,
  varying: Target[],
): { settings: Setting[]; targets: Target[] } {
  const targets = possibleTargets(system).filter(
    (target) =>
      (service === undefined
        ? isShared(target.parameter)
        : !isShared(target.parameter) && target.service === service) &&
      !infoOf(system, target).implied &&
      !isAmong(target, varying),
  );
  if (isCell(system))
    return { settings: service === undefined ? radioSettings(system.radio, varying) : [], targets };
  if (service === undefined) return { settings: [], targets };
  const pVaries = isAmong({ parameter: 'p', service }, varying);
  const demand = demandSetting(system.services[service].demand, system.capacity, pVaries);
  return { settings: [{ name: 'Demand', ...demand }], targets };
}

/** An option that is not in use goes unmentioned. */
function isSet(system: Solvable, target: Target): boolean {
  return infoOf(system, target).panel !== 'options' || valueAt(system, target) !== 0;
}

/** Running text with every input but those that vary in the figure. */
export function describeSystem(system: Named, varying: Target[] = []): string {
  const [shared, ...own] = [undefined, ...system.services.keys()].map((service) => {
    const { settings, targets } = inputsOf(system, service, varying);
    const numbers = targets
      .filter((target) => isSet(system, target))
      .map((target) => {
        const { label, symbol } = infoOf(system, target);
        const name = symbol ? `${symbol}\u00a0=\u00a0` : `${uncapitalised(label)} `;
        return name + valueText(system, target);
      })
      .join(', ');
    if (service === undefined)
      return [...settings.map(({ name, text }) => `${name}: ${text}`), numbers].join('; ');
    return [numbers, ...settings.map(({ text }) => `demand: ${text}`)].filter(Boolean).join('; ');
  });
  if (own.length === 1 && !isCell(system)) return [shared, own[0]].filter(Boolean).join(', ');
  return [shared, ...own.map((text, k) => `${serviceName(system.services, k)}: ${text}`)]
    .filter(Boolean)
    .join('. ');
}

/** The same at full precision, for the preamble of a CSV file. */
export function listSystem(system: Named, varying: Target[] = [], prefix = ''): Table['parameters'] {
  return [undefined, ...system.services.keys()].flatMap((service): Table['parameters'] => {
    const { settings, targets } = inputsOf(system, service, varying);
    const owner = service === undefined ? '' : of(system, service);
    const numbers = targets
      .filter((target) => isSet(system, target))
      .map((target): Table['parameters'][number] => [
        prefix + targetHeading(system, target),
        noValue(system, target) ?? valueAt(system, target),
      ]);
    const texts = settings.map(({ name, text, full }): [string, string] => [
      prefix + name + owner,
      full ?? text,
    ]);
    return service === undefined ? [...texts, ...numbers] : [...numbers, ...texts];
  });
}

/** For each service, its place in the baseline: by its name, or else by its own place if that one is free. */
export function counterparts(before: Solvable, after: Solvable): (number | undefined)[] {
  const names = before.services.map((_, k) => serviceName(before.services, k));
  const taken = new Set<number>();
  const take = (place: number): number | undefined => {
    if (place < 0 || place >= names.length || taken.has(place)) return undefined;
    taken.add(place);
    return place;
  };
  const own = after.services.map((_, k) => serviceName(after.services, k));
  return own
    .map((name, k) => (names[k] === name ? take(k) : undefined))
    .map((place, k) => place ?? take(names.findIndex((name, i) => name === own[k] && !taken.has(i))))
    .map((place, k) => place ?? take(k));
}

export interface Difference {
  name: string;
  before?: string;
  after: string;
}

/** What has changed in one service since its counterpart at `place`, or without a service in what all share. */
function changes(before: Named, after: Named, service?: number, place?: number): Difference[] {
  const [old, now] = [inputsOf(before, place, []), inputsOf(after, service, [])];
  const owner = service === undefined ? '' : of(after, service);
  const numbers = now.targets.flatMap((target) => {
    const earlier = old.targets.find(({ parameter }) => parameter === target.parameter);
    // An input that a setting has brought with it is told by that setting.
    if (!earlier) return [];
    const [was, is] = [
      noValue(before, earlier) ?? valueAt(before, earlier),
      noValue(after, target) ?? valueAt(after, target),
    ];
    if (was === is) return [];
    return {
      name: targetName(after, target),
      before: valueText(before, earlier),
      after: valueText(after, target),
    };
  });
  const settings = now.settings.flatMap((setting) => {
    const earlier = old.settings.find(({ name }) => name === setting.name);
    return sameData(earlier, setting)
      ? []
      : { name: setting.name + owner, before: earlier?.text, after: setting.text };
  });
  const gone = old.settings.filter(({ name }) => !now.settings.some((setting) => setting.name === name));
  return [...numbers, ...settings, ...gone.map(({ name, text }) => ({ name, before: text, after: 'none' }))];
}

export function differences(before: Named, after: Named): Difference[] {
  const places = counterparts(before, after);
  return [
    ...changes(before, after),
    ...places.flatMap((place, k) =>
      place === undefined
        ? { name: serviceName(after.services, k), after: 'added' }
        : changes(before, after, k, place),
    ),
    ...before.services.flatMap((_, k) =>
      places.includes(k) ? [] : [{ name: serviceName(before.services, k), after: 'removed' }],
    ),
  ];
}
