import { sum } from '../../model/numerics/sums.ts';
import { parseNumeral } from '../numeral.ts';
import { type Asides, type Row, SAMPLE_ROWS } from '../table/table.ts';
import { isFilled } from '../table/values.ts';
import { named } from '../wording.ts';
import { type Column, fault } from './columns.ts';
import { numberReader } from './numbers.ts';
import { looksCumulative } from './series.ts';

/** How far a stated total may be from the sum of rounded weights. */
const TOTAL_TOLERANCE = 0.03;

function lastIsSum(values: number[]): boolean {
  const total = values.at(-1)!;
  return Math.abs(sum(values.slice(0, -1)) - total) <= 1e-9 * total;
}

/** A spreadsheet's sum often stands under the weights with no word beside it, or beside the sum of the keys. */
function endsInBareTotal(key: Column, weights: Column): boolean {
  const rows = key.values.length;
  if (rows < 3 || rows === SAMPLE_ROWS || !lastIsSum(weights.numbers)) return false;
  // Among free weights, or after only two rows as in 1 + 2 = 3, both sums can agree by chance.
  const mayBeSums = [1, 100].includes(weights.numbers[rows - 1]) && rows > 3 && weights.role !== 'count';
  return !isFilled(key.values.at(-1)) || (mayBeSums && lastIsSum(key.numbers));
}

/** A total that disagrees with its rows means that some are missing or misread. */
function checkTotal(column: Column, total: Row, actual: number): void {
  const stated = parseNumeral(total.values[column.index]);
  if (!stated) return;
  const readings = [stated.value, stated.doubt?.asThousands ?? stated.value];
  if (stated.value === 1 || stated.value === 100) readings.push(100 / stated.value);
  if (readings.some((reading) => Math.abs(reading - actual) <= TOTAL_TOLERANCE * reading)) return;
  const cause = `the total is {}, but the rows sum to ${Number(actual.toPrecision(10))}.`;
  throw fault(column, `${cause} Check for missing rows, or remove the total.`, total);
}

/** Refuses a table whose only weights are a running total. */
export function checkNotCumulative(columns: Column[]): void {
  const column = columns.find(({ role, numeric }) => role === 'cumulative' && numeric);
  if (column) throw fault(column, `${named(column)} is cumulative. Give the weight of each row on its own.`);
}

/** The weight of every row, checked. `onRow` is shown each row first, to take its key. */
export function readWeights(
  [key, weights]: Column[],
  quantity: 'probability' | 'count',
  asides: Asides,
  onRow: (row: Row) => void,
): number[] {
  const { table } = key;
  const read = numberReader(quantity, [weights], [key], asides.notes);
  const bareTotal = endsInBareTotal(key, weights) ? table.sample.length - 1 : -1;
  const values: number[] = [];
  let [hasPercent, unsigned, last]: [boolean, Row?, Row?] = [false];
  for (const row of table.rows(asides)) {
    if (values.length === bareTotal) {
      asides.notes.push(`Skipped ${table.place(row, weights.index)}, which holds the total.`);
      continue;
    }
    onRow(row);
    const { value, percent } = read(row);
    if (value < 0) throw fault(weights, `the ${quantity} {} is negative.`, row);
    if (percent) hasPercent = true;
    else if (value > 0) unsigned ??= row;
    values.push(value);
    last = row;
  }

  if (hasPercent && unsigned && Math.abs(sum(values) - 1) > TOTAL_TOLERANCE)
    throw fault(weights, '{} has no % sign, though other rows have one.', unsigned);
  if (asides.total) checkTotal(weights, asides.total, sum(values));
  if (looksCumulative(values) && weights.role !== 'count') {
    const advice = 'Give that of each row on its own, or head the column “Weight” to have them scaled.';
    throw fault(weights, `the probabilities rise to 1, so they look cumulative. ${advice}`, last);
  }
  return values;
}
