/** A state space with all that iterates on it. It is built wide enough to serve the next points of a sweep too. */
import { type DemandTables, describes } from '../../approximate/demand-tables.ts';
import type { LevelSums } from '../../approximate/level-sums.ts';
import { Anderson } from '../../numerics/anderson.ts';
import { type Mix, mostCustomers, offeredErlangs } from '../../system/mix.ts';
import type { Task } from '../../task.ts';
import { Balance } from './balance.ts';
import { type Calibration, forecastLevels } from './forecast.ts';
import type { LevelMeans } from './level-means.ts';
import { StateSpace } from './state-space.ts';
import { covers, planTruncation, unite } from './truncation.ts';
import type { Truncation } from './windows.ts';

/** Points of a sweep share a state space while √Erlangs, by which the customers spread, is this close. */
const SHARED_SPREAD = 4;
/** Looking further ahead than this many points would make a long sweep quadratic. */
const SHARED_POINTS = 200;

export interface Workspace {
  space: StateSpace;
  balance: Balance;
  mixer: Anderson;
}

interface Request {
  mix: Mix;
  /** A later mix to cover as well, or the same. */
  ahead: Mix;
  sums: LevelSums;
  weights: number[];
  forecast: LevelMeans[];
  calibration: Calibration | undefined;
  /** The relative error that truncation may cause. */
  error: number;
}

/** Takes the place of the last workspace in the arena. */
export function* buildWorkspace(request: Request): Task<Workspace> {
  const { mix, ahead, sums, weights, forecast, calibration, error } = request;
  const { tables } = sums;
  function* build(truncation: Truncation): Task<Workspace> {
    tables.arena.top = sums.end;
    const space = yield* StateSpace.build(tables, weights, truncation);
    return { space, balance: new Balance(space), mixer: new Anderson(tables.arena, space.length) };
  }

  const own = planTruncation(mix, tables, forecast, error, calibration);
  const others = [...(ahead === mix ? [] : [ahead]), ...(calibration ? [] : [withFewerLosses(mix, ahead)])];
  let wide = own;
  for (const other of others) {
    const theirs = planTruncation(other, tables, yield* forecastLevels(other, sums), error, calibration);
    wide = unite(wide, theirs, mostCustomers(mix));
  }
  try {
    return yield* build(wide);
  } catch (tooLarge) {
    if (wide === own) throw tooLarge;
    return yield* build(own);
  }
}

/** Whether the workspace has all the states that are needed, and none that this mix lacks. */
export function serves({ space }: Workspace, mix: Mix, sums: LevelSums, need: Truncation): boolean {
  return (
    space.tables === sums.tables &&
    space.windows.at(-1)!.customers <= mostCustomers(mix) &&
    covers(space.truncation, need)
  );
}

/** The last of the following mixes that is close enough to share a state space with `mixes[index]`. */
export function lookAhead(tables: DemandTables, mixes: Mix[], index: number): Mix {
  const mix = mixes[index];
  const spread = ({ services }: Mix): number => Math.sqrt(offeredErlangs(services));
  const close = (other: Mix | undefined): boolean =>
    other?.servers === mix.servers &&
    describes(tables, other) &&
    Math.abs(spread(other) - spread(mix)) <= SHARED_SPREAD;
  let last = index;
  while (last - index < SHARED_POINTS && close(mixes[last + 1])) last++;
  return mixes[last];
}

/** A first forecast overstates terminations and what guards refuse, and so understates the upper levels. This does not. */
function withFewerLosses(mix: Mix, ahead: Mix): Mix {
  const services = ahead.services.map((service, k) => ({
    ...service,
    guard: 0,
    signalRate: Math.min(service.signalRate, mix.services[k].signalRate) / 2,
  }));
  return { ...ahead, services };
}
