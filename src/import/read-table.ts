import { quote } from '../model/error.ts';
import { UNITS_RANGE } from '../model/system/demand.ts';
import { describeRange, inRange } from '../model/system/range.ts';
import { chooseColumns } from './choose-columns.ts';
import { parseColumn, type ParsedColumn, provenDecimalMark, settleDoubts } from './column-values.ts';
import { roleOf } from './labels.ts';
import { parseNumeral } from './numeral.ts';
import { refusalAt } from './refusal.ts';
import { isFilled } from './rows.ts';
import { looksCumulative, sum, sumsToWhole } from './series.ts';
import { fromObservations, fromWeights } from './tally.ts';
import type { DataTable, DemandReading } from './types.ts';

/** How far a stated total may be from the sum of rounded weights. */
const TOTAL_TOLERANCE = 0.03;

function valuesOf(table: DataTable, { index, spellings }: ParsedColumn): number[] {
  return table.rows.map((row) => spellings.get(row[index])!.value);
}

function checkUnits(table: DataTable, { index, spellings }: ParsedColumn): void {
  for (const [cell, { value, percent, firstRow }] of spellings) {
    if (percent || !inRange(value, UNITS_RANGE)) {
      const rule = describeRange({ ...UNITS_RANGE, label: 'units' });
      throw refusalAt(table.place(firstRow, index), `${rule}, not ${quote(cell)}.`);
    }
  }
}

function checkWeights(table: DataTable, { index, spellings }: ParsedColumn, values: number[]): void {
  const hasPercent = [...spellings.values()].some(({ percent }) => percent);
  const mixedSigns = hasPercent && Math.abs(sum(values) - 1) > TOTAL_TOLERANCE;
  for (const [cell, { value, percent, firstRow }] of spellings) {
    if (value < 0)
      throw refusalAt(table.place(firstRow, index), `the probability ${quote(cell)} is negative.`);
    if (mixedSigns && !percent && value > 0) {
      throw refusalAt(
        table.place(firstRow, index),
        `${quote(cell)} has no % sign, though other rows have one.`,
      );
    }
  }
}

/** A total that disagrees with its rows means that some are missing or misread. */
function checkTotal(table: DataTable, column: number, values: number[]): void {
  const total = table.totals.at(-1);
  const stated = parseNumeral(total?.cells[column]);
  if (!total || !stated) return;
  const actual = sum(values);
  const readings = [stated.value, stated.doubt?.asThousands ?? stated.value];
  if (stated.value === 1 || stated.value === 100) readings.push(100 / stated.value);
  if (readings.some((reading) => Math.abs(reading - actual) <= TOTAL_TOLERANCE * reading)) return;
  throw refusalAt(
    total.place,
    `the total is ${quote(total.cells[column])}, but the rows sum to ${Number(actual.toPrecision(10))}. ` +
      'Check for missing rows, or remove the total.',
  );
}

function lastIsSum(values: number[]): boolean {
  const total = values.at(-1)!;
  return Math.abs(sum(values.slice(0, -1)) - total) <= 1e-9 * total;
}

/** A spreadsheet's sum often stands under the weights with no word beside it, or beside the sum of the sizes. */
function withoutBareTotal(table: DataTable, units: number, weights: number): DataTable {
  const last = table.rows.length - 1;
  const valuesIn = (column: number): number[] =>
    table.rows.map((row) => parseNumeral(row[column])?.value ?? NaN);
  if (last < 2) return table;
  const isWhole = [1, 100].includes(parseNumeral(table.rows[last][weights])?.value ?? NaN);
  // Among free weights, or after only two rows as in 1 + 2 = 3, both sums can agree by chance.
  const mayBeSums = isWhole && last > 2 && roleOf(table.labels[weights]) !== 'count';
  const hasSize = isFilled(table.rows[last][units]) && !(mayBeSums && lastIsSum(valuesIn(units)));
  if (hasSize || !lastIsSum(valuesIn(weights))) return table;
  const note = `Skipped ${table.place(last, weights)}, which holds the total.`;
  return { ...table, rows: table.rows.slice(0, -1), notes: [...table.notes, note] };
}

function readWeighted(table: DataTable, units: ParsedColumn, weights: ParsedColumn): DemandReading {
  const sizes = valuesOf(table, units);
  const values = valuesOf(table, weights);
  checkWeights(table, weights, values);
  checkTotal(table, weights.index, values);
  if (table.repeatedHeader && new Set(sizes).size < sizes.length && !sumsToWhole(values)) {
    throw refusalAt(table.repeatedHeader, 'a second table starts here, with the same sizes. Keep only one.');
  }
  const reading = fromWeights(sizes, values);
  if (looksCumulative(values) && roleOf(table.labels[weights.index]) !== 'count') {
    throw refusalAt(
      table.place(values.length - 1, weights.index),
      'the probabilities rise to 1, so they look cumulative. Give the probability of each size on its own, ' +
        'or head the column “Weight” to have them scaled.',
    );
  }
  return reading;
}

export function readTable(found: DataTable): DemandReading {
  const choice = chooseColumns(found);
  const table = choice.weights === undefined ? found : withoutBareTotal(found, choice.units, choice.weights);
  const units = parseColumn(table, choice.units, 'units');
  const weights =
    choice.weights === undefined ? undefined : parseColumn(table, choice.weights, 'probability');

  const columns = weights ? [units, weights] : [units];
  const decimalMark = provenDecimalMark(columns);
  const markNotes = columns.flatMap((column) => settleDoubts(table, column, decimalMark));
  checkUnits(table, units);

  const { demand, notes } = weights
    ? readWeighted(table, units, weights)
    : fromObservations([...units.spellings.values()]);
  return { demand, notes: [...table.notes, ...choice.notes, ...markNotes, ...notes] };
}
