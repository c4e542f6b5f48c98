import { quote } from '../../model/error.ts';
import { parseNumeral } from '../numeral.ts';
import { type ReadError, refusal, refusalAt } from '../refusal.ts';
import { isCqiCounter, type Role, rolesOf } from '../table/labels.ts';
import type { Row, Table, Value } from '../table/table.ts';
import { isFilled, isMissing, TIME_OF_DAY, UNCOMPUTED } from '../table/values.ts';
import { type Named, nameOf } from '../wording.ts';

/** A column of a table, as far as its label and the first rows tell. */
export interface Column {
  table: Table;
  index: number;
  label: string;
  /** What messages and options call it: its label if that is its alone, or else “column 2”. */
  name: string;
  role: Role;
  values: Value[];
  /** NaN for a value that is no number. */
  numbers: number[];
  numeric: boolean;
  whole: boolean;
  /** The number of different values over the number of rows. */
  distinct: number;
  /** It is named as a time, or holds times of day. */
  timed: boolean;
  /** Its rows are headed by counters' names, such as “CQI_10”. */
  namesCounters: boolean;
}

const NOT_COMPUTED =
  'a formula was saved without its value. Open the workbook in a spreadsheet, recalculate it and save it.';
const SHOWN_ROWS = 6;
const SHOWN_CHARACTERS = 40;
/** `uniq -c` ends its counts in column 7, or 4 on a Mac, and follows them with one space. */
const UNIQ_LINE = /^(?=[ \d]{3}\d |[ \d]{6}\d ) +\d+ \S+$/;

export function columnsOf(table: Table): Column[] {
  const { labels, numeric, sample, across } = table;
  const width = Math.max(labels.length, sample[0].values.length, (numeric.at(-1) ?? 0) + 1);
  const roles = rolesOf(labels);
  return Array.from({ length: width }, (_, index) => {
    const label = labels[index] ?? '';
    const unique = label !== '' && labels.indexOf(label) === labels.lastIndexOf(label);
    const values = sample.map((row) => row.values[index] ?? '');
    const numbers = values.map((value) => parseNumeral(value)?.value ?? NaN);
    const role = roles[index] ?? 'unknown';
    return {
      table,
      index,
      label,
      name: unique ? label : `${across ? 'row' : 'column'} ${index + 1}`,
      role: role === 'index' && index !== numeric[0] ? 'unknown' : role,
      values,
      numbers,
      numeric: numeric.includes(index),
      whole: numbers.every((number) => Number.isInteger(number) || Number.isNaN(number)),
      distinct: new Set(values).size / values.length,
      timed: role === 'time' || TIME_OF_DAY.test(String(values.find((value) => !isMissing(value)))),
      namesCounters: 2 * values.filter(isCqiCounter).length > values.length,
    };
  }).filter(({ label, values }) => label !== '' || values.some(isFilled));
}

/** The first of these lists that is not empty. */
export function firstFound(...lists: Column[][]): Column[] | undefined {
  return lists.find((list) => list.length > 0);
}

/** A refusal at one of a column's cells, by default its first. `{}` in the cause stands for what the cell holds. */
export function fault({ table, index }: Column, cause: string, row: Row = table.sample[0]): ReadError {
  const value = row.values[index];
  const filledIn = cause.replace(/(?<!“[^”]*)\{\}/, () => quote(value));
  return refusalAt(table.place(row, index), value === UNCOMPUTED ? NOT_COMPUTED : filledIn);
}

/** For columns in which any word would otherwise pass, as a name or as a missing value. */
export function checkComputed(columns: Column[], row: Row): void {
  for (const column of columns)
    if (row.values[column.index] === UNCOMPUTED) throw fault(column, NOT_COMPUTED, row);
}

/** Whether the rows look like the output of `uniq -c`, which puts the count first. A paste may trim the first. */
export function isUniqOutput({ sample, labels }: Table): boolean {
  const lines = labels.length > 0 ? [] : sample.slice(sample.length > 1 ? 1 : 0).map(({ text = '' }) => text);
  return lines.some((line) => UNIQ_LINE.test(line)) && lines.every((line) => /^ *\d+ \S+$/.test(line));
}

/** A refusal that shows the first rows, and gives for each option of a reader the values that could be meant. */
export function ask(message: string, columns: Column[], doubts: Record<string, Named[]>): ReadError {
  const cell = (value: Value): string => String(value).slice(0, SHOWN_CHARACTERS);
  const shown = columns[0]?.values.slice(0, SHOWN_ROWS) ?? [];
  const rows = shown.map((_, row) => columns.map(({ values }) => cell(values[row])));
  const choices = Object.entries(doubts).map(([option, some]) => ({ option, candidates: some.map(nameOf) }));
  return refusal(message, { columns: columns.map(nameOf), rows, choices });
}

/** The column that an option names, as a list that is empty for null. A user may go by several, joined by “ + ”. */
export function chosen(columns: Column[], option: string, name?: string | null): Column[] | undefined {
  if (name === undefined) return undefined;
  const found = columns.filter((column) => column.name === name);
  if (found.length === 0 && option === 'user' && `${name}`.includes(' + '))
    return name!.split(' + ').flatMap((one) => chosen(columns, option, one)!);
  if (name !== null && found.length === 0)
    throw ask(`There is no column ${quote(name)}.`, columns, { [option]: [] });
  return found;
}
