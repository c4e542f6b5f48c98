// Counts come as a bare list, as a row for each CQI, or as a column for each.
import { quote } from '../../model/error.ts';
import { sum } from '../../model/numerics/sums.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { type Column, fault } from '../columns/columns.ts';
import { numberReader } from '../columns/numbers.ts';
import { readWeights } from '../columns/read-weights.ts';
import { looksCumulative } from '../columns/series.ts';
import { refusal } from '../refusal.ts';
import { isCqiCounter } from '../table/labels.ts';
import type { Asides, Value } from '../table/table.ts';
import { isMissing } from '../table/values.ts';
import { counted, named } from '../wording.ts';
import { checkRowCount, type Measurements, noCounts } from './reading.ts';

/** Counters whose names differ in one number alone. `pattern` has # in its place. */
export interface Family {
  pattern: string;
  /** The CQI of each name. */
  cqis: Map<Value, number>;
}

export const LAYOUTS =
  'Give 15 counts in one row or column (16 if they start at CQI 0), or “CQI, count” on each line.';

/** The largest families among these names. A name may hold other numbers too, as “CQI.CODE0.DL.7” does. */
export function familiesOf(names: Value[]): Family[] {
  const byPattern = new Map<string, Family['cqis']>();
  for (const name of names.filter(isCqiCounter) as string[]) {
    for (const { 0: digits, index } of name.matchAll(/\d+/g)) {
      const pattern = `${name.slice(0, index)}#${name.slice(index + digits.length)}`;
      byPattern.set(pattern, (byPattern.get(pattern) ?? new Map()).set(name, Number(digits)));
    }
  }
  const families = [...byPattern].map(([pattern, cqis]) => ({ pattern, cqis }));
  const covers = (larger: Family, { cqis }: Family): boolean =>
    larger.cqis.size > cqis.size && [...cqis.keys()].some((name) => larger.cqis.has(name));
  return families.filter((family) => !families.some((other) => covers(other, family)));
}

export function isCqi(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= CQI_COUNT;
}

export const NOT_CQI = 'a CQI must be a whole number from 0 to 15, not {}.';

function measurements(cqis: number[], weights: number[], rows: number, notes: string[]): Measurements {
  const counts = noCounts();
  cqis.forEach((cqi, i) => (counts[cqi] += weights[i]));
  return { counts, log: null, notes, rows, listed: new Set(cqis) };
}

/** In a bare list a CQI is known only by its position, so nothing may shift: no gap, and no number split in two. */
function checkPositions(column: Column): void {
  const { sample, across, separator, labels } = column.table;
  const steps = sample.slice(1).map((row, i) => row.position - sample[i].position);
  const gap = steps.findIndex((step) => step > Math.min(...steps));
  const lacksFirst = across && separator && labels.length === 0 && sample[0].position === 2;
  if (gap >= 0 || (lacksFirst && sample.length === CQI_COUNT)) {
    const empty = across ? sample[0] : { ...sample[gap], position: sample[gap].position + 1 };
    throw fault(column, 'a value is missing, as a cell is empty. Write 0 for a CQI without reports.', empty);
  }
  const { text = '' } = sample[0];
  const mixesCommas = separator === ',' && /\d, /.test(text) && /\d,\d/.test(text);
  if (across && (mixesCommas || column.values.some((value) => /^0\d\d$/.test(String(value)))))
    throw fault(column, 'some separators may be inside numbers. Remove the thousands marks.');
}

/** 15 counts, or 16 that start at CQI 0. */
export function readList(column: Column): Measurements {
  checkPositions(column);
  const asides: Asides = { notes: [] };
  let rows = 0;
  const weights = readWeights([column, column], 'count', asides, () => checkRowCount(++rows));
  const last = column.table.sample.at(-1);
  if (rows !== CQI_COUNT && rows !== CQI_COUNT + 1)
    throw fault(column, `the list ends after ${counted(rows, 'value')}. ${LAYOUTS}`, last);
  // A sum under 15 counts would pass for the count of CQI 15, and shift all the others.
  if (rows > CQI_COUNT && weights[CQI_COUNT] > 0 && sum(weights) === 2 * weights[CQI_COUNT]) {
    const advice = 'Remove it if it is a total, or write each CQI beside its count.';
    throw fault(column, `the last of the 16 values is the sum of the others. ${advice}`, last);
  }
  return measurements([...noCounts().keys()].slice(-rows), weights, rows, asides.notes);
}

/** A row for each CQI, given as a number or in a counter's name. The rows of several cells or periods are summed. */
export function readPairs(key: Column, weights: Column): Measurements {
  const asides: Asides = { notes: [] };
  const readNumber = numberReader('CQI', [key], [weights], asides.notes);
  const family = key.namesCounters ? familiesOf([...new Set(key.values)])[0] : undefined;
  const cqis: number[] = [];
  const counts = readWeights([key, weights], 'count', asides, (row) => {
    const cqi = family ? family.cqis.get(row.values[key.index]) : readNumber(row).value;
    if (cqi === undefined) throw fault(key, `{} is not one of ${quote(family!.pattern)}.`, row);
    if (!isCqi(cqi)) throw fault(key, NOT_CQI, row);
    checkRowCount(cqis.push(cqi));
  });
  const choseColumns = key.table.numeric.length > 2 || (key.label === '' && key.index > weights.index);
  if (choseColumns)
    asides.notes.unshift(`Took the CQIs from ${named(key)} and their counts from ${named(weights)}.`);
  if (new Set(cqis).size < cqis.length) asides.notes.push('Summed the rows that repeat a CQI.');
  return { ...measurements(cqis, counts, cqis.length, asides.notes), choseColumns };
}

/** A column for each CQI, summed over the rows. */
export function readCounters(columns: Column[], { pattern, cqis: byLabel }: Family): Measurements {
  const counters = columns.filter(({ label }) => byLabel.has(label));
  const cqis = counters.map(({ label }) => byLabel.get(label)!);
  const wrong = counters.find((_, i) => !isCqi(cqis[i]) || cqis.indexOf(cqis[i]) < i);
  if (wrong) throw refusal(`The column ${quote(wrong.label)} repeats a CQI, or is not for one from 0 to 15.`);

  const asides: Asides = { notes: [] };
  const read = numberReader('count', counters, [], asides.notes);
  const sums = cqis.map(() => 0);
  let [rows, missing] = [0, 0];
  for (const row of columns[0].table.rows(asides)) {
    checkRowCount(++rows);
    for (const [i, column] of counters.entries()) {
      const count = isMissing(row.values[column.index]) ? void missing++ : read(row, column).value;
      if (count! < 0) throw fault(column, `the count of ${quote(column.label)} is negative.`, row);
      sums[i] += count ?? 0;
    }
  }
  const summed = `Summed the ${counters.length} columns ${quote(pattern)} over ${counted(rows, 'row')}.`;
  if (rows > 1 || counters.length < columns.length) asides.notes.unshift(summed);
  if (missing > 0) asides.notes.push(`Took ${counted(missing, 'missing count')} as 0.`);
  const found = measurements(cqis, sums, rows, asides.notes);
  const means = cqis.toSorted((a, b) => a - b).map((cqi) => found.counts[cqi] / rows);
  if (counters.some(({ role }) => role === 'cumulative') || looksCumulative(means))
    throw refusal(`The columns ${quote(pattern)} are cumulative. Give the count of each CQI on its own.`);
  return found;
}
