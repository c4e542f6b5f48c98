import { plainText } from './decode.ts';
import { findTable } from './find-table.ts';
import { isTotalLabel } from './labels.ts';
import { MAX_CELLS } from './limits.ts';
import { isNumeral } from './numeral.ts';
import { noRows, tooLarge } from './refusal.ts';
import { numericColumns } from './rows.ts';
import type { Cell, DataTable } from './types.ts';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (!isScalar(value)) return Array.isArray(value) ? '[…]' : '{…}';
  return plainText(String(value ?? '')).trim();
}

function entryPlace(row: number): string {
  return `entry ${row + 1}`;
}

function toTable(
  labels: string[],
  length: number,
  cellAt: (row: number, column: number) => unknown,
): DataTable {
  if (labels.length * length > MAX_CELLS)
    throw tooLarge('The JSON has too many fields. Keep only the demand.');
  const rows = Array.from({ length }, (_, row) => labels.map((_, column) => toCell(cellAt(row, column))));
  const columns = numericColumns(rows);
  if (columns.length === 0) throw noRows();
  return { rows, labels, columns, place: entryPlace, totals: [], notes: [] };
}

/** With `index`, the keys of pandas' “index” orientation, as an unnamed first column. */
function fromRecords(records: unknown[], index?: string[]): DataTable {
  const objects = records.map((record) => (isObject(record) ? record : {}));
  const keys = [...new Set(objects.flatMap(Object.keys))];
  if (!index) return toTable(keys, objects.length, (row, column) => objects[row][keys[column]]);
  return toTable(['', ...keys], objects.length, (row, column) =>
    column ? objects[row][keys[column - 1]] : index[row],
  );
}

function fromList(list: unknown[]): DataTable {
  if (list.some(isObject)) return fromRecords(list);
  if (list.every(isScalar)) return { ...toTable([''], list.length, (row) => list[row]), labels: [] };
  const rows = list.map((row) => (Array.isArray(row) ? row : [row]).map(toCell));
  return findTable({ rows, place: entryPlace });
}

function fromSizeMap(map: JsonObject): DataTable {
  const pairs = Object.entries(map).map(([key, value]) => [key.trim(), toCell(value)]);
  const rows = pairs.filter(([key]) => !isTotalLabel(key));
  return {
    rows,
    labels: ['units', 'weight'],
    columns: [0, 1],
    place: (row) => `key “${String(rows[row][0]).slice(0, 40)}”`,
    totals: pairs.filter(([key]) => isTotalLabel(key)).map((cells) => ({ cells, place: 'the last total' })),
    notes: [],
  };
}

/** pandas' “split” orientation, of a frame or of a series. */
function fromSplit({ columns, name, index }: JsonObject, data: unknown[]): DataTable {
  const labels = (Array.isArray(columns) ? columns : [name]).map((label) => String(toCell(label)));
  const cellAt = (row: number, column: number): unknown =>
    Array.isArray(data[row]) ? data[row][column] : data[row];
  if (!Array.isArray(index)) return toTable(labels, data.length, cellAt);
  return toTable(['', ...labels], data.length, (row, column) =>
    column ? cellAt(row, column - 1) : index[row],
  );
}

function fromObject(object: JsonObject): DataTable | undefined {
  const fields = Object.entries(object);
  const data = object.data ?? object.rows;
  if (Array.isArray(data) && (Array.isArray(object.columns) || Array.isArray(object.index))) {
    return fromSplit(object, data);
  }
  if (fields.some(([key]) => isNumeral(key))) {
    const values = Object.values(object);
    return values.every(isObject) ? fromRecords(values, Object.keys(object)) : fromSizeMap(object);
  }

  const lists = fields.filter((field): field is [string, unknown[]] => Array.isArray(field[1]));
  if (
    lists.length > 0 &&
    lists.every(([, list]) => list.every(isScalar)) &&
    lists.some(([, list]) => list.some((value) => isNumeral(toCell(value))))
  ) {
    const length = lists.reduce((longest, [, list]) => Math.max(longest, list.length), 0);
    return toTable(
      lists.map(([key]) => key),
      length,
      (row, column) => lists[column][1][row],
    );
  }

  const maps = fields.filter((field): field is [string, JsonObject] => isObject(field[1]));
  if (maps.length < 2 || maps.length < fields.length) return undefined;
  if (!maps.every(([, map]) => Object.values(map).every(isScalar))) return undefined;
  const index = [...new Set(maps.flatMap(([, map]) => Object.keys(map)))];
  if (index.every(isNumeral)) {
    const labels = ['', ...maps.map(([key]) => key)];
    return toTable(labels, index.length, (row, column) =>
      column ? maps[column - 1][1][index[row]] : index[row],
    );
  }
  return index.some(isNumeral) ? undefined : fromRecords(Object.values(object));
}

/** The table that this value is, or undefined if it may only contain one further down. */
export function jsonTable(value: unknown): DataTable | undefined {
  if (Array.isArray(value)) return fromList(value);
  return isObject(value) ? fromObject(value) : undefined;
}
