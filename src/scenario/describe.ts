/** A mix in words, for captions, tables and the list of differences. */
import { writeNumber } from '../import/typed-number.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { demandEntries, meanDemand } from '../model/system/demand.ts';
import type { Mix, Service } from '../model/system/mix.ts';
import { isShared, type MixParameter, readParameter, type Target } from '../model/system/parameters.ts';
import type { Table } from './csv.ts';
import { PARAMETERS } from './labels.ts';
import { sameData } from './same-data.ts';
import type { ScenarioMix } from './scenario.ts';

/** A mix whose services may have names. */
type Named = Mix & Partial<Pick<ScenarioMix, 'unlimitedServers'>>;

export function serviceName(services: Pick<Service, 'name'>[], index: number): string {
  return services[index].name?.trim() || `Service ${index + 1}`;
}

function owner({ services }: Mix, { parameter, service = 0 }: Target): string | undefined {
  return services.length > 1 && !isShared(parameter) ? serviceName(services, service) : undefined;
}

/** “Arrival rate λ”, and whose it is where there are several. */
export function targetName(mix: Mix, target: Target): string {
  const { label, symbol } = PARAMETERS[target.parameter];
  const name = target.parameter === 'load' ? 'Load of all services' : `${label} ${symbol}`;
  return owner(mix, target) ? `${name} of ${owner(mix, target)}` : name;
}

export function sameTarget(a: Target, b: Target): boolean {
  return a.parameter === b.parameter && (isShared(a.parameter) || (a.service ?? 0) === (b.service ?? 0));
}

export function describeValue(parameter: MixParameter, value: number): string {
  return `${PARAMETERS[parameter].symbol}\u00a0=\u00a0${writeNumber(value)}`;
}

function valueText(mix: Named, target: Target): string {
  return target.parameter === 'servers' && mix.unlimitedServers
    ? '∞'
    : writeNumber(readParameter(mix, target));
}

function describeDemand({ demand }: Service, capacity: number, pVaries = false): string {
  if (demand.kind === 'geometric') return pVaries ? 'geometric' : `geometric, p = ${writeNumber(demand.p)}`;
  const sizes = demandEntries(demand, capacity).map((entry) => entry.units);
  if (sizes.length === 1) return `always ${sizes[0]} unit${sizes[0] === 1 ? '' : 's'}`;
  return `${sizes.length} sizes from ${sizes[0]} to ${sizes.at(-1)} units, mean ${tidy(meanDemand(demand, capacity), 4)}`;
}

function fullDemand({ demand }: Service, pVaries: boolean): string {
  if (demand.kind === 'geometric') return pVaries ? 'geometric' : `geometric with p = ${demand.p}`;
  return demand.entries.map(({ units, probability }) => `${units}:${probability}`).join(' ');
}

const SHARED: Target[] = [{ parameter: 'servers' }, { parameter: 'capacity' }];

function ownTargets(mix: Mix, service: number, withGuard = !!mix.services[service].guard): Target[] {
  const names: MixParameter[] = [
    'arrivalRate',
    'serviceRate',
    'signalRate',
    ...(withGuard ? (['guard'] as const) : []),
  ];
  return names.map((parameter) => ({ parameter, service }));
}

function isAmong(target: Target, varying: Target[]): boolean {
  return varying.some((other) => sameTarget(target, other));
}

/** One line with every parameter but those that vary in the figure. */
export function describeMix(mix: Named, varying: Target[] = []): string {
  const values = (targets: Target[]): string[] =>
    targets
      .filter((target) => !isAmong(target, varying))
      .map((target) => `${PARAMETERS[target.parameter].symbol}\u00a0=\u00a0${valueText(mix, target)}`);
  const own = mix.services.map((service, k) => {
    const numbers = values([...(mix.services.length === 1 ? SHARED : []), ...ownTargets(mix, k)]).join(', ');
    return `${numbers}; demand: ${describeDemand(service, mix.capacity, isAmong({ parameter: 'p', service: k }, varying))}`;
  });
  if (own.length === 1) return own[0];
  return [values(SHARED).join(', '), ...own.map((text, k) => `${serviceName(mix.services, k)}: ${text}`)]
    .filter(Boolean)
    .join('. ');
}

/** The same at full precision, for the preamble of a CSV file. */
export function listMix(mix: Named, varying: Target[] = [], prefix = ''): Table['parameters'] {
  const values = (targets: Target[]): Table['parameters'] =>
    targets
      .filter((target) => !isAmong(target, varying))
      .map((target) => [
        prefix + targetName(mix, target),
        valueText(mix, target) === '∞' ? 'no limit' : readParameter(mix, target),
      ]);
  return [
    ...values(SHARED),
    ...mix.services.flatMap((service, k): Table['parameters'] => [
      ...values(ownTargets(mix, k)),
      [prefix + demandName(mix, k), fullDemand(service, isAmong({ parameter: 'p', service: k }, varying))],
    ]),
  ];
}

function demandName({ services }: Mix, index: number): string {
  return services.length > 1 ? `Demand of ${serviceName(services, index)}` : 'Demand';
}

/** For each service, its place in the baseline: by its name, or else by its own place if that one is free. */
export function counterparts(before: Mix, after: Mix): (number | undefined)[] {
  const names = before.services.map((_, k) => serviceName(before.services, k));
  const byName = after.services.map((_, k) => {
    const name = serviceName(after.services, k);
    return names[k] === name ? k : names.indexOf(name);
  });
  return byName.map((place, k) =>
    place >= 0 ? place : k < names.length && !byName.includes(k) ? k : undefined,
  );
}

export function differences(before: Named, after: Named): { name: string; before?: string; after: string }[] {
  const places = counterparts(before, after);
  const compare = (target: Target, service?: number): ReturnType<typeof differences> =>
    readParameter(before, { ...target, service }) === readParameter(after, target)
      ? []
      : [
          {
            name: targetName(after, target),
            before: valueText(before, { ...target, service }),
            after: valueText(after, target),
          },
        ];
  return [
    ...SHARED.flatMap((target) => compare(target)),
    ...after.services.flatMap((service, k) => {
      const place = places[k];
      if (place === undefined) return [{ name: serviceName(after.services, k), after: 'added' }];
      const old = before.services[place];
      const demand = {
        name: demandName(after, k),
        before: describeDemand(old, before.capacity),
        after: describeDemand(service, after.capacity),
      };
      return [
        ...ownTargets(after, k, true).flatMap((target) => compare(target, place)),
        ...(sameData(old.demand, service.demand) ? [] : [demand]),
      ];
    }),
    ...before.services.flatMap((_, k) =>
      places.includes(k) ? [] : [{ name: serviceName(before.services, k), after: 'removed' }],
    ),
  ];
}
