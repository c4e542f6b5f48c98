// Counts come as a bare list, as a row for each CQI, or as a column for each.
import { quote } from '../../model/error.ts';
import { sum } from '../../model/numerics/sums.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { checkComputed, type Column, fault } from '../columns/columns.ts';
import { numberReader } from '../columns/numbers.ts';
import { readWeights } from '../columns/read-weights.ts';
import { looksCumulative } from '../columns/series.ts';
import { refusal } from '../refusal.ts';
import type { Asides } from '../table/table.ts';
import { isMissing } from '../table/values.ts';
import { counted, named } from '../wording.ts';
import { type Bin, familiesOf, type Family } from './families.ts';
import { NO_RANK, parseRank, Tally } from './rank.ts';
import { checkRowCount, isCqi, type Measurements, noCounts, NOT_CQI } from './reading.ts';

export const LAYOUTS =
  'Give 15 counts in one row or column (16 if they start at CQI 0), or “CQI, count” on each line.';

function measurements(
  bins: Bin[],
  weights: number[],
  rows: number,
  notes: string[],
  rankColumn?: Column,
): Measurements {
  const tally = new Tally();
  bins.forEach(({ cqi, rank }, i) => tally.add(cqi, rank, weights[i]));
  return {
    counts: tally.counts,
    byRank: tally.byRank(),
    log: null,
    notes: [...notes, ...tally.notes(rankColumn ? named(rankColumn) : 'the counters’ names')],
    rows,
    listed: new Set(bins.map(({ cqi }) => cqi)),
  };
}

const keyOf = ({ cqi, rank }: Bin): string => `${cqi} ${rank}`;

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
  const bins = noCounts().map((_, cqi) => ({ cqi, rank: NO_RANK }));
  return measurements(bins.slice(-rows), weights, rows, asides.notes);
}

/** A row for each CQI, given as a number or in a counter's name. The rows of several cells or periods are summed. */
export function readPairs(key: Column, weights: Column, rankColumn?: Column): Measurements {
  const asides: Asides = { notes: [] };
  const readNumber = numberReader('CQI', [key], [weights], asides.notes);
  const family = key.namesCounters ? familiesOf([...new Set(key.values)])[0] : undefined;
  const bins: Bin[] = [];
  const counts = readWeights([key, weights], 'count', asides, (row) => {
    const bin = family
      ? family.bins.get(row.values[key.index])
      : { cqi: readNumber(row).value, rank: NO_RANK };
    if (!bin) throw fault(key, `{} is not one of ${quote(family!.pattern)}.`, row);
    if (!isCqi(bin.cqi)) throw fault(key, NOT_CQI, row);
    if (rankColumn) checkComputed([rankColumn], row);
    checkRowCount(bins.push(rankColumn ? { ...bin, rank: parseRank(row.values[rankColumn.index]) } : bin));
  });
  const choseColumns = key.table.numeric.length > 2 || (key.label === '' && key.index > weights.index);
  if (choseColumns)
    asides.notes.unshift(`Took the CQIs from ${named(key)} and their counts from ${named(weights)}.`);
  if (new Set(bins.map(keyOf)).size < bins.length) asides.notes.push('Summed the rows that repeat a CQI.');
  return { ...measurements(bins, counts, bins.length, asides.notes, rankColumn), choseColumns };
}

/** A column for each CQI, summed over the rows. */
export function readCounters(columns: Column[], { pattern, bins: byLabel }: Family): Measurements {
  const counters = columns.filter(({ label }) => byLabel.has(label));
  const bins = counters.map(({ label }) => byLabel.get(label)!);
  const keys = bins.map(keyOf);
  const wrong = counters.find((_, i) => !isCqi(bins[i].cqi) || keys.indexOf(keys[i]) < i);
  if (wrong) throw refusal(`The column ${quote(wrong.label)} repeats a CQI, or is not for one from 0 to 15.`);

  const asides: Asides = { notes: [] };
  const read = numberReader('count', counters, [], asides.notes);
  const sums = bins.map(() => 0);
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
  const found = measurements(bins, sums, rows, asides.notes);
  const means = [...found.listed!].sort((a, b) => a - b).map((cqi) => found.counts[cqi] / rows);
  if (counters.some(({ role }) => role === 'cumulative') || looksCumulative(means))
    throw refusal(`The columns ${quote(pattern)} are cumulative. Give the count of each CQI on its own.`);
  return found;
}
