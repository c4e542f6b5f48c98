import { quote } from '../model/error.ts';
import { countLeadingRows, findLabels } from './header.ts';
import { isStatisticLabel, isTotalLabel } from './labels.ts';
import { isNumeral, resemblesNumber } from './numeral.ts';
import { noRows, refusalAt } from './refusal.ts';
import { firstFilled, isFilled, numericColumns, SAMPLE_ROWS } from './rows.ts';
import type { Cell, DataTable, Grid } from './types.ts';

/** A comma or a space inside a number splits it, and the first piece alone would read as a valid number. */
function checkNoSplitNumbers({ rows, columns, labels, separator, place }: DataTable): void {
  if (separator !== ',' && separator !== ' ') return;
  const width = labels.length > 0 ? labels.findLastIndex(isFilled) + 1 : columns.at(-1)! + 1;
  const index = rows.findIndex((row) => row.length > width && isNumeral(row[width]));
  if (index >= 0) {
    throw refusalAt(
      place(index, width),
      `${quote(rows[index].join(separator))} has more cells than the table has columns. ` +
        'If a number contains the separator, put it in quotes or separate the cells with semicolons.',
    );
  }
  if (separator === ',' && rows.length > 1 && rows.every((row) => row.length === 2 && row[0] === '0')) {
    throw refusalAt(
      place(0, 0),
      `${quote(rows[0].join())} looks like a probability with a decimal comma. A column of units is needed too.`,
    );
  }
}

function describeSkipped(grid: Grid, skipped: number[]): string[] {
  if (skipped.length === 0) return [];
  const text = quote(grid.rows[skipped[0]].filter(isFilled).join(' '));
  const others = skipped.length > 1 ? ` and ${skipped.length - 1} more outside the table` : '';
  return [`Skipped ${grid.place(skipped[0], 0)} (${text})${others}.`];
}

/** Sets the data rows apart from the titles, header, totals and remarks around them. */
export function readDown(grid: Grid, filled: number[]): DataTable {
  const cellsOf = (indices: number[]): Cell[][] => indices.map((index) => grid.rows[index]);
  const start = countLeadingRows(cellsOf(filled.slice(0, SAMPLE_ROWS)));
  const sample = cellsOf(filled.slice(start, start + SAMPLE_ROWS));
  const columns = numericColumns(sample.filter((row) => !isTotalLabel(firstFilled(row))));
  if (columns.length === 0) throw noRows();

  const above = start > 0 ? grid.rows[filled[start - 1]] : undefined;
  const headerText = above?.join('\n');
  const isData = (row: Cell[]): boolean => columns.some((column) => resemblesNumber(row[column]));
  const last = filled.findLastIndex((index) => isData(grid.rows[index]));

  const body: number[] = [];
  const skipped = filled.slice(0, Math.max(start - 1, 0)).filter((index) => grid.rows[index].some(isNumeral));
  const totals: DataTable['totals'] = [];
  let repeatedHeader: string | undefined;
  for (let position = start; position < filled.length; position++) {
    const index = filled[position];
    const row = grid.rows[index];
    const lead = firstFilled(row);
    if (isNumeral(lead) && isFilled(row[columns[0]])) {
      body.push(index);
      continue;
    }
    // In a column of names, “Average” or “All” may be a class of customers like any other.
    const complete = columns.every((column) => isNumeral(row[column]));
    if (row.join('\n') === headerText) {
      repeatedHeader ??= grid.place(index, 0);
    } else if (isTotalLabel(lead) && isData(row) && (!complete || position === last)) {
      totals.push({ cells: row, place: grid.place(index, 0) });
    } else if (
      position > last ||
      !columns.some((column) => isFilled(row[column])) ||
      (isStatisticLabel(lead) && isData(row) && !complete) ||
      // Excel's histogram tool ends its table with an open class, which is harmless while empty.
      (lead === 'More' && Number(row[columns[1]] || NaN) === 0)
    ) {
      skipped.push(index);
    } else {
      body.push(index);
    }
  }
  if (body.length === 0) throw noRows();

  const rows = cellsOf(body);
  const table: DataTable = {
    rows,
    place: (row, column) => grid.place(body[row], column),
    separator: grid.separator,
    labels: findLabels(grid, above, rows, columns),
    columns,
    totals,
    repeatedHeader,
    notes: describeSkipped(grid, skipped),
  };
  checkNoSplitNumbers(table);
  return table;
}
