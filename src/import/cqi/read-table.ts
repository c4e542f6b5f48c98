// Tells which form of counts or log a table has, and which columns are meant.
import { checkChoice } from '../../model/error.ts';
import { CQI_COUNT } from '../../radio/carrier/cqi-tables.ts';
import { ask, chosen, type Column, columnsOf, firstFound, isUniqOutput } from '../columns/columns.ts';
import { findWeights, numberColumns } from '../columns/find-weights.ts';
import { checkNotCumulative } from '../columns/read-weights.ts';
import { rises } from '../columns/series.ts';
import { type ReadError, refusal } from '../refusal.ts';
import { isSubband, isWeightRole, simplify } from '../table/labels.ts';
import { withoutStatistics } from '../table/statistics.ts';
import type { Table } from '../table/table.ts';
import { listed, named } from '../wording.ts';
import { clockOf, findClocks } from './clock.ts';
import { spreadCounters, withPivotHeader } from './counter-shapes.ts';
import { LAYOUTS, readCounters, readList, readPairs } from './counts.ts';
import { familiesOf, type Family, namedFamily } from './families.ts';
import { readLog } from './log.ts';
import { findRank } from './rank.ts';
import { type CqiOptions, isCqi, type Measurements, NO_REPORT } from './reading.ts';
import { SECONDS_IN } from './times.ts';
import { namedUsers } from './users.ts';

const isStandIn = ({ label }: Column): boolean => /\b(si?nr|mcs)\d*\b/.test(simplify(label));

/** Whether every number could be a report, as an averaged one too. */
function mayBeReports({ numbers }: Column): boolean {
  return !numbers.some((number) => number < 0 || number >= CQI_COUNT + 0.5);
}

/** Reports lie between 0 and 15, and most cells have a far higher percentage of good ones. */
function isPercentage({ label, values, numbers }: Column): boolean {
  const given = numbers.filter((number) => number > 0 && !NO_REPORT.includes(number));
  const high = given.filter((number) => number >= CQI_COUNT + 0.5 && number <= 100);
  return /cqi/i.test(label) && (`${values[0]}`.endsWith('%') || 2 * high.length > given.length);
}

function percentageRefusal(column: Column): ReadError {
  const cause = `${named(column)} looks like the percentage of good reports, not a CQI from 0 to 15.`;
  return refusal(`${cause} Export the reports themselves, or the counter of each CQI.`);
}

/** The columns that each count one CQI. `cqi0` and `cqi1` may instead be the reports of two codewords or subbands. */
function findCounters(columns: Column[], pattern?: string): Family | undefined {
  const all = familiesOf(columns.map(({ label }) => label));
  const given = pattern !== undefined && namedFamily(all, String(pattern));
  if (given) return given;
  const families = all.filter((family) => {
    const own = columns.filter(({ label }) => family.bins.has(label));
    if (own.length < 2 || isSubband(family.pattern)) return false;
    const numbers = own.flatMap((column) => column.numbers);
    const areCounts =
      2 * numbers.filter((number) => number > CQI_COUNT && number !== 255).length > own[0].values.length;
    return own.length >= CQI_COUNT || areCounts || (own.length > 2 && own[0].values.length === 1);
  });
  if (families.length < 2 && pattern === undefined) return families[0];
  const candidates = (pattern === undefined ? families : all).map((family) => family.pattern);
  const message = `The counts could be in the columns ${listed(candidates) || 'of another name'}. Choose which.`;
  throw ask(message, columns, { counters: candidates });
}

/** Of two columns that the header does not explain, the one with the CQIs. Several or none mean a doubt. */
function unnamedCqi(pair: Column[]): Column[] {
  const open = pair.filter(({ role }) => role === 'unknown');
  if (pair.length !== 2 || open.length + pair.filter(({ role }) => isWeightRole(role)).length < 2) return [];
  if (open.length < 2) return open;
  const [first, second] = pair;
  const isUniq = isUniqOutput(first.table);
  const fits = (column: Column): boolean => column.numbers.every(isCqi) && column.distinct === 1;
  if (!fits(second)) return first.distinct === 1 && first.values.length <= CQI_COUNT + 2 ? [first] : [];
  if (fits(first)) return isUniq || (!rises(first.numbers) && rises(second.numbers)) ? pair : [first];
  // One number above 15 may be a slip among CQIs.
  const large = first.numbers.filter((number) => number > CQI_COUNT).length;
  return isUniq || !first.whole || 2 * large > first.numbers.length ? [second] : pair;
}

