import { isWeightRole, roleOf } from './labels.ts';
import { isNumeral, resemblesNumber } from './numeral.ts';
import { countNumerals, firstFilled, isFilled, numericColumns } from './rows.ts';
import type { Cell, Grid } from './types.ts';

const MEASURE = /^([-–—]|[([]\D{1,20}[)\]]|[\p{L}%/]{1,8})$/u;
const MEASURE_SIGN = /^[-–—([]/;

/** pandas heads unnamed columns 0, 1, 2, … after an empty cell for its index. */
function isPandasHeader(row: Cell[], next: Cell[] = []): boolean {
  return (
    isFilled(next[0]) && row.length > 1 && row.every((cell, i) => String(cell) === (i ? `${i - 1}` : ''))
  );
}

/** A row of words with a name for the units right above a number. Whatever precedes it is a preamble. */
function namesUnits(row: Cell[], next: Cell[] = []): boolean {
  if (row.some(isNumeral) || row.filter(isFilled).length < Math.min(countNumerals(next), 2)) return false;
  return row.some((cell, column) => isNumeral(next[column]) && roleOf(cell) === 'units');
}

/** The position of a row of measures under the header, such as “–, [%]”, or -1. */
export function findMeasureRow(sample: Cell[][]): number {
  const position = sample.findIndex((row) => row.some(isNumeral)) - 1;
  if (position < 1 || !namesUnits(sample[position - 1], sample[position + 1])) return -1;
  const cells = sample[position].filter(isFilled);
  return cells.every((cell) => MEASURE.test(String(cell))) &&
    cells.some((cell) => MEASURE_SIGN.test(String(cell)))
    ? position
    : -1;
}

/** How many of the leading non-blank rows are titles and header. */
export function countLeadingRows(sample: Cell[][]): number {
  const named = sample.findIndex(
    (row, i) => namesUnits(row, sample[i + 1]) || (!i && isPandasHeader(row, sample[1])),
  );
  const columns = numericColumns(sample.slice(named + 1));
  const holdsData = (row: Cell[]): boolean => columns.every((column) => isNumeral(row[column]));
  // A lone number above the header is a year or a cell's number, but several are data.
  if (named >= 0 && sample.slice(0, named).filter(holdsData).length < (columns.length > 1 ? 1 : 2))
    return named + 1;

  const needed = Math.min(columns.length, 2);
  let start = sample.findIndex((row) => columns.filter((column) => isNumeral(row[column])).length >= needed);
  // A damaged first row must end in an error, not pass for a title.
  const isDamaged = (row: Cell[]): boolean =>
    roleOf(firstFilled(row)) !== 'units' && columns.some((column) => resemblesNumber(row[column]));
  while (start > 0 && isDamaged(sample[start - 1])) start--;
  // Under the header of a single column, “about 2” is an observation and not a second header.
  const belowName = columns.length === 1 && roleOf(sample[start - 2]?.[columns[0]]) === 'units';
  const previous = belowName ? sample[start - 1].join(' ') : '';
  if (/\d/.test(previous) && roleOf(previous) !== 'units') start--;
  return Math.max(start, 0);
}

/** Spaces also split “Resource units”, so of a header that is too long only the telling words are kept. */
function tellingWords(header: string[]): string[] {
  const known = header.slice(0, 100).filter((word) => !['unknown', 'index'].includes(roleOf(word)));
  return known.filter((word, index) => roleOf(word) !== roleOf(known[index - 1]));
}

/** The labels of the columns, from the row above the data or else from a comment there. */
export function findLabels(
  grid: Grid,
  above: Cell[] | undefined,
  rows: Cell[][],
  columns: number[],
): string[] {
  let labels = (above ?? grid.commentHeader ?? []).map(String);
  const roles = labels.map(roleOf);
  if (!above && !roles.some((role) => role === 'units' || role === 'result' || isWeightRole(role))) return [];
  if (!above && labels.some(isNumeral)) return [];

  const width = rows[0].length;
  if (grid.separator === ' ' && labels.length > width) {
    labels = tellingWords(labels);
    if (labels.length !== width) return [];
  }
  // R and pandas print no label over their row numbers. With commas, a longer row may be a split decimal.
  const first = Number(rows[0][0]);
  const numbered = first <= 1 && rows.every((row, index) => Number(row[0]) === first + index);
  if (grid.separator !== ',' && labels.length > 1 && labels.length === width - 1 && numbered) {
    labels = ['', ...labels];
  }
  const labelled = columns.filter((column) => isFilled(labels[column])).length;
  const isTitle = labels.filter(isFilled).length === 1 && columns.length > 1 && isFilled(labels[columns[0]]);
  return labelled === 0 || isTitle ? [] : labels;
}
