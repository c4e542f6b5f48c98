/**
 * Keeps large data from stalling the page on its way to and from the workers. An array that stays the same, such as a
 * log or the paths made of it, crosses each channel once. The states of streams are moved, and not copied.
 */
import { transfer } from 'comlink';

/** A shorter array costs less to copy than to keep track of. */
const LARGE = 1000;
/** A channel that has carried this many entries of large arrays forgets them, which bounds its memory. */
const MAX_KEPT_ENTRIES = 2e6;
/** The fields of a job that are new every time. */
const CHANGING = ['state', 'resume'];

type Large = ArrayLike<unknown>;
type Row = Record<string, number>;

/** Stands for a large array. The first time it brings the array along, as it is or by columns. */
interface Ticket {
  ticket: number;
  array?: Large;
  columns?: [name: string, values: Float64Array][];
}

/** A copy of plain data with what `replace` gives in the place of an object. Objects that were one stay one. */
function mapData<Data>(data: Data, replace: (value: object, field: string) => unknown): Data {
  const copies = new Map<object, unknown>();
  function copy(value: unknown, field: string): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (!copies.has(value)) copies.set(value, replace(value, field) ?? copyParts(value));
    return copies.get(value);
  }
  function copyParts(value: object): unknown {
    if (Array.isArray(value)) return value.map((part) => copy(part, ''));
    if (value.constructor !== Object) return value;
    return Object.fromEntries(Object.entries(value).map(([field, part]) => [field, copy(part, field)]));
  }
  return copy(data, '') as Data;
}

function isLarge(value: object): value is Large {
  return (Array.isArray(value) || ArrayBuffer.isView(value)) && (value as Large).length >= LARGE;
}

/** Rows of numbers, as a log has, cross many times faster as columns. NaN stands for a field that a row lacks. */
function columnsOf(array: Large): Ticket['columns'] {
  const rows = array as Row[];
  const columns = new Map<string, Float64Array>();
  for (let i = 0; i < rows.length; i++) {
    if (rows[i]?.constructor !== Object) return undefined;
    for (const name in rows[i]) {
      const value = rows[i][name];
      if (typeof value !== 'number' || Number.isNaN(value)) return undefined;
      if (!columns.has(name)) columns.set(name, new Float64Array(rows.length).fill(NaN));
      columns.get(name)![i] = value;
    }
  }
  return columns.size > 0 ? [...columns] : undefined;
}

function rowsOf(columns: NonNullable<Ticket['columns']>): Row[] {
  return Array.from(columns[0][1], (_, i) => {
    const row: Row = {};
    for (const [name, values] of columns) if (!Number.isNaN(values[i])) row[name] = values[i];
    return row;
  });
}

/** The sending end of a channel for jobs. A large array must not change once it has been sent. */
export function packer(): <Jobs>(jobs: Jobs) => Jobs {
  const tickets = new Map<Large, number>();
  let kept = 0;
  return (jobs) => {
    if (kept > MAX_KEPT_ENTRIES) {
      tickets.clear();
      kept = 0;
    }
    return mapData(jobs, (value, field): unknown => {
      if (CHANGING.includes(field)) return value;
      if (!isLarge(value)) return undefined;
      if (tickets.has(value)) return { ticket: tickets.get(value) };
      const ticket = tickets.size;
      tickets.set(value, ticket);
      kept += value.length;
      const columns = columnsOf(value);
      return columns ? { ticket, columns } : { ticket, array: value };
    });
  };
}

/** The receiving end. It must be given all that its packer has packed, in the same order. */
export function unpacker(): <Jobs>(jobs: Jobs) => Jobs {
  const kept: Large[] = [];
  return (jobs) =>
    mapData(jobs, (value, field) => {
      if (CHANGING.includes(field)) return value;
      if (!('ticket' in value)) return undefined;
      const { ticket, columns, array = columns && rowsOf(columns) } = value as Ticket;
      // The packer numbers from 0 again when it has forgotten.
      if (array) kept.splice(ticket, Infinity, array);
      return kept[ticket];
    });
}

/** Has comlink move the data's large typed arrays. They are copied first, unless the sender is `done` with them. */
export function moved<Data>(data: Data, done = false): Data {
  if (!data) return data;
  const buffers = new Set<ArrayBuffer>();
  const message = mapData(data, (value) => {
    if (!isLarge(value) || !ArrayBuffer.isView(value)) return undefined;
    const array = done ? value : (value as Uint8Array).slice();
    buffers.add(array.buffer as ArrayBuffer);
    return array;
  });
  return transfer(message, [...buffers]);
}
