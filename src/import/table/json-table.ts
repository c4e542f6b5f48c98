import { quote } from '../../model/error.ts';
import { MAX_COLUMNS, MAX_TABLE_VALUES } from '../limits.ts';
import { noRows, refusal, tooLarge, withCause } from '../refusal.ts';
import { listed } from '../wording.ts';
import type { Noted, Reader } from './choose-sheet.ts';
import { toValue } from './decode.ts';
import { findTable } from './find-table.ts';
import { isCqiCounter, isTotalLabel, type Role, roleOf } from './labels.ts';
import { firstRows, LAYOUT_ROWS, type Row, type Table, withSample } from './table.ts';
import { isFilled, isNumeral, numericColumns } from './values.ts';

export type JsonObject = Record<string, unknown>;

const DEEPEST_NESTING = 8;
const WRAPPER_KEY =
  /^(data|entries|rows|records|items|values|distribution|pmf|histogram|probabilities|counts)$/i;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

const place = (position: number): string => `entry ${position}`;
const toRow = (values: unknown[], i: number): Row => ({ values: values.map(toValue), position: i + 1 });

/** With `index`, pandas' row names become an unnamed first column. */
function toTable(labels: string[], length: number, rowAt: (i: number) => unknown[], index?: unknown): Table {
  if (labels.length > MAX_COLUMNS || labels.length * length > MAX_TABLE_VALUES) {
    throw tooLarge('The JSON has too many fields. Keep only those that are needed.');
  }
  const names = Array.isArray(index) ? index : undefined;
  function* rows(): Generator<Row> {
    for (let i = 0; i < length; i++) yield toRow(names ? [names[i], ...rowAt(i)] : rowAt(i), i);
  }
  const numeric = numericColumns(firstRows(rows(), LAYOUT_ROWS));
  if (numeric.length === 0) throw noRows();
  return withSample({
    labels: names ? ['', ...labels] : labels,
    numeric,
    rows,
    place: (row) => place(row.position),
  });
}

function fromRecords(records: unknown[], index?: string[]): Table {
  const objects = records.map((record) => (isObject(record) ? record : {}));
  const keys = [...new Set(objects.flatMap(Object.keys))];
  return toTable(keys, objects.length, (row) => keys.map((key) => objects[row][key]), index);
}

function fromList(list: unknown[]): Table {
  if (list.some(isObject)) return fromRecords(list);
  if (list.every(isScalar)) return toTable([], list.length, (row) => [list[row]]);
  const rows = list.map((row, i) => toRow([row].flat(), i));
  return findTable({ name: '', rows: () => rows.filter(({ values }) => values.some(isFilled)), place });
}

function fromWeightMap(map: JsonObject, role: Role): Table {
  const pairs = Object.entries(map).map(toRow);
  const isTotal = ({ values }: Row): boolean => isTotalLabel(values[0]);
  return withSample({
    labels: [role, 'weight'],
    numeric: [0, 1],
    rows(asides) {
      asides.total = pairs.findLast(isTotal);
      return pairs.filter((row) => !isTotal(row));
    },
    place: ({ values }) => `key ${quote(values[0])}`,
  });
}

function fromObject(object: JsonObject, role: Role): Table | undefined {
  const { columns, index, name } = object;
  const data = object.data ?? object.rows;
  // pandas' “split” orientation, of a frame or of a series.
  if (Array.isArray(data) && (Array.isArray(columns) || Array.isArray(index))) {
    const labels = (Array.isArray(columns) ? columns : [name]).map((label) => String(toValue(label)));
    return toTable(labels, data.length, (row) => [data[row]].flat(), index);
  }
  const keys = Object.keys(object);
  const fields = Object.values(object);
  if (keys.some(isNumeral))
    return fields.every(isObject) ? fromRecords(fields, keys) : fromWeightMap(object, role);
  if (keys.some(isCqiCounter) && fields.every(isScalar)) return fromRecords([object]);

  const listKeys = keys.filter((key) => Array.isArray(object[key]));
  const lists = listKeys.map((key) => object[key] as unknown[]);
  const holdsNumbers = (list: unknown[]): boolean => list.some((item) => isNumeral(toValue(item)));
  if (lists.every((list) => list.every(isScalar)) && lists.some(holdsNumbers)) {
    const length = lists.reduce((longest, list) => Math.max(longest, list.length), 0);
    return toTable(listKeys, length, (row) => lists.map((list) => list[row]));
  }

  if (fields.length < 2 || !fields.every(isObject)) return undefined;
  if (!fields.every((map) => Object.values(map).every(isScalar))) return undefined;
  const inner = [...new Set(fields.flatMap(Object.keys))];
  if (inner.every(isNumeral))
    return toTable(keys, inner.length, (row) => fields.map((map) => map[inner[row]]), inner);
  return inner.some(isNumeral) ? undefined : fromRecords(fields);
}

/** The table that this value is, or undefined if it may only contain one further down. */
export function jsonTable(value: unknown, role: Role): Table | undefined {
  if (isScalar(value)) throw noRows();
  return Array.isArray(value) ? fromList(value) : fromObject(value as JsonObject, role);
}

/** Why records cannot be read, if the field that is sought lies inside another. */
function nesting(json: unknown, { role, name }: Reader<unknown>): string | undefined {
  const holds = (key: string, field: unknown): boolean =>
    isScalar(field) ? roleOf(key) === role : Object.entries(field!).some((entry) => holds(...entry));
  const records = Array.isArray(json) ? json.slice(0, LAYOUT_ROWS).filter(isObject) : [];
  const fields = records.flatMap(Object.entries).filter((entry) => holds(...entry));
  if (fields.length === 0 || fields.some(([, field]) => isScalar(field))) return undefined;
  return `The records are nested: the ${name} lies inside ${quote(fields[0][0])}. Flatten them, or export CSV.`;
}

/** Reads the table that a JSON value is, or the one field of it in which a table can be. */
export function readJson<Result extends Noted>(json: unknown, reader: Reader<Result>, depth = 0): Result {
  if (depth > DEEPEST_NESTING) throw refusal('The JSON is nested too deeply.');
  const inside = (field: unknown): Result => readJson(field, reader, depth + 1);
  const found = withCause(nesting(json, reader), () => {
    const own = isObject(json) ? reader.readOwn(json, inside) : undefined;
    const table = !own && jsonTable(json, reader.role);
    return table ? reader.read(table) : own;
  });
  if (found) return found;

  const object = json as JsonObject;
  const nested = Object.keys(object).filter((key) => !isScalar(object[key]));
  if (nested.length === 0)
    throw refusal(`The JSON holds no ${reader.name}. Write it as {"2": 0.25, "5": 0.75}.`);
  const [key, ...rivals] = nested.length === 1 ? nested : nested.filter((one) => WRAPPER_KEY.test(one));
  const advice = 'Name that field “data”, or remove the others.';
  if (key === undefined || rivals[0])
    throw refusal(`The ${reader.name} could be in ${listed(nested)}. ${advice}`);
  const reading = inside(object[key]);
  if (nested.length > 1) reading.notes.unshift(`Read the field ${quote(key)}.`);
  return reading;
}
