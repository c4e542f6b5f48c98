import { quote } from '../../model/error.ts';
import { MAX_COLUMNS } from '../limits.ts';
import { noRows, refusalAt, tooLarge } from '../refusal.ts';
import { tableAcross } from './across.ts';
import { countLeadingRows, findLabels, findMeasureRow } from './header.ts';
import { isCqiLabel, isStatisticLabel, isTotalLabel } from './labels.ts';
import {
  type Asides,
  firstRows,
  LAYOUT_ROWS,
  type Row,
  type Sheet,
  type Table,
  type Value,
  withSample,
} from './table.ts';
import {
  countNumerals,
  firstFilled,
  isFilled,
  isNumeral,
  numericColumns,
  resemblesNumber,
} from './values.ts';

/** Where a table lies on its sheet. */
interface Layout {
  /** How many of the sheet's rows precede the data. */
  start: number;
  header?: Value[];
  /** The rows above the data that hold numbers. */
  preamble: Row[];
}

/** A console's message among the rows of a trace: it has more words than numbers, and does not fit the header. */
function isMessage(values: Value[], header: Value[] = []): boolean {
  if (values.length === header.length || !header.some(isCqiLabel) || values.some(isCqiLabel)) return false;
  return (values.join(' ').match(/(?<!\S)\p{L}{2}/gu)?.length ?? 0) > countNumerals(values);
}

/** Sets the data rows apart from the repeated headers, totals and remarks among and below them. */
function* dataRows(sheet: Sheet, layout: Layout, columns: number[], asides: Asides): Generator<Row> {
  let [firstSkipped] = layout.preamble;
  let skipped = layout.preamble.length;
  const skip = (row: Row): void => {
    firstSkipped ??= row;
    skipped++;
  };
  /** Rows that are part of the table only if data follows them. */
  const held: Row[] = [];
  let index = 0;
  for (const row of sheet.rows()) {
    if (index++ < layout.start) continue;
    const { values } = row;
    const lead = firstFilled(values);
    const holdsData = columns.some((column) => resemblesNumber(values[column]));
    const isSummary = holdsData && (isTotalLabel(lead) || isStatisticLabel(lead));
    // In a column of names, “Average” or “All” may be a class of customers like any other.
    const complete = isSummary && columns.every((column) => isNumeral(values[column]));
    if (layout.header?.every((label, column) => label === (values[column] ?? ''))) {
      asides.repeatedHeader ??= sheet.place(row.position);
      if (!held.some(({ values }) => values.some(resemblesNumber))) held.splice(0).forEach(skip);
    } else if (isSummary && !complete && isTotalLabel(lead)) {
      asides.total = row;
    } else if (isSummary && !complete) {
      asides.statistic = row;
      skip(row);
    } else if (
      !columns.some((column) => isFilled(values[column])) ||
      (sheet.separator === ' ' && isMessage(values, layout.header)) ||
      // Excel's histogram tool ends its table with an open class, which is harmless while empty.
      (lead === 'More' && Number(values[columns[1]] || NaN) === 0)
    ) {
      skip(row);
    } else {
      if (held.length > 0 && (holdsData || held.length === LAYOUT_ROWS)) yield* held.splice(0);
      if (holdsData && !(isSummary && isTotalLabel(lead))) yield row;
      else held.push(row);
    }
  }
  for (const row of held) {
    if (columns.some((column) => isNumeral(row.values[column]))) asides.total = row;
    else skip(row);
  }
  if (skipped > 0) {
    const text = quote(firstSkipped.values.filter(isFilled).join(' '));
    const others = skipped > 1 ? ` and ${skipped - 1} more outside the table` : '';
    asides.notes.push(`Skipped ${sheet.place(firstSkipped.position)} (${text})${others}.`);
  }
}

/** A comma or a space inside a value splits it, and what then stands in each column would still read as a number. */
function* checkWidths(sheet: Sheet, rows: Iterable<Row>, width: number): Generator<Row> {
  for (const row of rows) {
    if (isNumeral(row.values[width])) {
      throw refusalAt(
        sheet.place(row.position),
        `${quote(row.values.join(sheet.separator))} has more cells than the table has columns. ` +
          'If a value contains the separator, put it in quotes or separate the cells with semicolons.',
      );
    }
    yield row;
  }
}

function tableDown(sheet: Sheet, head: Row[]): Table {
  if (head.some(({ values }) => values.length > MAX_COLUMNS)) {
    throw tooLarge('The table has more than 2,000 columns. Keep only those that are needed.');
  }
  const measures = findMeasureRow(head);
  const rest = head.filter((row) => row !== measures);
  const leading = countLeadingRows(rest);
  const numeric = numericColumns(
    rest.slice(leading).filter(({ values }) => !isTotalLabel(firstFilled(values))),
  );
  if (leading >= rest.length || (numeric.length === 0 && leading === 0)) throw noRows();
  const layout: Layout = {
    start: head.indexOf(rest[leading]),
    header: rest[leading - 1]?.values,
    preamble: rest.slice(0, Math.max(leading - 1, 0)).filter(({ values }) => values.some(isNumeral)),
  };
  // A log may start with nothing but missing reports.
  const columns = numeric.length > 0 ? numeric : [...layout.header!.keys()];
  const body = firstRows(dataRows(sheet, layout, columns, { notes: [] }), LAYOUT_ROWS);
  if (body.length === 0) throw noRows();

  const labels = findLabels(sheet, layout.header, body, numeric);
  const width = labels.length > 0 ? labels.findLastIndex(isFilled) + 1 : columns.at(-1)! + 1;
  return withSample({
    labels,
    numeric,
    rows(asides, wanted) {
      if (measures) asides.notes.push(`Skipped ${sheet.place(measures.position)}, a second header row.`);
      const all = wanted === undefined || columns.includes(wanted) ? columns : [wanted, ...columns];
      const rows = dataRows(sheet, layout, all, asides);
      return sheet.separator === ',' || sheet.separator === ' ' ? checkWidths(sheet, rows, width) : rows;
    },
    place: (row) => sheet.place(row.position),
    separator: sheet.separator,
  });
}

export function findTable(sheet: Sheet): Table {
  const head = firstRows(sheet.rows(), LAYOUT_ROWS);
  return (head.length < LAYOUT_ROWS ? tableAcross(sheet, head) : undefined) ?? tableDown(sheet, head);
}
