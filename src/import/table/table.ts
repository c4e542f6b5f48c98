// A file becomes sheets of rows, and a sheet becomes a table. Rows are made as they are asked for, and not kept.

/** Trimmed text, '' when empty, or a number that a workbook or JSON already holds as one. */
export type Value = string | number;

/** Called with the share of a file that has been read. */
export type OnProgress = (share: number) => void;

export interface Row {
  values: Value[];
  /** Counted from 1: the line, or in a table that runs across, the column. */
  position: number;
  /** The line of a text as it was written. */
  text?: string;
}

/** The rows that are not blank as they lie in the file, with titles, headers and totals still among them. */
export interface Sheet {
  /** Empty outside a workbook. */
  name: string;
  hidden?: boolean;
  rows(): Iterable<Row>;
  /** Where the user finds a row, such as “line 3”. */
  place(position: number): string;
  /** What parted the values of a text, with ' ' for runs of spaces. */
  separator?: string;
  /** The comment just above the first row, where numpy, gnuplot and ns-3 keep the header. */
  commentHeader?: Value[];
  /** The true cause if reading fails: a text that is no table. */
  misfit?: string;
}

/** What a pass over a table met besides its data. */
export interface Asides {
  total?: Row;
  /** The latest row that was skipped as a mean, a minimum or the like. */
  statistic?: Row;
  /** Where the header appears again, which may continue the table or start another. */
  repeatedHeader?: string;
  notes: string[];
}

/** The data rows alone. */
export interface Table {
  /** The header, or an empty list without one. */
  labels: string[];
  /** The columns that hold numbers. */
  numeric: number[];
  /** The first rows, by which the columns are judged. */
  sample: Row[];
  /** A row with nothing in any numeric column is left out, unless it has something in the column `wanted`. */
  rows(asides: Asides, wanted?: number): Iterable<Row>;
  place(row: Row, column: number): string;
  separator?: string;
  /** The columns here were rows in the file. */
  across?: boolean;
}

/** The layout of a sheet is judged by this many rows. Every row is still checked when its values are read. */
export const LAYOUT_ROWS = 300;
/** Enough to hold all of the largest demand, so that only observations and logs are judged by a part. */
export const SAMPLE_ROWS = 2000;
/** Very wide rows end a sample early, or it could hold the whole file. */
const SAMPLE_VALUES = 1_000_000;

export function firstRows(rows: Iterable<Row>, count: number, mostValues = SAMPLE_VALUES): Row[] {
  const taken: Row[] = [];
  let values = 0;
  for (const row of rows) {
    if (taken.push(row) === count || (values += row.values.length) > mostValues) break;
  }
  return taken;
}

export function withSample(table: Omit<Table, 'sample'>): Table {
  return { ...table, sample: firstRows(table.rows({ notes: [] }), SAMPLE_ROWS) };
}
