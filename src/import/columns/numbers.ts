import { quote } from '../../model/error.ts';
import { type Mark, type Numeral, parseNumeral } from '../numeral.ts';
import type { Row, Value } from '../table/table.ts';
import { isFilled } from '../table/values.ts';
import { type Column, fault } from './columns.ts';
import { sumsToWhole } from './series.ts';

/** What a message calls the values of a column. */
export type Quantity = 'units' | 'CQI' | 'probability' | 'count';

/** The decimal mark that the unambiguous numbers agree on, if any. */
export function provenDecimalMark(values: Value[]): Mark | undefined {
  const marks = new Set(values.flatMap((value) => parseNumeral(value)?.decimalMark ?? []));
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Whether `mark` parts thousands among these values, judged without the help of any unambiguous number. */
function partsThousands(
  column: Column,
  quantity: Quantity,
  values: Value[],
  mark: Mark,
): boolean | undefined {
  const numerals = values.flatMap((value) => parseNumeral(value) ?? []);
  if (numerals.some(({ doubt }) => doubt && doubt.mark !== mark)) return undefined;
  const allDoubtful = numerals.every(({ doubt, value }) => doubt || value === 0);
  // A format that pads 1.2 to 1.200 would have padded its neighbour 500 too.
  const padded = values.some((value) => String(value).endsWith('0') && parseNumeral(value)?.doubt);
  const grouped = !allDoubtful && (padded || (mark === ',' && column.table.separator === ','));
  if (quantity === 'CQI') return false;
  if (quantity === 'units') {
    if (mark === ',') return grouped || undefined;
    return allDoubtful && numerals.every(({ value }) => Number.isInteger(value)) ? false : undefined;
  }
  if (column.role === 'count' && !/weight|erl|offered|load|intensity/i.test(column.label)) return true;
  if (sumsToWhole(numerals.map(({ value }) => value))) return false;
  // If every weight has the mark, both readings give the same distribution.
  return allDoubtful ? mark === ',' : grouped || undefined;
}

/**
 * A function that gives the number in one of `columns` of a row, or refuses. It settles what a spelling such as 1,234
 * means by the first rows of those columns, and of the `others` that are read with them.
 */
export function numberReader(
  quantity: Quantity,
  columns: Column[],
  others: Column[],
  notes: string[],
): (row: Row, column?: Column) => Numeral {
  const thousands = new Map<Mark, boolean>();
  const sample = columns.flatMap(({ values }) => values);
  return (row, column = columns[0]) => {
    const written = row.values[column.index];
    const numeral = parseNumeral(written);
    if (!isFilled(written)) throw fault(column, `the cell for the ${quantity} is empty.`, row);
    if (!numeral || !Number.isFinite(numeral.value))
      throw fault(column, `the cell for the ${quantity} is {}, which is not a number.`, row);
    if (!numeral.doubt) return numeral;

    const { mark, asThousands } = numeral.doubt;
    if (!thousands.has(mark)) {
      const place = column.table.place(row, column.index);
      const proven = provenDecimalMark([...sample, ...others.flatMap(({ values }) => values)]);
      const values = sample.includes(written) ? sample : [...sample, written];
      const parts = proven ? mark !== proven : partsThousands(column, quantity, values, mark);
      if (parts === undefined) {
        const advice = 'Write it without a thousands mark, or with a fourth decimal.';
        throw fault(column, `{} could mean ${asThousands} or ${numeral.value}. ${advice}`, row);
      }
      if (parts) notes.push(`Read ${quote(written)} (${place}) as ${asThousands}.`);
      thousands.set(mark, parts);
    }
    return thousands.get(mark) ? { value: asThousands } : numeral;
  };
}
