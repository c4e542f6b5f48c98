// Counters are known by their names, which differ in the CQI, and perhaps in the rank and in an id of their own.
import { isCqiCounter } from '../table/labels.ts';
import type { Value } from '../table/table.ts';
import { NO_RANK } from './rank.ts';

/** What one counter counts. */
export interface Bin {
  cqi: number;
  rank: number;
}

export interface Family {
  /** The counters' name, with # for the CQI and * for the rank. */
  pattern: string;
  bins: Map<Value, Bin>;
}

const RANK_DIGIT = /(?<=(?:[Rr]ank|RANK|(?<![A-Z])R[Ii]|(?<![A-Za-z])ri)[ ._=-]?)[0-8](?!\d)/;
/** A word with four digits or more, such as “(M8010C36)”, with what sets it apart from the name. */
const ID = /[ _:-]*[([]?(?<![a-z\d])(?![a-z\d]*cqi)(?:[a-z]*\d){4}[a-z\d]*[)\]]?:?/gi;

/** A name's pattern for the rank, and the rank in it. */
function splitRank(name: string): [pattern: string, rank: number] {
  return [name.replace(RANK_DIGIT, '*'), Number(RANK_DIGIT.exec(name)?.[0] ?? NO_RANK)];
}

/** The names without the ids that no other name has. One that several have may tell two families apart. */
function withoutOwnIds(names: string[]): string[] {
  const uses = new Map<string, number>();
  for (const id of names.flatMap((name) => name.match(ID) ?? [])) uses.set(id, (uses.get(id) ?? 0) + 1);
  return names.map((name) => name.replace(ID, (id) => (uses.get(id) === 1 ? '' : id)).trim());
}

/** The largest families among these names. A name may hold other numbers too, as “CQI.CODE0.DL.7” does. */
export function familiesOf(labels: Value[]): Family[] {
  const names = labels.filter(isCqiCounter) as string[];
  const byPattern = new Map<string, Family['bins']>();
  for (const [i, plain] of withoutOwnIds(names).entries()) {
    const [name, rank] = splitRank(plain);
    for (const { 0: digits, index } of name.matchAll(/\d+/g)) {
      const pattern = `${name.slice(0, index)}#${name.slice(index + digits.length)}`;
      byPattern.set(
        pattern,
        (byPattern.get(pattern) ?? new Map()).set(names[i], { cqi: Number(digits), rank }),
      );
    }
  }
  const families = [...byPattern].map(([pattern, bins]) => ({ pattern, bins }));
  const covers = (larger: Family, { bins }: Family): boolean =>
    larger.bins.size > bins.size && [...bins.keys()].some((name) => larger.bins.has(name));
  return families.filter((family) => !families.some((other) => covers(other, family)));
}

/** The family that an option names. With a number in place of the *, it is the counters of that rank alone. */
export function namedFamily(families: Family[], named: string): Family | undefined {
  const [pattern, rank] = splitRank(named);
  const all = families.find((family) => family.pattern === pattern)?.bins ?? [];
  const bins = new Map([...all].filter(([, bin]) => rank === NO_RANK || bin.rank === rank));
  return bins.size > 0 ? { pattern: named, bins } : undefined;
}
