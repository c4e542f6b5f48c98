// Tells which form of counts or log a table has, and which columns are meant.
import { checkChoice, quote } from '../../model/error.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import {
  ask,
  chosen,
  type Column,
  columnsOf,
  distinctShare,
  firstFound,
  holdsTimes,
  isUniqOutput,
  isWhole,
  namesCounters,
} from '../columns/columns.ts';
import { findWeights, numberColumns } from '../columns/find-weights.ts';
import { checkNotCumulative } from '../columns/read-weights.ts';
import { countsRowsFrom, rises } from '../columns/series.ts';
import { refusal } from '../refusal.ts';
import { isCqiCounter, isWeightRole, simplify } from '../table/labels.ts';
import { type Table, withSample } from '../table/table.ts';
import { listed } from '../wording.ts';
import { clockOf, findClocks } from './clock.ts';
import { familiesOf, type Family, isCqi, LAYOUTS, readCounters, readList, readPairs } from './counts.ts';
import { readLog } from './log.ts';
import type { CqiOptions, Measurements } from './reading.ts';
import { parseStamp, SECONDS_IN } from './times.ts';
import { namedUsers } from './users.ts';

const SUBBAND = /\b(sb|sub ?band)/;
const STAND_IN = /\b(si?nr|mcs)\d*\b/;

/** Whether every number could be a report, as an averaged one too. */
function mayBeReports({ numbers }: Column): boolean {
  return !numbers.some((number) => number < 0 || number >= CQI_COUNT + 0.5);
}

/** A pivot table is headed by the bare numbers of the CQIs, which were taken for its first row. */
function withPivotHeader(table: Table): Table {
  const { values } = table.sample[0];
  const cqis = table.numeric.map((column) => Number(values[column])).filter((cqi) => !Number.isNaN(cqi));
  const isPivot = cqis.at(-1) === CQI_COUNT && (countsRowsFrom(cqis, 0) || countsRowsFrom(cqis, 1));
  if (!isPivot || table.sample.length < 2 || table.labels.some(isCqiCounter)) return table;
  return withSample({
    ...table,
    labels: values.map((value) => (/^\d+$/.test(String(value)) ? `CQI ${value}` : String(value))),
    *rows(asides) {
      for (const row of table.rows(asides)) if (row.position > table.sample[0].position) yield row;
    },
  });
}

/** The columns that each count one CQI. `cqi0` and `cqi1` may instead be the reports of two codewords or subbands. */
function findCounters(columns: Column[], pattern?: string): Family | undefined {
  const all = familiesOf(columns.map(({ label }) => label));
  const families = all.filter((family) => {
    if (pattern !== undefined) return family.pattern === pattern;
    const own = columns.filter(({ label }) => family.cqis.has(label));
    if (own.length < 2 || SUBBAND.test(simplify(family.pattern))) return false;
    const numbers = own.flatMap((column) => column.numbers);
    const areCounts =
      2 * numbers.filter((number) => number > CQI_COUNT && number !== 255).length > own[0].values.length;
    return own.length >= CQI_COUNT || areCounts || (own.length > 2 && own[0].values.length === 1);
  });
  if (families.length === 1 || (families.length === 0 && pattern === undefined)) return families[0];
  const candidates = (families.length > 0 ? families : all).map((family) => family.pattern);
  const message = `The counts could be in the columns ${listed(candidates) || 'of another name'}. Choose which.`;
  throw ask(message, columns, { counters: candidates });
}

/** Of two columns that the header does not explain, the one with the CQIs. Several or none mean a doubt. */
function unnamedCqi(table: Table, pair: Column[]): Column[] {
  const open = pair.filter(({ role }) => role === 'unknown');
  if (pair.length !== 2 || open.length + pair.filter(({ role }) => isWeightRole(role)).length < 2) return [];
  if (open.length < 2) return open;
  const [first, second] = pair;
  const fits = (column: Column): boolean => column.numbers.every(isCqi) && distinctShare(column) === 1;
  if (!fits(second)) return distinctShare(first) === 1 && first.values.length <= CQI_COUNT + 2 ? [first] : [];
  if (fits(first))
    return isUniqOutput(table) || (!rises(first.numbers) && rises(second.numbers)) ? pair : [first];
  // One number above 15 may be a slip among CQIs.
  const large = first.numbers.filter((number) => number > CQI_COUNT).length;
  return isUniqOutput(table) || !isWhole(first) || 2 * large > first.numbers.length ? [second] : pair;
}

