/** A system in words, for captions, tables and the list of differences. */
import { writeNumber } from '../import/typed-number.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { type Demand, demandEntries, meanDemand } from '../model/system/demand.ts';
import { type Parameter, PARAMETER_NAMES } from '../model/system/parameters.ts';
import type { System } from '../model/system/system.ts';
import type { Table } from './csv.ts';
import { PARAMETERS } from './labels.ts';
import { sameData } from './same-data.ts';

export function parameterName(parameter: Parameter): string {
  return `${PARAMETERS[parameter].label} ${PARAMETERS[parameter].symbol}`;
}

function describeDemand({ demand, capacity }: System): string {
  if (demand.kind === 'geometric') return `geometric, p = ${writeNumber(demand.p)}`;
  const sizes = demandEntries(demand, capacity).map((entry) => entry.units);
  if (sizes.length === 1) return `always ${sizes[0]} units`;
  return `${sizes.length} sizes from ${sizes[0]} to ${sizes.at(-1)} units, mean ${tidy(meanDemand(demand, capacity), 4)}`;
}

/** One line with every parameter but those that vary in the figure. */
export function describeSystem(system: System, varying: Parameter[] = []): string {
  const fixed = PARAMETER_NAMES.filter((name) => !varying.includes(name));
  const values = fixed.map((name) => `${PARAMETERS[name].symbol}\u00a0=\u00a0${writeNumber(system[name])}`);
  return `${values.join(', ')}; demand: ${describeDemand(system)}`;
}

function fullDemand(demand: Demand): string {
  if (demand.kind === 'geometric') return `geometric with p = ${demand.p}`;
  return demand.entries.map(({ units, probability }) => `${units}:${probability}`).join(' ');
}

/** The same at full precision, for the preamble of a CSV file. */
export function listSystem(system: System, varying: Parameter[] = [], prefix = ''): Table['parameters'] {
  const fixed = PARAMETER_NAMES.filter((name) => !varying.includes(name));
  return [
    ...fixed.map((name): [string, number] => [prefix + parameterName(name), system[name]]),
    [`${prefix}Demand`, fullDemand(system.demand)],
  ];
}

export function differences(
  before: System,
  after: System,
): { name: string; before: string; after: string }[] {
  const changed = PARAMETER_NAMES.filter((name) => before[name] !== after[name]).map((name) => ({
    name: parameterName(name),
    before: writeNumber(before[name]),
    after: writeNumber(after[name]),
  }));
  if (sameData(before.demand, after.demand)) return changed;
  return [...changed, { name: 'Demand', before: describeDemand(before), after: describeDemand(after) }];
}
