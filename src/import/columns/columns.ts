import { quote } from '../../model/error.ts';
import { parseNumeral } from '../numeral.ts';
import { type ReadError, refusal } from '../refusal.ts';
import { isCqiCounter, type Role, roleOf } from '../table/labels.ts';
import type { Table, Value } from '../table/table.ts';
import { isFilled, isMissing } from '../table/values.ts';
import { type Named, nameOf } from '../wording.ts';
import { countsRowsFrom } from './series.ts';

/** A column of a table, as far as its label and the first rows tell. */
export interface Column {
  index: number;
  label: string;
  /** What messages and options call it: its label if that is its alone, or else “column 2”. */
  name: string;
  role: Role;
  values: Value[];
  /** NaN for a value that is no number. */
  numbers: number[];
  numeric: boolean;
}

const SHOWN_ROWS = 6;
const SHOWN_CHARACTERS = 40;
/** `uniq -c` ends its counts in column 7, or 4 on a Mac, and follows them with one space. */
const UNIQ_LINE = /^(?=[ \d]{3}\d |[ \d]{6}\d ) +\d+ \S+$/;

export function columnsOf({ labels, numeric, sample, across }: Table): Column[] {
  const width = Math.max(labels.length, sample[0].values.length, (numeric.at(-1) ?? 0) + 1);
  return Array.from({ length: width }, (_, index) => {
    const label = labels[index] ?? '';
    const unique = label !== '' && labels.indexOf(label) === labels.lastIndexOf(label);
    const values = sample.map((row) => row.values[index] ?? '');
    const role = roleOf(labels[index]);
    return {
      index,
      label,
      name: unique ? label : `${across ? 'row' : 'column'} ${index + 1}`,
      role: role === 'index' && index !== numeric[0] ? 'unknown' : role,
      values,
      numbers: values.map((value) => parseNumeral(value)?.value ?? NaN),
      numeric: numeric.includes(index),
    };
  }).filter(({ label, values }) => label !== '' || values.some(isFilled));
}

/** The first of these lists that is not empty. */
export function firstFound(...lists: Column[][]): Column[] | undefined {
  return lists.find((list) => list.length > 0);
}

export function isWhole({ numbers }: Column): boolean {
  return numbers.every((number) => Number.isInteger(number) || Number.isNaN(number));
}

export function distinctShare({ values }: Column): number {
  return new Set(values).size / values.length;
}

export function mayNumberRows({ numbers }: Column): boolean {
  return countsRowsFrom(numbers, 0) || countsRowsFrom(numbers, 1);
}

/** Whether each row is headed by a counter's name, such as “CQI_10”. */
export function namesCounters({ values }: Column): boolean {
  return 2 * values.filter(isCqiCounter).length > values.length;
}

/** Whether the rows are reports in time: a column is named so, or holds times of day. */
export function holdsTimes({ role, values }: Column): boolean {
  const first = String(values.find((value) => !isMissing(value)));
  return role === 'time' || /\d:\d\d|\d_\d\d\.\d\d\.\d\d/.test(first);
}

/** Whether the rows look like the output of `uniq -c`, which puts the count first. A paste may trim the first. */
export function isUniqOutput({ sample, labels }: Table): boolean {
  const lines = sample.slice(sample.length > 1 ? 1 : 0).map(({ text = '' }) => text);
  return (
    labels.length === 0 &&
    lines.some((line) => UNIQ_LINE.test(line)) &&
    lines.every((line) => /^ *\d+ \S+$/.test(line))
  );
}

/** A refusal that shows the first rows, and gives for each option of a reader the values that could be meant. */
export function ask(message: string, columns: Column[], candidates: Record<string, Named[]>): ReadError {
  const cell = (value: Value): string => String(value).slice(0, SHOWN_CHARACTERS);
  const shown = columns[0]?.values.slice(0, SHOWN_ROWS) ?? [];
  const rows = shown.map((_, row) => columns.map(({ values }) => cell(values[row])));
  const choices = Object.entries(candidates).map(([option, some]) => ({
    option,
    candidates: some.map(nameOf),
  }));
  return refusal(message, { question: { columns: columns.map(nameOf), rows, choices } });
}

/** The column that an option names: a list of one, of none for null, or undefined if the option is not given. */
export function chosen(
  columns: Column[],
  option: string,
  name: string | null | undefined,
): Column[] | undefined {
  if (name === undefined) return undefined;
  const found = columns.filter((column) => column.name === name);
  if (name !== null && found.length === 0)
    throw ask(`There is no column ${quote(name)}.`, columns, { [option]: [] });
  return found;
}