function findCqi(table: Table, columns: Column[]): Column {
  const named = columns.filter((column) => column.role === 'cqi' || namesCounters(column));
  const filled = named.filter((column) => namesCounters(column) || !column.numbers.every(Number.isNaN));
  const distinct = filled.filter(
    (column, i) => filled.findIndex(({ values }) => values.join() === column.values.join()) === i,
  );
  const candidates = table.keyed
    ? [columns[0]]
    : (firstFound(distinct, named) ?? unnamedCqi(table, numberColumns(columns)));
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) {
    const count = named.length > 0 ? findWeights(columns, candidates[0]).candidates : candidates;
    throw ask(`The CQI could be in ${listed(candidates)}. Choose the column.`, columns, {
      cqi: candidates,
      count,
    });
  }
  const standIns = columns.filter(({ label }) => STAND_IN.test(simplify(label)));
  // A known header means something else, and a flag is no CQI. Beside SINR or MCS, any other number is likely a trace's.
  const possible = columns.filter(
    (column) =>
      (standIns.length > 0 ? /qual/i.test(column.label) : column.role === 'unknown' || column.label === '') &&
      mayBeReports(column) &&
      column.numbers.some((number) => number > 1),
  );
  if (possible.length > 0) {
    const message = `No column is named CQI. It could be ${listed(possible)}. Choose it, or head it “CQI”.`;
    throw ask(message, columns, { cqi: possible, count: [] });
  }
  if (standIns.length === 0) throw refusal(`No column is named CQI, or could hold one. ${LAYOUTS}`);
  throw refusal(
    `There is no CQI here, and ${listed(standIns, 'and')} cannot stand in for it: a logged SINR follows the CQI only loosely, ` +
      'and the MCS is the scheduler’s choice. Export the CQI too, in a column headed “CQI”.',
  );
}

/** A lone column is a list of counts, unless it is headed CQI, or its length and its numbers suggest reports. */
function isList([column, ...others]: Column[], named: boolean): boolean {
  if (!column || others.length > 0 || named) return false;
  const fits = [CQI_COUNT, CQI_COUNT + 1].includes(column.values.length);
  return isWeightRole(column.role) || fits || !mayBeReports(column);
}

export function readTable(found: Table, options: CqiOptions): Measurements {
  const table = withPivotHeader(found);
  const columns = columnsOf(table);
  const [given] = chosen(columns, 'cqi', options.cqi) ?? [];
  if (!given) {
    const family = findCounters(columns, options.counters);
    if (family) return readCounters(table, columns, family);
    const named = columns.some(
      (column) => column.role === 'cqi' || namesCounters(column) || STAND_IN.test(simplify(column.label)),
    );
    const numeric = numberColumns(columns);
    if (isList(numeric, named || columns.some(holdsTimes))) return readList(table, numeric[0]);
  }

  const cqi = given ?? findCqi(table, columns);
  const others = columns.filter((column) => column !== cqi);
  const givenCount = chosen(columns, 'count', options.count) ?? (options.time ? [] : undefined);
  const weights = givenCount ? { candidates: givenCount, inDoubt: false } : findWeights(columns, cqi);
  const clocks =
    chosen(columns, 'time', options.time)?.map((column) => {
      const clock = clockOf(column);
      if (!clock)
        throw ask(`${quote(column.values[0])} in ${listed([column])} is not a time.`, columns, { time: [] });
      return clock;
    }) ?? findClocks(others);
  const parts = columns.some(({ name }) => name === options.user) ? undefined : options.user?.split?.(' + ');
  const givenUsers =
    parts?.flatMap((name) => chosen(columns, 'user', name)!) ?? chosen(columns, 'user', options.user);
  const users = givenUsers ?? namedUsers(others);

  const [count] = weights.candidates;
  const time = clocks.map(({ column }) => column);
  const doubts = [
    !!options.ask && 'Choose the columns.',
    count === cqi && 'The CQI and its count need a column each.',
    // “cqi=9” is more often a report in a line of text than the name of a counter.
    (weights.inDoubt || (!!count && !givenCount && columns.length > 2 && /=/.test(`${cqi.values[0]}`))) &&
      `Each row could be one report, or have its count in ${listed(weights.candidates)}. Choose which.`,
    !count && time.length > 1 && `The time could be in ${listed(time)}. Choose the column.`,
    !count &&
      time.length > 0 &&
      !givenUsers &&
      users.length > 1 &&
      `The user could be in ${listed(users)}. Choose the column.`,
  ];
  const doubt = doubts.find((text) => typeof text === 'string');
  // Unless a user is named, the rows have yet to show whether there are several.
  const user = givenUsers || users.length === 0 ? undefined : { user: users };
  if (doubt) throw ask(doubt, columns, { cqi: [cqi], count: weights.candidates, time, ...user });

  if (count) return readPairs(table, cqi, count);
  if (!givenCount && time.length === 0) checkNotCumulative(table, columns);
  const [clock] = clocks;
  if (options.timeUnit !== undefined) checkChoice('timeUnit', options.timeUnit, Object.keys(SECONDS_IN));
  const unit = clock?.read === parseStamp ? clock.unit : (options.timeUnit ?? clock?.unit);
  return readLog(table, columns, { cqi, clock: clock && { ...clock, unit }, users }, options);
}
