// A CQI is that of each layer, so a report says little without its rank: the number of layers.
import { CELL_RANGES } from '../../radio/cell-ranges.ts';
import type { Column } from '../columns/columns.ts';
import { parseNumeral } from '../numeral.ts';
import { simplify } from '../table/labels.ts';
import type { Value } from '../table/table.ts';
import { isMissing, UNCOMPUTED } from '../table/values.ts';
import { NO_REPORT, noCounts } from './reading.ts';

export const NO_RANK = -1;
const MOST_LAYERS = CELL_RANGES.layers.max;

const RANK = /\b(ri|rank|rang)\b/;
/** The uplink's rank, how often one rank was used, and a cell's place in a list. */
const OTHER_THAN_RANK =
  /\b(ri|rank) ?\d|%|\b(ul|uplink|pusch|count|samples|share|ratio|rate|usage|period|offset|config|restriction|max|min)\b/;

/** The rank as it is written, 2 or “Rank 2”, which may be an index. An average is rounded. */
export function parseRank(written: Value | undefined): number {
  const numeral = parseNumeral(
    typeof written === 'string' ? written.replace(/^(rank|ri)[ _]?/i, '') : written,
  );
  const value = numeral && !numeral.percent ? numeral.value : NO_RANK;
  return value >= 0 && value <= MOST_LAYERS ? Math.round(value) : NO_RANK;
}

function holdsRanks({ label, values, numbers }: Column): boolean {
  if (!RANK.test(simplify(label)) || OTHER_THAN_RANK.test(simplify(label))) return false;
  const given = values.filter(
    (value, row) => !isMissing(value) && value !== UNCOMPUTED && !NO_REPORT.includes(numbers[row]),
  );
  return given.filter((value) => parseRank(value) === NO_RANK).length <= 0.1 * given.length;
}

/** The rank that goes with a CQI. Of several, it is the one whose label shares the most words, or else the nearest. */
export function findRank(columns: Column[], cqi: Column): Column | undefined {
  const words = simplify(cqi.label).split(' ');
  const kinship = ({ label }: Column): number =>
    simplify(label)
      .split(' ')
      .filter((word) => words.includes(word)).length;
  const distance = ({ index }: Column): number => Math.abs(index - cqi.index);
  const ranks = columns
    .filter(holdsRanks)
    .sort((a, b) => kinship(b) - kinship(a) || distance(a) - distance(b));
  return ranks.find(({ values }) => !values.every(isMissing)) ?? ranks[0];
}

/** Counts reports by their CQI and by their rank as it is written. */
export class Tally {
  /** Of CQI 0–15. */
  readonly counts = noCounts();
  readonly #byWrittenRank = new Map<number, number[]>();
  /** Some tools write 0 for rank 1. That shows only in a 0 beside a CQI, which may come in the last row. */
  #isIndex = false;

  add(cqi: number, rank: number, count: number): void {
    this.counts[cqi] += count;
    if (cqi === 0) return;
    if (!this.#byWrittenRank.has(rank)) this.#byWrittenRank.set(rank, noCounts());
    this.#byWrittenRank.get(rank)![cqi] += count;
    this.#isIndex ||= rank === 0;
  }

  /** What a written rank means, once every report has been added. */
  layersOf(rank: number): number | undefined {
    return rank === NO_RANK ? undefined : Math.min(rank + Number(this.#isIndex), MOST_LAYERS);
  }

  /** For rank 1, 2, …: the counts of CQI 0–15. Undefined if no report has a rank. */
  byRank(): number[][] | undefined {
    const highest = this.layersOf(Math.max(NO_RANK, ...this.#byWrittenRank.keys()));
    if (highest === undefined) return undefined;
    const byRank = Array.from({ length: highest }, noCounts);
    for (const [rank, counts] of this.#byWrittenRank) {
      const own = byRank[(this.layersOf(rank) ?? 1) - 1];
      counts.forEach((count, cqi) => (own[cqi] += count));
    }
    return byRank;
  }

  /** What was done with the ranks, which came from `source`. */
  notes(source: string): string[] {
    if (!this.byRank()) return [];
    const index = this.#isIndex ? ', which has a 0 beside a CQI and so is an index: 0 is rank 1' : '';
    const unranked =
      'Reports before the first rank take the cell’s layers in a log, and rank 1 in the counts.';
    return [`Took the rank from ${source}${index}.`, ...(this.#byWrittenRank.has(NO_RANK) ? [unranked] : [])];
  }
}
