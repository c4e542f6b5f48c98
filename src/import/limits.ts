// This file imports nothing, so that the page can refuse a file by its size without loading the reader.

export const MAX_FILE_BYTES = 5 * 1024 * 1024;
export const FILE_TOO_LARGE_MESSAGE =
  'The file is larger than 5 MB. Keep only the demand, or count the observations of each size first.';

export const MAX_UNPACKED_BYTES = 50 * 1024 * 1024;
/** Rows times columns, empty cells included: a sparse table is small on disk but not in memory. */
export const MAX_CELLS = 6_000_000;
