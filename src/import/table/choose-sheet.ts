import { quote } from '../../model/error.ts';
import { ask } from '../columns/columns.ts';
import { attempt, noRows, ReadError, withCause } from '../refusal.ts';
import { listed } from '../wording.ts';
import { findTable } from './find-table.ts';
import { type Role, roleOf } from './labels.ts';
import { firstRows, LAYOUT_ROWS, type Sheet, type Table, type Value } from './table.ts';
import { isNumeral } from './values.ts';

/** The answers to a reader's questions. A column goes by its name in `question.columns`, and null means none. */
export interface Options {
  sheet?: string;
  /** Refuse with the question even if the columns are clear. */
  ask?: boolean;
}

export interface Noted {
  /** What the reader did to the data, a sentence each. Empty for a clean table. */
  notes: string[];
  /** The reader took some of the columns where it might have taken others, which `ask` offers. */
  choseColumns?: boolean;
}

/** What makes a demand or CQI data of a table. */
export interface Reader<Reading> extends Options {
  /** What it looks for: a column in this role, or a sheet with this name. */
  role: Role;
  name: string;
  read(table: Table): Reading;
  /** Reads a JSON object if it is one of the app's own. `inside` reads one of its fields. */
  readOwn(json: Record<string, unknown>, inside: (field: unknown) => Reading): Reading | undefined;
}

function holds(sheet: Sheet, test: (value: Value) => boolean): boolean {
  return firstRows(sheet.rows(), LAYOUT_ROWS).some(({ values }) => values.some(test));
}

/** How plainly a sheet says that it holds what is sought, whether or not it can be read. */
function claim(sheet: Sheet, { role, name }: Reader<unknown>): number {
  const table = attempt(() => findTable(sheet));
  const byName = sheet.name.toLowerCase().includes(name.toLowerCase()) ? 2 : 0;
  // A header whose rows are lost still outweighs a stray number on another sheet.
  if (table instanceof ReadError) return holds(sheet, isNumeral) ? byName : 0.5;
  if (table.labels.some((label) => roleOf(label) === role)) return byName + 3;
  return byName + Number(table.numeric.length > 1 && table.sample.length > 1);
}

/**
 * Reads the chosen sheet, or else the one with the plainest claim. An error in that sheet is reported, since
 * falling back on another could turn a page of settings into data.
 */
export function readBestSheet<Reading extends Noted>(sheets: Sheet[], reader: Reader<Reading>): Reading {
  const { read, sheet: chosen } = reader;
  if (sheets.length === 1) return withCause(sheets[0].misfit, () => read(findTable(sheets[0])));
  const isSought = (value: Value): boolean => isNumeral(value) || roleOf(value) === reader.role;
  const all = sheets.filter((sheet) => holds(sheet, isSought));
  if (all.length === 0) throw noRows();
  // A hidden sheet is read only on request, or if no other has a table.
  const shown = all.filter(({ hidden }) => !hidden);
  const passesOver =
    chosen === undefined && shown.length < all.length && shown.some((one) => claim(one, reader) >= 1);
  const filled = passesOver ? shown : all;
  const claims = filled.map((one) =>
    chosen === undefined ? claim(one, reader) : Number(one.name === chosen),
  );
  if (chosen !== undefined && !claims.includes(1))
    throw ask(`No sheet ${quote(chosen)} has numbers.`, [], { sheet: filled });

  const rivals = filled.filter((_, index) => claims[index] === Math.max(...claims));
  const readings = rivals.map((sheet) => attempt(() => read(findTable(sheet))));
  const outcomes = readings.map((one) =>
    one instanceof Error ? one : JSON.stringify({ ...one, notes: [] }),
  );
  const message = `The sheets ${listed(rivals, 'and')} hold different tables. Choose one.`;
  if (new Set(outcomes).size > 1) throw ask(message, [], { sheet: rivals });
  const [reading] = readings;
  if (reading instanceof ReadError) throw reading;
  return {
    ...reading,
    notes: [`Read the ${rivals[0].hidden ? 'hidden ' : ''}sheet ${quote(rivals[0].name)}.`, ...reading.notes],
  };
}
