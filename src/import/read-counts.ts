import { quote, RelsError } from '../model/error.ts';
import { describeRange, inRange } from '../model/system/range.ts';
import { CQI_COUNT, CQI_COUNT_RANGE, weightsProblem } from '../radio/cqi-tables.ts';

export interface CqiReport {
  /** Of CQI 1–15. */
  counts: number[];
  /** What was left out or assumed, for the user to read. */
  notes: string[];
}

interface Row {
  /** Counted from 1, as the user sees it. */
  line: number;
  cells: string[];
}

/** Counts by CQI, 0 included. */
type Counts = Map<number, number>;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const CQI_LABEL = /^cqi[ _]?(?=\d)/i;
const LAYOUTS =
  'Give 15 counts in one row or column (16 if they start at CQI 0), or “CQI, count” on each line.';

function refuse(line: number, cause: string): never {
  throw new RelsError('counts', `Line ${line}: ${cause}`);
}

/** Splits on the strongest separator present, so that a comma inside a spreadsheet's cell is not taken for one. */
function splitLine(text: string, line: number): Row {
  const separator = ['\t', ';', ':', ','].find((mark) => text.includes(mark));
  if (separator === ',' && /\d, /.test(text) && /\d,\d/.test(text)) {
    refuse(
      line,
      'some commas may be inside numbers. Remove thousands separators, and write decimals with a point.',
    );
  }
  const cells = text
    .replace(/\bcqi (?=\d)/gi, 'CQI')
    .split(separator ?? /\s+/)
    .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  while (cells.at(-1) === '') cells.pop();
  return { line, cells };
}

function readCount(cell: string, line: number): number {
  if (cell === '') refuse(line, 'a value is missing. Write 0 for a CQI that has no reports.');
  if (/^\d+(,\d+)+$/.test(cell) || /^0\d\d$/.test(cell)) {
    refuse(
      line,
      `${quote(cell)} is ambiguous. Remove thousands separators, and write decimals with a point.`,
    );
  }
  if (!NUMBER.test(cell)) refuse(line, `${quote(cell)} is not a number.`);
  const count = Number(cell);
  if (!inRange(count, CQI_COUNT_RANGE))
    refuse(line, `${describeRange({ ...CQI_COUNT_RANGE, label: 'a count' })}, not ${cell}.`);
  return count;
}

function readCqi(cell: string, line: number): number {
  const digits = cell.replace(CQI_LABEL, '');
  if (!/^\d+$/.test(digits) || Number(digits) > CQI_COUNT) {
    refuse(line, `a CQI must be a whole number from 0 to 15, not ${quote(cell)}.`);
  }
  return Number(digits);
}

function readPairs(rows: Row[]): Counts {
  const counts: Counts = new Map();
  for (const { line, cells } of rows) {
    const cqi = readCqi(cells[0], line);
    if (counts.has(cqi)) {
      refuse(
        line,
        `CQI ${cqi} is listed twice. If these are single counts, write them without commas or spaces.`,
      );
    }
    counts.set(cqi, readCount(cells[1], line));
  }
  return counts;
}

function readList(rows: Row[]): Counts {
  const values = rows.flatMap(({ line, cells }) => cells.map((cell) => readCount(cell, line)));
  if (values.length !== CQI_COUNT && values.length !== CQI_COUNT + 1) {
    const found = values.length === 1 ? '1 value' : `${values.length} values`;
    refuse(rows[rows.length - 1].line, `the list ends after ${found}. ${LAYOUTS}`);
  }
  const firstCqi = CQI_COUNT + 1 - values.length;
  return new Map(values.map((count, i) => [firstCqi + i, count]));
}

/** A row of CQIs above a row of their counts, as pairs. */
function transpose([cqis, counts]: Row[]): Row[] {
  if (counts.cells.length !== cqis.cells.length) {
    refuse(counts.line, `${counts.cells.length} counts stand under ${cqis.cells.length} CQIs.`);
  }
  return cqis.cells.map((cqi, i) => ({ line: counts.line, cells: [cqi, counts.cells[i]] }));
}

/** Whether a row names CQIs in rising order, as “1 2 3 …” or “CQI0, CQI1, …”. */
function namesCqis({ cells }: Row): boolean {
  const numbers = cells.map((cell) => Number(cell.replace(CQI_LABEL, '')));
  return cells.length > 2 && numbers[0] <= 1 && numbers.every((cqi, i) => cqi === numbers[0] + i);
}

function readRows(all: Row[]): Counts {
  if (
    all.length === 2 &&
    namesCqis(all[0]) &&
    (all[0].cells.length >= CQI_COUNT || CQI_LABEL.test(all[0].cells[0]))
  ) {
    return readPairs(transpose(all));
  }
  const header = all[0].cells.every((cell) => !/^[\d.+-]/.test(cell)) ? all[0] : null;
  const rows = header ? all.slice(1) : all;
  if (rows.length === 0) refuse(all[0].line, `there are no numbers. ${LAYOUTS}`);

  const width = rows[0].cells.length;
  if (rows.length === 1 && width !== 2) return readList(rows);
  if (width > 2) refuse(rows[0].line, `${width} values are followed by more lines. ${LAYOUTS}`);
  const odd = rows.find((row) => row.cells.length !== width);
  if (odd)
    refuse(
      odd.line,
      `expected ${width === 1 ? 'one count' : 'a CQI and its count'}, as on line ${rows[0].line}.`,
    );
  if (width === 1) return readList(rows);

  const countFirst = header !== null && /^cqi$/i.test(header.cells[1] ?? '');
  return readPairs(countFirst ? rows.map(({ line, cells }) => ({ line, cells: cells.toReversed() })) : rows);
}

/**
 * Reads pasted CQI counts: 15 in a row or column, 16 that start at CQI 0, or “CQI, count” pairs in any order,
 * each with an optional header. Throws a RelsError that names the line of anything wrong or ambiguous.
 */
export function readCqiReport(text: string): CqiReport {
  if (typeof text !== 'string') throw new RelsError('counts', `The counts must be text, not ${quote(text)}.`);
  const rows = text
    .split(/\r\n?|\n/)
    // A leading tab is kept: it marks an empty first cell, and dropping it would shift every CQI.
    .map((line, i) => splitLine(line.replace(/^[^\S\t]+/, ''), i + 1))
    .filter((row) => row.cells.length > 0);
  if (rows.length === 0) throw new RelsError('counts', `There is nothing to read. ${LAYOUTS}`);

  const byCqi = readRows(rows);
  const cqis = Array.from({ length: CQI_COUNT }, (_, i) => i + 1);
  const counts = cqis.map((cqi) => byCqi.get(cqi) ?? 0);
  const problem = weightsProblem(counts, 'count');
  if (problem) throw new RelsError('counts', problem);

  const notes: string[] = [];
  const outOfRange = byCqi.get(0);
  if (outOfRange !== undefined) {
    const share = outOfRange / counts.reduce((sum, count) => sum + count, outOfRange);
    const percent = Number((100 * share).toPrecision(3));
    notes.push(
      `The counts include CQI 0, which means out of range. Its ${percent}% of the reports are left out.`,
    );
  }
  const missing = cqis.filter((cqi) => !byCqi.has(cqi));
  if (missing.length > 0) notes.push(`Not listed, and taken as 0: CQI ${missing.join(', ')}.`);
  return { counts, notes };
}