/** The column with the CQIs: the one that is `headed` so, or else the one that its numbers show. */
function findCqi(columns: Column[], headed: Column[]): Column {
  const filled = headed.filter((column) => column.namesCounters || !column.numbers.every(Number.isNaN));
  const contents = filled.map(({ values }) => values.join());
  const distinct = filled.filter((_, i) => contents.indexOf(contents[i]) === i);
  const cqi =
    firstFound(
      distinct.filter((column) => !isPercentage(column)),
      distinct,
      headed,
    ) ?? unnamedCqi(numberColumns(columns));
  if (cqi.length === 1) return cqi[0];
  if (cqi.length > 1) {
    const count = headed.length > 0 ? findWeights(columns, cqi[0]).candidates : cqi;
    throw ask(`The CQI could be in ${listed(cqi)}. Choose the column.`, columns, { cqi, count });
  }
  const percentage = columns.find(isPercentage);
  if (percentage && columns.some(({ timed }) => timed)) throw percentageRefusal(percentage);
  // A known header means something else, and a flag is no CQI. Nor are the many small numbers beside a trace's MCS.
  const standIns = listed(columns.filter(isStandIn), 'and');
  const possible = columns
    .filter(({ label, role }) => (standIns ? /qual/i.test(label) : role === 'unknown' || label === ''))
    .filter((column) => mayBeReports(column) && column.numbers.some((number) => number > 1));
  const message = `No column is named CQI. It could be ${listed(possible)}. Choose it, or head it “CQI”.`;
  if (possible.length > 0) throw ask(message, columns, { cqi: possible, count: [] });
  if (!standIns) throw refusal(`No column is named CQI, or could hold one. ${LAYOUTS}`);
  const why = 'a logged SINR follows the CQI only loosely, and the MCS is the scheduler’s choice';
  throw refusal(`There is no CQI here, and ${standIns} cannot stand in for it: ${why}. Export the CQI too.`);
}

/** A lone column is a list of counts, unless its length and its numbers suggest reports. */
function isList([column, ...others]: Column[]): boolean {
  if (!column || others.length > 0 || isStandIn(column)) return false;
  const fits = [CQI_COUNT, CQI_COUNT + 1].includes(column.values.length);
  return isWeightRole(column.role) || fits || !mayBeReports(column);
}

export function readTable(table: Table, options: CqiOptions): Measurements {
  const columns = columnsOf(withoutStatistics(withPivotHeader(table)));
  const headed = columns.filter(({ role, namesCounters }) => role === 'cqi' || namesCounters);
  const [given] = chosen(columns, 'cqi', options.cqi) ?? [];
  const counters = given ? [] : (spreadCounters(columns) ?? columns);
  const family = !given && findCounters(counters, options.counters);
  if (family) return readCounters(counters, family);
  const numeric = numberColumns(columns);
  if (!given && headed.length === 0 && !columns.some(({ timed }) => timed) && isList(numeric))
    return readList(numeric[0]);

  const cqi = given ?? findCqi(columns, headed);
  const others = columns.filter((column) => column !== cqi);
  const givenCount = chosen(columns, 'count', options.count) ?? (options.time ? [] : undefined);
  const weights = givenCount ? { candidates: givenCount, inDoubt: false } : findWeights(columns, cqi);
  const [count] = weights.candidates;
  const time = chosen(columns, 'time', options.time) ?? findClocks(others);
  const clock = time[0] && clockOf(time[0], options.timeUnit);
  if (time[0] && !clock) throw ask(`${named(time[0])} holds no times.`, columns, { time: [] });
  const givenUsers = chosen(columns, 'user', options.user);
  const user = givenUsers ?? namedUsers(others);
  const [rank] = chosen(columns, 'rank', options.rank) ?? [findRank(others, cqi)];
  // “cqi=9” is more often a report in a line of text than the name of a counter.
  const mayBeText = count && !givenCount && columns.length > 2 && /=/.test(`${cqi.values[0]}`);
  const doubt = [
    options.ask && 'Choose the columns.',
    count === cqi && 'The CQI and its count need a column each.',
    (weights.inDoubt || mayBeText) &&
      `Each row could be one report, or have its count in ${listed(weights.candidates)}. Choose which.`,
    !count && time.length > 1 && `The time could be in ${listed(time)}. Choose the column.`,
    !count &&
      clock &&
      !givenUsers &&
      user.length > 1 &&
      `The user could be in ${listed(user)}. Choose which.`,
  ].find((text) => typeof text === 'string');
  // Unless a user is named, the rows have yet to show whether there are several.
  const choices = {
    cqi: [cqi],
    count: weights.candidates,
    time,
    ...(rank && { rank: [rank] }),
    ...(!givenUsers && user[0] && { user }),
  };
  if (doubt) throw ask(doubt, columns, choices);

  if (count) return readPairs(cqi, count, rank);
  if (isPercentage(cqi)) throw percentageRefusal(cqi);
  if (!givenCount && !clock) checkNotCumulative(columns);
  if (options.timeUnit !== undefined) checkChoice('timeUnit', options.timeUnit, Object.keys(SECONDS_IN));
  return readLog(columns, { cqi, rank, clock, users: user }, options);
}
