import { isNumeral } from './numeral.ts';
import type { Cell } from './types.ts';

/** The layout is judged from this many rows. Every row is still checked when its values are read. */
export const SAMPLE_ROWS = 300;

export function isFilled(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== '';
}

export function firstFilled(row: Cell[]): Cell {
  return row.find(isFilled) ?? '';
}

export function countNumerals(row: Cell[]): number {
  return row.reduce<number>((count, cell) => count + Number(isNumeral(cell)), 0);
}

/** The indices of the rows that are not blank. */
export function filledRows(rows: Cell[][]): number[] {
  const indices: number[] = [];
  for (let index = 0; index < rows.length; index++) if (rows[index].some(isFilled)) indices.push(index);
  return indices;
}

/** The columns with a number in at least half of the rows that have any. */
export function numericColumns(rows: Cell[][]): number[] {
  const sample = rows.slice(0, SAMPLE_ROWS).filter((row) => row.some(isNumeral));
  const counts = new Map<number, number>();
  for (const row of sample) {
    row.forEach((cell, column) => isNumeral(cell) && counts.set(column, (counts.get(column) ?? 0) + 1));
  }
  return [...counts.keys()]
    .filter((column) => 2 * counts.get(column)! >= sample.length)
    .sort((a, b) => a - b);
}
