import { quote } from '../../model/error.ts';
import { noRows, ReadError, refusal } from '../refusal.ts';
import { listed } from '../wording.ts';
import { findTable } from './find-table.ts';
import { type Role, roleOf } from './labels.ts';
import { firstRows, LAYOUT_ROWS, type Sheet, type Table, type Value } from './table.ts';
import { isNumeral } from './values.ts';

/** What a reader looks for: a column in this role, or a sheet with such a name. */
interface Sought {
  role: Role;
  name: RegExp;
}

function attempt<Result>(action: () => Result): Result | ReadError {
  try {
    return action();
  } catch (error) {
    if (error instanceof ReadError) return error;
    throw error;
  }
}

function holds(sheet: Sheet, test: (value: Value) => boolean): boolean {
  return firstRows(sheet.rows(), LAYOUT_ROWS).some(({ values }) => values.some(test));
}

/** How plainly a sheet says that it holds what is sought, whether or not it can be read. */
function claim(sheet: Sheet, { role, name }: Sought): number {
  const table = attempt(() => findTable(sheet));
  const byName = name.test(sheet.name!) ? 2 : 0;
  // A header whose rows are lost still outweighs a stray number on another sheet.
  if (table instanceof ReadError) return holds(sheet, isNumeral) ? byName : 0.5;
  if (table.labels.some((label) => roleOf(label) === role)) return byName + 3;
  return byName + Number(table.numeric.length > 1 && table.sample.length > 1);
}

function whichSheet(message: string, sheets: Sheet[]): ReadError {
  const choices = [{ option: 'sheet', candidates: sheets.map(({ name }) => name ?? '') }];
  return refusal(message, { question: { columns: [], rows: [], choices } });
}

/**
 * Reads the `chosen` sheet, or else the one with the plainest claim. An error in that sheet is reported, since
 * falling back on another could turn a page of settings into data.
 */
export function readBestSheet<Reading extends { notes: string[] }>(
  sheets: Sheet[],
  sought: Sought,
  chosen: string | undefined,
  read: (table: Table) => Reading,
): Reading {
  if (sheets.length === 1) return read(findTable(sheets[0]));
  const filled = sheets.filter((sheet) =>
    holds(sheet, (value) => isNumeral(value) || roleOf(value) === sought.role),
  );
  if (filled.length === 0) throw noRows();
  const claims = filled.map((sheet) =>
    chosen === undefined ? claim(sheet, sought) : Number(sheet.name === chosen),
  );
  if (chosen !== undefined && !claims.includes(1))
    throw whichSheet(`No sheet ${quote(chosen)} has numbers.`, filled);

  const rivals = filled.filter((_, index) => claims[index] === Math.max(...claims));
  const readings = rivals.map((sheet) => attempt(() => read(findTable(sheet))));
  const outcomes = readings.map((one) =>
    one instanceof ReadError ? one : JSON.stringify({ ...one, notes: [] }),
  );
  if (new Set(outcomes).size > 1) {
    const names = listed(
      rivals.map(({ name }) => name!),
      'and',
    );
    throw whichSheet(`The sheets ${names} hold different tables. Choose one.`, rivals);
  }
  const [reading] = readings;
  if (reading instanceof ReadError) throw reading;
  return { ...reading, notes: [`Read the sheet ${quote(rivals[0].name)}.`, ...reading.notes] };
}
