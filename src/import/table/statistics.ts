// A block of statistics (Count, Minimum, Average, …) often ends a log or a table of counters, and is no part of it.
import { isCqiLabel, roleOf } from './labels.ts';
import { type Asides, type Row, type Table, type Value, withSample } from './table.ts';
import { isFilled, isMissing, isNumeral, TIME_OF_DAY } from './values.ts';
import { counted } from '../wording.ts';

const STATISTIC =
  /^(count|samples|sum|total|min(imum)?|max(imum)?|mean|average|avg|median|mode|variance|range|st(an)?d(ard)?[. _]*(dev\w*)?|p(0?5|50|9[059])|\d\d?(\.\d)? ?(%[ -]?t?ile|(th )?percentile)|anzahl|mittelwert|среднее)[.:]?$/i;
/** A statistic's name stands in place of the time, or at the start of its row, perhaps after a row number. */
const FIRST_COLUMNS = 3;
const MOST_STATISTICS = 100;

const isStatistic = (value: Value | undefined): boolean => typeof value === 'string' && STATISTIC.test(value);
const isTime = (value: Value | undefined): boolean => typeof value === 'string' && TIME_OF_DAY.test(value);
const isPercentile = (value: Value | undefined): boolean => typeof value === 'string' && value.endsWith('%');
const isWord = (value: Value | undefined): boolean =>
  typeof value === 'string' &&
  !isTime(value) &&
  /\p{L}/u.test(value) &&
  !isMissing(value) &&
  !isNumeral(value);

/** For each column that could name a statistic, a test of whether a cell is unlike those of the data. */
function oddnessTests({
  sample,
  labels,
}: Table): [column: number, isOdd: (value: Value | undefined) => boolean][] {
  const top = sample[0].values;
  const end = top.findIndex(isFilled) + FIRST_COLUMNS;
  return [...top.keys()].flatMap((column) => {
    const mayName = column < end || isTime(top[column]) || roleOf(labels[column]) === 'time';
    if (!mayName || isCqiLabel(labels[column] ?? '') || isStatistic(top[column]) || isPercentile(top[column]))
      return [];
    if (!isWord(top[column]) && isFilled(top[column]))
      return [[column, (value) => isWord(value) || isPercentile(value)]];
    // Among names, an “Average” that comes back is one of them.
    const names = sample.map(({ values }) => values[column]).filter(isStatistic);
    return new Set(names).size < names.length
      ? []
      : [[column, (value) => isStatistic(value) || isPercentile(value)]];
  });
}

/** The table without each run of odd rows in which a statistic is named. */
export function withoutStatistics(table: Table): Table {
  if (table.across) return table;
  const tests = oddnessTests(table);
  const isOdd = ({ values }: Row): boolean =>
    tests.some(([column, test]) => test(values[column])) && !values.some(isTime);

  function* rows(asides: Asides, wanted?: number): Generator<Row> {
    const run: Row[] = [];
    const skipped: string[] = [];

    /** The rows of the run, if they are data after all. */
    function endRun(): Row[] {
      const ended = run.splice(0);
      const isBlock = asides.statistic || ended.some(({ values }) => values.some(isStatistic));
      asides.statistic = undefined;
      if (isBlock) skipped.push(...ended.map((row) => table.place(row, 0)));
      return isBlock ? [] : ended;
    }

    for (const row of table.rows(asides, wanted)) {
      if (run.length < MOST_STATISTICS && isOdd(row)) {
        run.push(row);
        continue;
      }
      if (run.length > 0 || asides.statistic) yield* endRun();
      yield row;
    }
    yield* endRun();
    if (skipped.length > 0)
      asides.notes.push(`Skipped ${counted(skipped.length, 'row')} of statistics, from ${skipped[0]}.`);
  }
  return table.sample.some(isOdd) ? withSample({ ...table, rows }) : { ...table, rows };
}
