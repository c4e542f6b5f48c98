// Rows that share a time are one user's repeated reports, or those of several users or cells taking turns.
import { ask, type Column, firstFound } from '../columns/columns.ts';
import { simplify } from '../table/labels.ts';
import type { Value } from '../table/table.ts';
import { isMissing } from '../table/values.ts';
import { listed, nameOf } from '../wording.ts';

export type TimedRow = [time: number, values: Value[]];
/** What `more` columns make of some rows: so many users, and so many rows that still repeat a user's time. */
type Parting = { name: string; more: Column[]; users: number; repeats: number; inFull?: boolean };

/** A subscriber keeps these, while an RNTI changes at a handover and is used again. */
const LASTING_IDENTITY = /imsi|supi|imei|msisdn/i;
/** Such a header spares a question, once the rows have shown that its column parts them. */
const isIdentity = ({ role, label }: Column): boolean =>
  role === 'user' || /\b(id|name|pci|e?ci|n?cgi)\b|cell|site|sector|node|object|[eg]nb/.test(simplify(label));
/** A number under a header that is understood, such as RSRP, is a measurement. */
const mayName = (column: Column): boolean =>
  isIdentity(column) || !column.numeric || ['unknown', 'class', 'index'].includes(column.role);
/** With two users in turn, half of the reports share their time. A drive test repeats fewer of its seconds. */
export const MANY_SHARED = 1 / 3;
/** Below this share, the notes alone tell of the reports that get no time. */
export const SOME_SHARED = 0.05;
/** Columns part the rows in full if they leave less than this share of the repeats. */
const FEW_LEFT = 0.02;
/** Pairs are sought among this many columns. */
const MOST_PAIRED = 8;

/** The columns that are named as users, one for each way of grouping the rows. */
export function namedUsers(columns: Column[]): Column[] {
  const users = columns.filter(({ role, values }) => role === 'user' && !values.every(isMissing));
  const ranked = firstFound(users.filter(({ label }) => LASTING_IDENTITY.test(label))) ?? users;
  const groups = ranked.map(({ values }) => values.map((value) => values.indexOf(value)).join());
  return ranked.filter((_, i) => groups.indexOf(groups[i]) === i);
}

export function userOf(values: Value[], users: Column[]): string {
  return users.reduce((key, { index }) => `${key}\t${values[index]}`, '');
}

/**
 * The sets of columns that could part rows which share times, where the `known` ones do not. Such columns seldom
 * repeat a value within one time, as a measurement would, and bring it back at another, as a row number would not.
 */
function partings(crowd: TimedRow[], known: Column[], columns: Column[], many: boolean): Parting[] {
  function judge(more: Column[]): Parting {
    const all = [...known, ...more];
    const keys = crowd.map(([, values]) => userOf(values, all));
    const repeats = keys.length - new Set(keys.map((key, row) => `${crowd[row][0]} ${key}`)).size;
    return { name: all.map(nameOf).join(' + '), more, repeats, users: new Set(keys).size };
  }
  const before = judge([]);
  const atOnce = crowd.length / new Set(crowd.map(([time]) => time)).size;
  // Where only some times are shared, a column of many values, or a few lucky draws, would part them by chance.
  const beyondChance = before.users * Math.min(4 * atOnce, before.repeats / 8);
  const mostUsers = Math.min(crowd.length / 2, many ? Infinity : beyondChance);
  /** Those that leave less than this share of the repeats. */
  const leaving = (share: number, some: Parting[]): Parting[] =>
    some.filter(({ repeats, users }) => repeats < share * before.repeats && users <= mostUsers);
  const judged = columns.map((column) => judge([column]));
  const rank = ({ more, repeats }: Parting): number => repeats - (isIdentity(more[0]) ? crowd.length : 0);
  const singles = leaving(1, judged).sort((a, b) => rank(a) - rank(b));
  const paired = leaving(FEW_LEFT, singles).length > 0 ? [] : singles.slice(0, MOST_PAIRED);
  const pairs = paired.flatMap((a, i) => paired.slice(i + 1).map((b) => judge([...a.more, ...b.more])));
  const full = leaving(FEW_LEFT, [...singles, ...pairs]).map((one) => ({ ...one, inFull: true }));
  return full.length > 0 || !many ? full : leaving(0.5, [...singles, ...pairs]);
}

/** The further columns that tell users apart, if the `known` ones leave the share `lost` of the reports no time. */
export function moreUsers(
  crowd: TimedRow[],
  lost: number,
  [cqi, ...known]: Column[],
  all: Column[],
  mayAsk: boolean,
): Column[] {
  const columns = all.filter((column) => column !== cqi && !column.timed && column.whole && mayName(column));
  const movesOn = crowd.some(([time]) => time !== crowd[0][0]);
  const user = movesOn && lost >= SOME_SHARED ? partings(crowd, known, columns, lost >= MANY_SHARED) : [];
  const sure = user.filter(({ inFull, more }) => inFull && more.every(isIdentity));
  if (new Set(sure.map(({ users }) => users)).size === 1) return sure[0].more;
  if (user.length === 0 || !mayAsk) return [];
  const advice = `${listed(user)} may tell users or cells apart. Choose which, or none if there is one user.`;
  throw ask(`Many reports share their time with others, and would get none. ${advice}`, all, { user });
}
