import { isKeyRole, isWeightRole, roleOf } from './labels.ts';
import type { Row, Sheet, Value } from './table.ts';
import {
  countNumerals,
  firstFilled,
  isFilled,
  isNumeral,
  numericColumns,
  resemblesNumber,
} from './values.ts';

const MEASURE = /^([-–—]|[([]\D{1,20}[)\]]|[\p{L}%/°]{1,8})$/u;
const MEASURE_SIGN = /^[-–—([]/;

/** pandas heads unnamed columns 0, 1, 2, … after an empty value for its index. */
function isPandasHeader(row: Value[], next: Value[] = []): boolean {
  return (
    isFilled(next[0]) && row.length > 1 && row.every((value, i) => String(value) === (i ? `${i - 1}` : ''))
  );
}

/** A row of words that names the units or the CQI above a number. Whatever precedes it is a preamble. */
function namesKey(row: Value[], next: Value[] = []): boolean {
  const names = row.filter(isFilled).length;
  if (!next.some(resemblesNumber) || row.some(isNumeral) || names < Math.min(countNumerals(next), 2))
    return false;
  return row.some((label, column) => {
    const role = roleOf(label);
    // A log's first report may be missing.
    return isNumeral(next[column]) ? isKeyRole(role) : role === 'cqi' && names > 1;
  });
}

/** A row of measures under the header, such as “–, [%]”. */
export function findMeasureRow(head: Row[]): Row | undefined {
  const index = head.findIndex(({ values }) => values.some(isNumeral)) - 1;
  if (index < 1 || !namesKey(head[index - 1].values, head[index + 1].values)) return undefined;
  const measures = head[index].values.filter(isFilled).map(String);
  const fits =
    measures.every((text) => MEASURE.test(text)) && measures.some((text) => MEASURE_SIGN.test(text));
  return fits ? head[index] : undefined;
}

/** How many of a sheet's first rows are titles and header. */
export function countLeadingRows(head: Row[]): number {
  const rows = head.map(({ values }) => values);
  const named = rows.findIndex(
    (row, i) => namesKey(row, rows[i + 1]) || (!i && isPandasHeader(row, rows[1])),
  );
  const columns = numericColumns(head.slice(named + 1));
  const holdsData = (row: Value[]): boolean => columns.every((column) => isNumeral(row[column]));
  // A lone number above the header is a year or a cell's number, but several are data.
  if (named >= 0 && rows.slice(0, named).filter(holdsData).length < (columns.length > 1 ? 1 : 2))
    return named + 1;

  const needed = Math.min(columns.length, 2);
  let start = rows.findIndex((row) => columns.filter((column) => isNumeral(row[column])).length >= needed);
  // A damaged first row must end in an error, not pass for a title.
  const isDamaged = (row: Value[]): boolean =>
    !isKeyRole(roleOf(firstFilled(row))) && columns.some((column) => resemblesNumber(row[column]));
  while (start > 0 && isDamaged(rows[start - 1])) start--;
  // Under the header of a single column, “about 2” is an observation and not a second header.
  const belowName = columns.length === 1 && roleOf(rows[start - 2]?.[columns[0]]) === 'units';
  const previous = belowName ? rows[start - 1].join(' ') : '';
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
  sheet: Sheet,
  above: Value[] | undefined,
  rows: Row[],
  numeric: number[],
): string[] {
  let labels = (above ?? sheet.commentHeader ?? []).map(String);
  const roles = labels.map(roleOf);
  const telling = roles.some((role) => isKeyRole(role) || isWeightRole(role) || role === 'result');
  if (!above && (!telling || labels.some(isNumeral))) return [];

  const { values } = rows[0];
  if (sheet.separator === ' ' && labels.length > values.length) {
    labels = tellingWords(labels);
    if (labels.length !== values.length) return [];
  }
  // R and pandas print no label over their row numbers. With commas, a longer row may be a split decimal.
  const first = Number(values[0]);
  const numbered = first <= 1 && rows.every((row, index) => Number(row.values[0]) === first + index);
  if (sheet.separator !== ',' && labels.length > 1 && labels.length === values.length - 1 && numbered) {
    labels = ['', ...labels];
  }
  if (!numeric.some((column) => isFilled(labels[column])))
    return numeric.length === 0 || (telling && labels.length > 1) ? labels : [];
  if (labels.filter(isFilled).length > 1 || numeric.length < 2 || !isFilled(labels[numeric[0]]))
    return labels;
  // One label over several columns is a title, except in a tally as pandas prints it.
  const isTally =
    sheet.separator === ' ' && values.length === 2 && isKeyRole(roles[0]) && Number.isInteger(first);
  return isTally ? [labels[0], 'count'] : [];
}
