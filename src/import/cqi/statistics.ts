// A block of statistics (Count, Minimum, Average, …) often ends a log or a table of counters, and is no part of it.
import { quote } from '../../model/error.ts';
import { type Asides, type Row, type Table, type Value, withSample } from '../table/table.ts';
import { isCqiLabel } from '../table/labels.ts';
import { isFilled, isNumeral, TIME_OF_DAY } from '../table/values.ts';
import { counted } from '../wording.ts';

const STATISTIC =
  /^(count|samples|sum|total|min(imum)?|max(imum)?|mean|average|avg|median|mode|variance|range|st(an)?d(ard)?[. _]*(dev\w*)?|p\d\d|\d\d?(\.\d)? ?(%[ -]?t?ile|(th )?percentile)|anzahl|mittelwert|среднее)[.:]?$/i;
/** A statistic's name may follow a row number. */
const NAME_COLUMNS = 3;

const isStatistic = (value: Value | undefined): boolean => typeof value === 'string' && STATISTIC.test(value);
const hasTime = ({ values }: Row): boolean => values.some((value) => TIME_OF_DAY.test(`${value}`));

/** The table without its rows of statistics. */
export function withoutStatistics(table: Table): Table {
  if (table.across) return table;
  const first = Math.max(table.sample[0].values.findIndex(isFilled), 0);
  const nameColumns = Array.from({ length: first + NAME_COLUMNS }, (_, index) => {
    const values = table.sample.map((row) => row.values[index]);
    // Among numbers or times any word is out of place. Among names, an “Average” that comes back is one of them.
    const holdsNames = !isNumeral(values[0]) && !TIME_OF_DAY.test(`${values[0]}`) && isFilled(values[0]);
    const names = values.filter(isStatistic);
    const isOrdinary = holdsNames && (isStatistic(values[0]) || new Set(names).size < names.length);
    return { index, holdsNames, isOrdinary };
  }).filter(({ index, isOrdinary }) => !isOrdinary && !isCqiLabel(table.labels[index] ?? ''));

  function* rows(asides: Asides, wanted?: number): Generator<Row> {
    let column: (typeof nameColumns)[number] | undefined;
    let [skipped, start] = [0, ''];
    for (const row of table.rows(asides, wanted)) {
      if (asides.statistic) column = nameColumns.find(({ index }) => index === first);
      asides.statistic = undefined;
      const name = column && row.values[column.index];
      // The block goes on under names that are not known here.
      const goesOn = column && /\p{L}|%/u.test(`${name}`) && (!column.holdsNames || /%$/.test(`${name}`));
      if (!goesOn) column = nameColumns.find(({ index }) => isStatistic(row.values[index]));
      if (column && hasTime(row)) column = undefined;
      if (!column) yield row;
      else if (skipped++ === 0)
        start = `${table.place(row, column.index)} (${quote(row.values[column.index])})`;
    }
    if (skipped > 0) asides.notes.push(`Skipped ${counted(skipped, 'row')} of statistics, from ${start}.`);
  }
  return withSample({ ...table, rows });
}
