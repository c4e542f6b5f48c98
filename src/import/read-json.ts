import { quote } from '../model/error.ts';
import { checkDemand, type Demand } from '../model/system/demand.ts';
import { isObject, isScalar, type JsonObject, jsonTable } from './json-table.ts';
import { parseJson } from './parse-json.ts';
import { readTable } from './read-table.ts';
import { noRows, refusal } from './refusal.ts';
import type { DemandReading } from './types.ts';

const DEEPEST_NESTING = 8;
const WRAPPER_KEY =
  /^(data|entries|rows|records|items|values|distribution|pmf|histogram|probabilities|counts)$/i;

/** A `Demand` as the app writes it, except that a table being edited need not sum to 1. */
function readOwnDemand({ kind, p, entries }: JsonObject): DemandReading {
  if (kind === 'geometric') {
    const demand = { kind, p } as Demand;
    checkDemand(demand);
    return { demand, notes: [] };
  }
  const table = jsonTable(entries);
  if (!table) throw noRows();
  return readTable({
    ...table,
    labels: table.labels.map((label) => (label === 'probability' ? 'weight' : label)),
  });
}

/** The one field in which a table can be, with a note if there were others to choose from. */
function unwrap(object: JsonObject): { key: string; notes: string[] } {
  const nested = Object.keys(object).filter((key) => !isScalar(object[key]));
  if (nested.length === 1) return { key: nested[0], notes: [] };
  const wrappers = nested.filter((key) => WRAPPER_KEY.test(key));
  if (wrappers.length === 1) return { key: wrappers[0], notes: [`Read the field ${quote(wrappers[0])}.`] };
  if (nested.length === 0) {
    throw refusal(
      'The JSON holds no demand. Give sizes with their probabilities, as in {"2": 0.25, "5": 0.75}.',
    );
  }
  const names = nested.slice(0, 6).map(quote).join(' or ');
  throw refusal(`The demand could be in ${names}. Name that field “demand”, or remove the others.`);
}

/** Beside another list of numbers with the same keys, “demand” is only the column of sizes. */
function demandIsColumn({ demand, ...others }: JsonObject): boolean {
  const holdsNumbers = (field: unknown): field is object =>
    !isScalar(field) && Object.values(field as object).some((item) => typeof item === 'number');
  if (!holdsNumbers(demand)) return false;
  const keys = Object.keys(demand).join();
  return Object.values(others).some(
    (field) =>
      holdsNumbers(field) &&
      ((Array.isArray(demand) && Array.isArray(field)) || Object.keys(field).join() === keys),
  );
}

function readValue(value: unknown, depth: number): DemandReading {
  if (depth > DEEPEST_NESTING) throw refusal('The JSON is nested too deeply to hold a demand.');
  if (isObject(value)) {
    if (isObject(value.system) && 'demand' in value.system) return readValue(value.system.demand, depth + 1);
    if (value.format === 'rels-scenario') throw refusal('The scenario file has no “system.demand”.');
    if (value.kind === 'table' || value.kind === 'geometric') return readOwnDemand(value);
    if (!isScalar(value.demand) && !demandIsColumn(value)) return readValue(value.demand, depth + 1);
  }
  const table = jsonTable(value);
  if (table) return readTable(table);
  if (!isObject(value)) throw noRows();

  const { key, notes } = unwrap(value);
  const inner = readValue(value[key], depth + 1);
  return { demand: inner.demand, notes: [...notes, ...inner.notes] };
}

export function readJson(text: string): DemandReading {
  return readValue(parseJson(text), 0);
}
