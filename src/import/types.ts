import type { Demand } from '../model/system/demand.ts';

export interface DemandReading {
  demand: Demand;
  /** What the reader did to the data, a sentence each. Empty for a clean file. */
  notes: string[];
}

/** Trimmed text, '' when empty, or a number that a workbook or JSON already holds as one. */
export type Cell = string | number;

/** Cells as they lie in the source, with titles, headers and totals still among them. */
export interface Grid {
  rows: Cell[][];
  /** Where the user finds a cell, such as “line 3”. */
  place: (row: number, column: number) => string;
  /** What parted the cells of a text, with ' ' for runs of spaces. */
  separator?: string;
  /** The comment just above the first row, where numpy and gnuplot keep the header. */
  commentHeader?: Cell[];
}

/** The data rows alone, one size or one observation each. */
export interface DataTable extends Grid {
  /** The header, or an empty list without one. */
  labels: string[];
  /** The columns that hold numbers. */
  columns: number[];
  /** The columns here were rows in the source. */
  across?: boolean;
  totals: { cells: Cell[]; place: string }[];
  /** Where the header appears again, which may continue the table or start another. */
  repeatedHeader?: string;
  notes: string[];
}
