// Counters come in several shapes. Each is turned into the usual one, with a column for each CQI.
import { sum } from '../../model/numerics/sums.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { type Column, columnsOf, fault } from '../columns/columns.ts';
import { numbersRows } from '../columns/series.ts';
import { parseNumeral } from '../numeral.ts';
import { isCqiCounter, isSubband, simplify } from '../table/labels.ts';
import { type Row, type Table, type Value, withSample } from '../table/table.ts';
import { isMissing } from '../table/values.ts';
import { named } from '../wording.ts';
import { isCqi, NO_REPORT, noCounts, NOT_CQI } from './reading.ts';

const DISTRIBUTION = /dist|hist|pdf|bins?\b|vector/;
const BIN = /\b(bin|bucket)\b|vector/;
const INDEX = /\b(index|idx)\b/;
const CQIS = [...noCounts().keys()];

/** A pivot table is headed by the bare numbers of the CQIs, which were taken for its first row. */
export function withPivotHeader(table: Table): Table {
  const { values } = table.sample[0];
  const cqis = table.numeric.map((column) => Number(values[column])).filter((cqi) => !Number.isNaN(cqi));
  const isPivot = cqis.at(-1) === CQI_COUNT && numbersRows(cqis);
  if (!isPivot || table.sample.length < 2 || table.labels.some(isCqiCounter)) return table;
  return withSample({
    ...table,
    labels: values.map((value) => (/^\d+$/.test(String(value)) ? `CQI ${value}` : String(value))),
    *rows(asides) {
      for (const row of table.rows(asides)) if (row.position > table.sample[0].position) yield row;
    },
  });
}

/** A table of the `counters` alone, each spread over 16 columns by `countsOf`. */
function spread(
  counters: Column[],
  note: string,
  countsOf: (row: Row, counter: Column) => Value[],
): Column[] {
  const { table, index } = counters[0];
  const labels = counters.flatMap(({ label }) => CQIS.map((cqi) => `${label}[${cqi}]`));
  return columnsOf(
    withSample({
      ...table,
      labels,
      numeric: [...labels.keys()],
      place: (row) => table.place(row, index),
      *rows(asides) {
        asides.notes.push(note);
        for (const row of table.rows(asides, index)) {
          yield {
            ...row,
            values: ([] as Value[]).concat(...counters.map((counter) => countsOf(row, counter))),
          };
        }
      },
    }),
  );
}

/** The counts of CQI 0–15, if the cell lists them or those of CQI 1–15. */
function listIn(cell: Value | undefined): Value[] | undefined {
  const counts = `${cell}`.match(/[^\s,;|[\]{}()]+/g) ?? [];
  const fits =
    [CQI_COUNT, CQI_COUNT + 1].includes(counts.length) && counts.some((count) => /^\d+$/.test(count));
  return fits ? [0, ...counts].slice(-CQIS.length) : undefined;
}

/** All the counts of a row in one cell. */
function fromLists(counters: Column[]): Column[] {
  return spread(counters, 'Took each list in a cell as the counts up to CQI 15.', (row, counter) => {
    const cell = row.values[counter.index];
    const counts = isMissing(cell) ? CQIS.map(() => '') : listIn(cell);
    if (!counts) throw fault(counter, '{} is not a list of 15 or 16 counts.', row);
    return counts;
  });
}

/** A row for each bin, whose index is the CQI. */
function fromBins(counters: Column[], bins: Column): Column[] {
  return spread(counters, `Took the CQI of each row from ${named(bins)}.`, (row, counter) => {
    const bin = parseNumeral(row.values[bins.index])?.value ?? NaN;
    const count = row.values[counter.index] ?? '';
    // Other counters of the same export may have more bins.
    if (!isCqi(bin) && !isMissing(count) && parseNumeral(count)?.value !== 0) throw fault(bins, NOT_CQI, row);
    return CQIS.map((cqi) => (cqi === bin ? count : 0));
  });
}

/** The column that numbers a counter's bins. A log's row numbers or users may also run to 15, so that is not enough. */
function findBins(columns: Column[], { label, numbers, whole }: Column): Column | undefined {
  const given = numbers.filter((number) => number > 0 && !NO_REPORT.includes(number));
  const areCounts = whole && 2 * given.filter((number) => number > CQI_COUNT).length > given.length;
  const isCounter = areCounts || DISTRIBUTION.test(simplify(label));
  const time = columns.find(({ timed }) => timed);
  const movesOn =
    time && sum(time.values.map((value, row) => Number(value !== time.values[row - 1]))) > numbers.length / 2;

  function holdsBins(column: Column): boolean {
    const own = new Set(column.numbers.filter((_, row) => numbers[row] > 0));
    const words = simplify(column.label);
    if (column.label === label || own.size === 0 || ![...own].every(isCqi)) return false;
    if (BIN.test(words)) return isCounter || !movesOn;
    const isComplete = CQIS.every((cqi) => cqi === 0 || column.numbers.includes(cqi));
    return isCounter && !movesOn && (INDEX.test(words) || (isComplete && column.role === 'unknown'));
  }
  return columns.find(holdsBins);
}

/** A column for each CQI, if the table has its counts in lists or in a row for each bin. */
export function spreadCounters(columns: Column[]): Column[] | undefined {
  const headed = columns.filter(({ role, label }) => role === 'cqi' && !isSubband(label));
  const lists = headed.filter(({ values }) => listIn(values.find((value) => !isMissing(value))));
  // Beside a wideband CQI, a list may be the CQIs of 15 subbands.
  if (
    lists.length === headed.length ? lists[0] : lists.some(({ label }) => DISTRIBUTION.test(simplify(label)))
  )
    return fromLists(lists);

  const binned = headed.map((counter) => findBins(columns, counter));
  const bins = binned.find(Boolean);
  return (
    bins &&
    fromBins(
      headed.filter((_, i) => binned[i] === bins),
      bins,
    )
  );
}
