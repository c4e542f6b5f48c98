// This file imports nothing, so that the page can refuse a file by its size without loading the reader.

const MB = 2 ** 20;

export const MAX_DEMAND_BYTES = 5 * MB;
export const DEMAND_TOO_LARGE =
  'The file is larger than 5 MB. Keep only the demand, or count the observations of each size first.';

/** Of all the CQI files that are read together, and of a scenario file, which may hold their log. */
export const MAX_FILE_BYTES = 50 * MB;
export const FILE_TOO_LARGE = 'That is more than 50 MB. Keep fewer columns, or a shorter stretch of time.';
export const MAX_CQI_ROWS = 1_000_000;
/** Comments and rows of empty cells included. A demand of 5 MB has fewer. */
export const MAX_LINES = 3_000_000;

/** A text field slows to a halt with more than this. */
export const MAX_PASTED_CHARACTERS = MB;

/** A line, a JSON file and a workbook are each held whole, at many times their size. */
export const MAX_LINE_CHARACTERS = 5 * MB;
export const MAX_JSON_CHARACTERS = 20 * MB;
export const MAX_UNPACKED_BYTES = 50 * MB;
/** Rows times columns, empty cells included: a sparse table is small on disk but not in memory. */
export const MAX_TABLE_VALUES = 6_000_000;
export const MAX_COLUMNS = 2000;
