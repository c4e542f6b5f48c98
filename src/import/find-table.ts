import { findMeasureRow } from './header.ts';
import { filledRows, SAMPLE_ROWS } from './rows.ts';
import { readAcross } from './table-across.ts';
import { readDown } from './table-down.ts';
import type { DataTable, Grid } from './types.ts';

export function findTable(grid: Grid): DataTable {
  const filled = filledRows(grid.rows);
  const measures = findMeasureRow(filled.slice(0, SAMPLE_ROWS).map((row) => grid.rows[row]));
  const skipped = measures < 0 ? [] : filled.splice(measures, 1);
  const table = readAcross(grid, filled) ?? readDown(grid, filled);
  const notes = skipped.map((row) => `Skipped ${grid.place(row, 0)}, a second header row.`);
  return { ...table, notes: [...notes, ...table.notes] };
}
