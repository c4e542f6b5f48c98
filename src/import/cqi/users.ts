// Rows that share a time are one user's repeated reports, or those of several users or cells taking turns.
import { ask, type Column, firstFound, holdsTimes, isWhole } from '../columns/columns.ts';
import { simplify } from '../table/labels.ts';
import type { Value } from '../table/table.ts';
import { isMissing } from '../table/values.ts';
import { listed } from '../wording.ts';

export type TimedRow = [time: number, values: Value[]];

/** A subscriber keeps these, while an RNTI changes at a handover and is used again. */
const LASTING_IDENTITY = /imsi|supi|imei|msisdn/i;
/** Such a header spares a question, once the rows have shown that its column parts them. */
const IDENTITY = /\b(id|name|pci|e?ci|n?cgi)\b|cell|site|sector|node|[eg]nb/;
/** With two users in turn, half of the reports share their time. A drive test repeats fewer of its seconds. */
export const MANY_SHARED = 1 / 3;
const SOME_SHARED = 0.05;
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
  return users.map(({ index }) => values[index]).join('\t');
}

/**
 * The columns that part the `crowd`, which are rows that share their time with a neighbour, given that the `known`
 * ones leave the share `lost` of the reports without time. Such columns seldom repeat a value within one time, as a
 * measurement would, and bring it back at another, as a row number would not. Asks if it may and is in doubt.
 */
export function partUsers(
  { crowd, lost }: { crowd: TimedRow[]; lost: number },
  [cqi, ...known]: Column[],
  columns: Column[],
  mayAsk: boolean,
): Column[] | undefined {
  if (!(lost >= SOME_SHARED)) return undefined;
  function judge(more: Column[]): {
    name: string;
    all: Column[];
    more: Column[];
    repeats: number;
    users: number;
  } {
    const all = [...known, ...more];
    const keys = crowd.map(([, values]) => userOf(values, all));
    const repeats = keys.length - new Set(keys.map((key, row) => `${crowd[row][0]} ${key}`)).size;
    return { name: all.map(({ name }) => name).join(' + '), all, more, repeats, users: new Set(keys).size };
  }
  const before = judge([]).repeats;
  const atOnce = crowd.length / new Set(crowd.map(([time]) => time)).size;
  // Where only some times are shared, a column of many values would part them by chance.
  const mostUsers =
    lost < MANY_SHARED ? Math.min(4 * atOnce * judge([]).users, crowd.length / 2) : crowd.length / 2;
  const isIdentity = ({ role, label }: Column): boolean => role === 'user' || IDENTITY.test(simplify(label));
  const singles = columns
    .filter((column) => column !== cqi && !holdsTimes(column) && isWhole(column))
    .filter(
      (column) =>
        isIdentity(column) || !column.numeric || ['unknown', 'class', 'index'].includes(column.role),
    )
    .map((column) => judge([column]))
    .filter(({ repeats, users }) => repeats < before && users <= mostUsers)
    .sort((a, b) => Number(isIdentity(b.more[0])) - Number(isIdentity(a.more[0])) || a.repeats - b.repeats);
  const parts = ({ repeats }: { repeats: number }): boolean => repeats <= 0.01 * before;
  const paired = singles.some(parts) ? [] : singles.slice(0, MOST_PAIRED).map(({ more }) => more[0]);
  const pairs = paired.flatMap((first, i) => paired.slice(i + 1).map((second) => judge([first, second])));
  const found = [...singles, ...pairs].filter(
    ({ repeats, users }) => users <= mostUsers && repeats <= (lost < MANY_SHARED ? 0.05 : 0.5) * before,
  );
  const sure = found.filter((one) => parts(one) && one.more.every(isIdentity));
  if (new Set(sure.map(({ users }) => users)).size === 1) return sure[0].all;
  if (found.length === 0 || !mayAsk) return undefined;
  const user = found.some(parts) ? found.filter(parts) : found;
  const advice = `${listed(user)} may tell users or cells apart. Choose which, or none if one user made them all.`;
  throw ask(`Many reports share their time with others, and would get none. ${advice}`, columns, { user });
}
