import { sum } from '../../model/numerics/sums.ts';
import { checkDemand, type Demand } from '../../model/system/demand.ts';
import { noRows, refusal } from '../refusal.ts';
import type { Reader } from '../table/choose-sheet.ts';
import { isObject, isScalar, type JsonObject, jsonTable, readJson } from '../table/json-table.ts';
import { oneClass, readTable } from './read-table.ts';
import type { DemandOptions, DemandReading } from './reading.ts';

/** A `Demand` as the app writes it, except that a table being edited need not sum to 1. */
function readOwnDemand({ kind, p, entries }: JsonObject): DemandReading {
  if (kind === 'geometric') {
    const demand = { kind, p } as Demand;
    checkDemand(demand);
    return { demand, notes: [] };
  }
  const table = jsonTable(entries, 'units');
  if (!table) throw noRows();
  const labels = table.labels.map((label) => (label === 'probability' ? 'weight' : label));
  return readTable({ ...table, labels }, {});
}

/** Several services are classes, which share the arrivals as their rates do. */
function readServices(services: JsonObject[], only: string | undefined): DemandReading {
  const readings = services.map(({ demand }) => readJson(demand, demandReader({})));
  if (readings.length === 1) return readings[0];
  const given = services.map(({ arrivalRate }) => arrivalRate as number);
  const rates = given.every((rate) => Number.isFinite(rate) && rate > 0) ? given : given.map(() => 1);
  const classes = services.map(({ name }, i) => ({
    name: typeof name === 'string' && name !== '' ? name : `Service ${i + 1}`,
    demand: readings[i].demand,
    share: rates[i] / sum(rates),
  }));
  return oneClass(classes, only);
}

/** Beside another list of numbers with the same keys, “demand” is only the column of sizes. */
function demandIsColumn({ demand, ...others }: JsonObject): boolean {
  const holdsNumbers = (field: unknown): field is object =>
    !isScalar(field) && Object.values(field as object).some((item) => typeof item === 'number');
  if (!holdsNumbers(demand)) return false;
  const keys = Object.keys(demand).join();
  const isBeside = (field: object): boolean =>
    (Array.isArray(demand) && Array.isArray(field)) || Object.keys(field).join() === keys;
  return Object.values(others).filter(holdsNumbers).some(isBeside);
}

/** Reads a table, or in JSON the app's own objects: a scenario, a mix, a system or a demand. */
export function demandReader(options: DemandOptions): Reader<DemandReading> {
  function readOwn(json: JsonObject, inside: (field: unknown) => DemandReading): DemandReading | undefined {
    // A scenario file of version 3 holds its mix in `model.system`, and one of version 2 in `mix`.
    const mix = isObject(json.model) ? json.model.system : json.mix;
    const { services } = isObject(mix) ? mix : json;
    const hasDemand = (one: unknown): boolean => isObject(one) && !isScalar(one.demand);
    if (Array.isArray(services) && services.length > 0 && services.every(hasDemand))
      return readServices(services, options.only);
    if (isObject(json.system) && 'demand' in json.system) return inside(json.system.demand);
    if (json.format === 'rels-scenario')
      throw refusal('The scenario file has no “model.system.services”, “mix.services” or “system.demand”.');
    if (json.kind === 'table' || json.kind === 'geometric') return readOwnDemand(json);
    return hasDemand(json) && !demandIsColumn(json) ? inside(json.demand) : undefined;
  }
  return { ...options, role: 'units', name: 'demand', read: (table) => readTable(table, options), readOwn };
}
