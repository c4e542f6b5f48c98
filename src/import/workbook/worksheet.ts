import { tooLarge } from '../refusal.ts';
import type { Row, Value } from '../table/table.ts';
import { isFilled, UNCOMPUTED } from '../table/values.ts';
import { cellValue, type Lookups } from './cells.ts';
import type { Package } from './package.ts';
import type { Attributes } from './xml.ts';
import { damaged } from './zip.ts';

/** The values of a sheet, with holes for its empty rows and cells. */
export interface Grid {
  rows: Value[][];
  width: number;
}

export interface Context extends Lookups {
  /** The writer asks for the formulas to be computed on opening, so it may have left 0 in place of their values. */
  recalculates: boolean;
}

/** An empty row costs as much memory as this many cells. */
const LEAST_WIDTH = 4;
/** Stands for a formula's 0 until the whole sheet is read. No text of a cell starts with a space. */
const DOUBTFUL_ZERO = ' 0';

export function sizeOf({ rows, width }: Grid): number {
  return rows.length * Math.max(width, LEAST_WIDTH);
}

/** 1 for A7, and 27 for AA7. */
function columnOf(address: string): number {
  const [letters] = /^[A-Z]{1,3}(?=\d+$)/.exec(address.toUpperCase()) ?? damaged();
  let column = 0;
  for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
  return column;
}

/** A formula's 0 is true if the writer gave values to other formulas of its column. */
function settleZeros({ rows }: Grid, computed: Set<number>): void {
  rows.forEach((cells) =>
    cells.forEach((value, i) => {
      if (value === DOUBTFUL_ZERO) cells[i] = computed.has(i + 1) ? 0 : UNCOMPUTED;
    }),
  );
}

/** Refuses a sheet whose size is above `room`. */
export function readGrid(book: Package, path: string, context: Context, room: number): Grid {
  const grid: Grid = { rows: [], width: 0 };
  // Rows and cells may leave out their addresses, and then follow the last one.
  let row = 0;
  let column = 0;
  let cells: Value[] = [];
  let content: { value?: string; inline?: string; hasFormula?: boolean } = {};
  /** The columns in which a formula has a value that is no placeholder. */
  const computed = new Set<number>();

  function formulaValue(cell: Attributes, text: string): Value {
    const isEmptyText = cell.t === 'str' && content.value === '';
    if (text === '' && !isEmptyText) return UNCOMPUTED;
    if (text === '0' && context.recalculates) return DOUBTFUL_ZERO;
    if (text !== '') computed.add(column);
    return cellValue(cell, text, context);
  }

  function onCell(cell: Attributes): void {
    column = cell.r ? columnOf(cell.r) : column + 1;
    // An inline string may repeat itself as a value.
    const text =
      (cell.t === 'inlineStr' ? content.inline || content.value : content.value || content.inline) ?? '';
    const value = content.hasFormula ? formulaValue(cell, text) : cellValue(cell, text, context);
    if (isFilled(value)) {
      cells[column - 1] = value;
      grid.width = Math.max(grid.width, column);
    }
    content = {};
  }

  function onRow({ r: address = String(row + 1) }: Attributes): void {
    row = /^[1-9]\d{0,6}$/.test(address) ? Number(address) : damaged();
    // A row may come in several pieces. A copy has no spare capacity.
    if (cells.length > 0) grid.rows[row - 1] = Object.assign(grid.rows[row - 1] ?? cells.slice(), cells);
    if (sizeOf(grid) > room)
      throw tooLarge('The workbook’s cells span too large a range. Copy the table to a new workbook.');
    column = 0;
    cells = [];
  }

  book.read(path, {
    f: () => (content.hasFormula = true),
    v: (_, text) => (content.value = text),
    t: (_, text) => (content.inline = (content.inline ?? '') + text),
    c: onCell,
    row: onRow,
  });
  if (context.recalculates) settleZeros(grid, computed);
  return grid;
}

export function* rowsOf({ rows, width }: Grid): Generator<Row> {
  const blank = Array<Value>(width).fill('');
  for (const [index, cells] of rows.entries()) {
    if (cells) yield { values: blank.map((_, column) => cells[column] ?? ''), position: index + 1 };
  }
}
