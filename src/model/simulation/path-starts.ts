import { sumOf } from '../numerics/sums.ts';
import { indexOfLevels, type PairedPaths, type Paths, startingState, visitLinkedStates } from './paths.ts';
import { outcomeAt, pickByWeight, type QuantileTable, quantileTable } from './quantile-table.ts';
import { nextBits, type RandomSource, uniform } from './random.ts';

/** Whether a session may start with its links at these levels. */
export type Accepts = (first: number, second: number) => boolean;

export const hasLink: Accepts = (first, second) => first > 0 || second > 0;

/** After so many draws in vain, a start is taken from the lists, which are slow to make but never miss. */
const MAX_DRAWS = 8;

/** The starts that have the same levels. */
interface StartList {
  first: number[];
  second: number[];
  table: QuantileTable;
}

const listed = new WeakMap<Paths, StartList[]>();

/** A list for each of the `startingLevels`. */
function listStarts(paths: Paths): StartList[] {
  const { levels, shares, startingLevels } = paths;
  const lists = startingLevels.map(() => ({
    first: [] as number[],
    second: [] as number[],
    weights: [] as number[],
  }));
  const byLevels = new Map(
    startingLevels.map(({ first, second }, i) => [indexOfLevels(first, second), lists[i]]),
  );
  function add(first: number, second: number, weight: number): void {
    if (weight === 0) return;
    const list = byLevels.get(indexOfLevels(levels[first], paths.links === 2 ? levels[second] : 0))!;
    list.first.push(first);
    list.second.push(second);
    list.weights.push(weight);
  }
  if (paths.links === 2) visitLinkedStates(paths, add);
  else shares.forEach((share, state) => add(state, 0, share));
  return lists.map(({ first, second, weights }) => {
    const total = sumOf(weights, (weight) => weight);
    return { first, second, table: quantileTable(weights.map((weight) => weight / total)) };
  });
}

/** The state of a link at a random moment, from any state on its cycle and a uniform number. */
function stateOnCycle({ shares, next }: PairedPaths, from: number, quantile: number): number {
  let state = from;
  for (let left = quantile; left >= shares[state] && next[state] !== from; state = next[state])
    left -= shares[state];
  return state;
}

/** Draws the states in which a session's links start. Each draw takes the same count of the stream's random numbers. */
export class StartDraw {
  /** What was drawn last. `second` means nothing with one link. */
  first = 0;
  second = 0;
  /** Of the generator for any further numbers. */
  seed = 0;
  declare private readonly paths: Paths;

  constructor(paths: Paths) {
    this.paths = paths;
  }

  /** Drawing again until a start is accepted leaves those that are in proportion. There must be one. */
  draw(random: RandomSource, accepts: Accepts): void {
    let among = random.next();
    let within = (this.seed = random.next());
    for (let draws = 0; draws < MAX_DRAWS; draws++) {
      if (this.propose(among, within, accepts)) return;
      among = nextBits(this);
      within = nextBits(this);
    }
    this.takeFromLists(uniform(among), uniform(within), accepts);
  }

  /** From two draws of 32 random bits. */
  private propose(among: number, within: number, accepts: Accepts): boolean {
    const { paths } = this;
    const { levels } = paths;
    if (paths.links === 1) {
      this.first = startingState(paths, uniform(among), uniform(within));
      return accepts(levels[this.first], 0);
    }
    // The same number gives the same user in a slightly different cell.
    const user = Math.floor(uniform(among) * paths.users.first.length);
    this.first = stateOnCycle(paths, paths.users.first[user], uniform(within));
    this.second = stateOnCycle(paths, paths.users.second[user], uniform(nextBits(this)));
    return accepts(levels[this.first], levels[this.second]);
  }

  private takeFromLists(among: number, within: number, accepts: Accepts): void {
    const { paths } = this;
    const odds = paths.startingLevels.map(({ first, second, probability }) =>
      accepts(first, second) ? probability : 0,
    );
    if (!listed.has(paths)) listed.set(paths, listStarts(paths));
    const { first, second, table } = listed.get(paths)![pickByWeight(odds, among)];
    const start = outcomeAt(table, within, table.last);
    this.first = first[start];
    this.second = second[start];
  }
}
