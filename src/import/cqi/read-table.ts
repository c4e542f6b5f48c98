// Tells which form of counts or log a table has, and which columns are meant.
import { checkChoice, quote } from '../../model/error.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import {
  anyOf,
  ask,
  chosen,
  type Column,
  columnsOf,
  distinctShare,
  holdsTimes,
  isUniqOutput,
  isWhole,
  namesCounters,
  questionOn,
} from '../columns/columns.ts';
import { findWeights, numberColumns } from '../columns/find-weights.ts';
import { checkNotCumulative } from '../columns/read-weights.ts';
import { countsRowsFrom, rises } from '../columns/series.ts';
import { refusal } from '../refusal.ts';
import { isCqiCounter, isWeightRole, simplify } from '../table/labels.ts';
import { type Table, withSample } from '../table/table.ts';
import { isMissing } from '../table/values.ts';
import { listed } from '../wording.ts';
import { clockOf, findClocks } from './clock.ts';
import { familiesOf, type Family, isCqi, LAYOUTS, readCounters, readList, readPairs } from './counts.ts';
import { readLog } from './log.ts';
import type { CqiOptions, Measurements } from './reading.ts';
import { parseStamp, SECONDS_IN } from './times.ts';

const SUBBAND = /\b(sb|sub ?band)/;
/** A subscriber keeps these, while an RNTI changes at a handover and is used again. */
const LASTING_IDENTITY = /imsi|supi|imei|msisdn/i;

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
  throw refusal(
    `The counts could be in the columns ${listed(candidates, 'or') || 'of another name'}. Choose which.`,
    {
      question: { ...questionOn(columns, {}), choices: [{ option: 'counters', candidates }] },
    },
  );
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
  const found = distinct.length > 0 ? distinct : named;
  const candidates = table.keyed
    ? [columns[0]]
    : found.length > 0
      ? found
      : unnamedCqi(table, numberColumns(columns));
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) {
    const count = named.length > 0 ? findWeights(columns, candidates[0]).candidates : candidates;
    throw ask(`The CQI could be in ${anyOf(candidates)}. Choose the column.`, columns, {
      cqi: candidates,
      count,
    });
  }
  const possible = columns.filter((column) => column.numeric && mayBeReports(column));
  if (possible.length === 0)
    throw refusal(`No column is named CQI, or holds only numbers from 0 to 15. ${LAYOUTS}`);
  const message = `No column is named CQI. It could be ${anyOf(possible)}. Choose it, or head it “CQI”.`;
  throw ask(message, columns, { cqi: possible, count: [] });
}

/** A lone column is a list of counts, unless it is headed CQI, or its length and its numbers suggest reports. */
function isList([column, ...others]: Column[], named: boolean): boolean {
  if (!column || others.length > 0 || named) return false;
  const fits = [CQI_COUNT, CQI_COUNT + 1].includes(column.values.length);
  return isWeightRole(column.role) || fits || !mayBeReports(column);
}

function findUsers(columns: Column[]): Column[] {
  const users = columns.filter(({ role }) => role === 'user');
  const lasting = users.filter(
    ({ label, values }) => LASTING_IDENTITY.test(label) && !values.every(isMissing),
  );
  const ranked = lasting.length > 0 ? lasting : users.filter(({ values }) => !values.every(isMissing));
  const groups = ranked.map(({ values }) => values.map((value) => values.indexOf(value)).join());
  return ranked.filter((_, i) => groups.indexOf(groups[i]) === i);
}

export function readTable(found: Table, options: CqiOptions): Measurements {
  const table = withPivotHeader(found);
  const columns = columnsOf(table);
  const [given] = chosen(columns, 'cqi', options.cqi) ?? [];
  if (!given) {
    const family = findCounters(columns, options.counters);
    if (family) return readCounters(table, columns, family);
    const named = columns.some((column) => column.role === 'cqi' || namesCounters(column));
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
        throw ask(`${quote(column.values[0])} in ${anyOf([column])} is not a time.`, columns, { time: [] });
      return clock;
    }) ?? findClocks(others);
  const users = chosen(columns, 'user', options.user) ?? findUsers(others);

  const [count] = weights.candidates;
  const time = clocks.map(({ column }) => column);
  const doubts = [
    !!options.ask && 'Choose the columns.',
    count === cqi && 'The CQI and its count need a column each.',
    weights.inDoubt &&
      `Each row could be one report, or have its count in ${anyOf(weights.candidates)}. Choose which.`,
    !count && time.length > 1 && `The time could be in ${anyOf(time)}. Choose the column.`,
    !count &&
      time.length > 0 &&
      users.length > 1 &&
      `The user could be in ${anyOf(users)}. Choose the column.`,
  ];
  const doubt = doubts.find((text) => typeof text === 'string');
  if (doubt) throw ask(doubt, columns, { cqi: [cqi], count: weights.candidates, time, user: users });

  if (count) return readPairs(table, cqi, count);
  if (!givenCount && time.length === 0) checkNotCumulative(table, columns);
  const [clock] = clocks;
  if (options.timeUnit !== undefined) checkChoice('timeUnit', options.timeUnit, Object.keys(SECONDS_IN));
  const unit = clock?.read === parseStamp ? clock.unit : (options.timeUnit ?? clock?.unit);
  return readLog(table, columns, { cqi, clock: clock && { ...clock, unit }, user: users[0] });
}
