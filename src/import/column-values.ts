import { quote } from '../model/error.ts';
import { roleOf } from './labels.ts';
import { type Mark, type Numeral, parseNumeral } from './numeral.ts';
import { refusalAt } from './refusal.ts';
import { isFilled } from './rows.ts';
import { sumsToWhole } from './series.ts';
import type { Cell, DataTable } from './types.ts';

export type Quantity = 'units' | 'probability';

/** A column's numbers, with each spelling parsed once however often it occurs. */
export interface ParsedColumn {
  index: number;
  quantity: Quantity;
  /** In order of first appearance. */
  spellings: Map<Cell, Numeral & { firstRow: number; count: number }>;
}

export function parseColumn(table: DataTable, index: number, quantity: Quantity): ParsedColumn {
  const spellings: ParsedColumn['spellings'] = new Map();
  for (let row = 0; row < table.rows.length; row++) {
    const cell = table.rows[row][index];
    const known = spellings.get(cell);
    if (known) {
      known.count++;
      continue;
    }
    const numeral = parseNumeral(cell);
    if (!numeral || !Number.isFinite(numeral.value)) {
      const cause = isFilled(cell) ? `is ${quote(cell)}, which is not a number` : 'is empty';
      throw refusalAt(table.place(row, index), `the cell for the ${quantity} ${cause}.`);
    }
    const { value, percent, decimalMark, doubt } = numeral;
    spellings.set(cell, { value, percent, decimalMark, doubt, firstRow: row, count: 1 });
  }
  return { index, quantity, spellings };
}

/** The decimal mark that the unambiguous numbers agree on, if any. */
export function provenDecimalMark(columns: ParsedColumn[]): Mark | undefined {
  const marks = new Set<Mark>();
  for (const { spellings } of columns) {
    for (const { decimalMark } of spellings.values()) if (decimalMark) marks.add(decimalMark);
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Whether `mark` parts thousands, judged without the help of any unambiguous number. */
function partsThousands(table: DataTable, column: ParsedColumn, mark: Mark): boolean | undefined {
  const numerals = [...column.spellings.values()];
  const allDoubtful = numerals.every(({ doubt, value }) => doubt || value === 0);
  // A format that pads 1.2 to 1.200 would have padded its neighbour 500 too.
  const padded = [...column.spellings].some(([cell, { doubt }]) => doubt && String(cell).endsWith('0'));
  const grouped = !allDoubtful && (padded || (mark === ',' && table.separator === ','));
  if (column.quantity === 'units') {
    if (mark === ',') return grouped || undefined;
    return allDoubtful && numerals.every(({ value }) => Number.isInteger(value)) ? false : undefined;
  }
  if (roleOf(table.labels[column.index]) === 'count' && !/weight/i.test(table.labels[column.index]))
    return true;
  if (sumsToWhole(numerals.map(({ value, count }) => value * count))) return false;
  // If every weight has the mark, both readings give the same distribution.
  if (allDoubtful) return mark === ',';
  return grouped || undefined;
}

/** Gives each spelling such as 1,234 its one value, or refuses. Returns a note if it took thousands. */
export function settleDoubts(
  table: DataTable,
  column: ParsedColumn,
  decimalMark: Mark | undefined,
): string[] {
  const doubtful = [...column.spellings].filter(([, { doubt }]) => doubt);
  if (doubtful.length === 0) return [];
  const [cell, first] = doubtful[0];
  const { mark, asThousands } = first.doubt!;
  const place = table.place(first.firstRow, column.index);
  const oneMark = doubtful.every(([, { doubt }]) => doubt!.mark === mark);
  const thousands = decimalMark
    ? mark !== decimalMark
    : oneMark
      ? partsThousands(table, column, mark)
      : undefined;
  if (thousands === undefined) {
    throw refusalAt(
      place,
      `${quote(cell)} could mean ${asThousands} or ${first.value}. Write it without a thousands mark, ` +
        'or with a fourth decimal.',
    );
  }
  for (const [, numeral] of doubtful) {
    if ((numeral.doubt!.mark === mark) === thousands) numeral.value = numeral.doubt!.asThousands;
  }
  return thousands ? [`Read ${quote(cell)} (${place}) as ${asThousands}.`] : [];
}
