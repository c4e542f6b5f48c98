/** How a cell sets the mix. */
import { RelsError } from '../model/error.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { demandEntries } from '../model/system/demand.ts';
import type { Mix } from '../model/system/mix.ts';
import { inRange } from '../model/system/range.ts';
import { buildCell, type BuiltCell } from '../radio/build-cell.ts';
import { carriersLike, findCarrier, spacingsOf } from '../radio/carrier/carriers.ts';
import { CELL_RANGES } from '../radio/cell-ranges.ts';
import {
  type Cell,
  cellAtBandwidth,
  type CellProblem,
  cellProblems,
  FREQUENCY_LIMITS,
} from '../radio/cell.ts';
import type { LogEntry } from '../radio/channel/cqi-log.ts';
import { CELL_EXAMPLES } from '../radio/examples.ts';
import type { Traffic } from '../radio/traffic/traffic.ts';
import { withMix, withParameter, withService } from './edits.ts';
import type { Scenario, ScenarioCell, ScenarioMix } from './scenario.ts';

/** Engines differ in their last digits, so a link's numbers count as the cell's within this relative error. */
const SAME = 1e-6;

/** The cell as one service meets it. */
export function cellOf({ cell, mix }: Pick<Scenario, 'cell' | 'mix'>, service = 0): Cell {
  return { ...cell, bitrate: mix.services[service].bitrate };
}

export function trafficOf({ servers, services }: ScenarioMix): Traffic {
  return {
    servers,
    services: services.map(({ bitrate, arrivalRate, serviceRate, signalRate, guard }) => ({
      bitrate,
      arrivalRate,
      serviceRate,
      signalRate,
      guard,
    })),
  };
}

/** What `build` makes of a cell, or everything that is wrong with that. */
function withProblems<Result>(cell: Cell, build: () => Result): { result?: Result; problems: CellProblem[] } {
  const problems = cellProblems(cell);
  if (problems.length > 0) return { problems };
  try {
    return { result: build(), problems };
  } catch (error) {
    if (!(error instanceof RelsError)) throw error;
    return { problems: [{ field: error.field as keyof Cell, message: error.message }] };
  }
}

/** Building a cell with a long log takes tens of milliseconds, and every render asks for it. */
const builtCells = new WeakMap<ScenarioCell, Map<number, ReturnType<typeof withProblems<BuiltCell>>>>();

/** The cell as a service of this bitrate meets it, or what is wrong with it. */
export function builtCell(
  inputs: ScenarioCell,
  bitrate: number,
): { result?: BuiltCell; problems: CellProblem[] } {
  if (!builtCells.has(inputs)) builtCells.set(inputs, new Map());
  const byBitrate = builtCells.get(inputs)!;
  const cell = { ...inputs, bitrate };
  if (!byBitrate.has(bitrate))
    byBitrate.set(
      bitrate,
      withProblems(cell, () => buildCell(cell)),
    );
  return byBitrate.get(bitrate)!;
}

/** The mix that the scenario's cell gives for its traffic, if the cell is possible. */
function derivedMix({ cell, mix }: Pick<Scenario, 'cell' | 'mix'>): Mix | undefined {
  const built = mix.services.map(({ bitrate }) => builtCell(cell, bitrate).result);
  if (!built.every((one) => one !== undefined)) return undefined;
  const services = mix.services.map((service, k) => ({
    ...service,
    demand: built[k].demand,
    signalRate: built[k].signalRate ?? service.signalRate,
  }));
  return { ...mix, capacity: built[0].capacity, services };
}

function near(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME * Math.max(a, b);
}

/**
 * How the mix stands to its cell. It is `outdated` where a link from an earlier release stored a demand that the cell
 * no longer gives, and `overridden` where a signal rate was typed over the cell's.
 */
export type CellStatus = 'unused' | 'impossible' | 'outdated' | 'overridden' | 'followed';

export function cellStatus(scenario: Pick<Scenario, 'cell' | 'mix' | 'cellInUse'>): CellStatus {
  if (!scenario.cellInUse) return 'unused';
  const derived = derivedMix(scenario);
  if (!derived) return 'impossible';
  const { services, capacity } = scenario.mix;
  const sameDemand = services.every(({ demand }, k) => {
    const [stored, given] = [demand, derived.services[k].demand].map((one) =>
      demandEntries(one, capacity).filter(({ probability }) => probability > SAME ** 2),
    );
    return (
      stored.length === given.length &&
      stored.every(
        ({ units, probability }, i) =>
          units === given[i].units && Math.abs(probability - given[i].probability) <= SAME,
      )
    );
  });
  if (!sameDemand) return 'outdated';
  return services.every(({ signalRate }, k) => near(signalRate, derived.services[k].signalRate))
    ? 'followed'
    : 'overridden';
}

/** Takes the demands from `derived`, and R and γ too unless they are as in `before`, so that typed ones stay. */
function withDerived(scenario: Scenario, derived: Mix, before?: Mix): Scenario {
  const services = scenario.mix.services.map((service, k) => {
    const { demand, signalRate } = derived.services[k];
    return {
      ...service,
      demand,
      signalRate: signalRate === before?.services[k]?.signalRate ? service.signalRate : signalRate,
    };
  });
  const capacity = derived.capacity === before?.capacity ? scenario.mix.capacity : derived.capacity;
  return { ...withMix(scenario, { ...scenario.mix, capacity, services }), cellInUse: true };
}

/** Sets the capacity, the demands and each γ from the cell, if it is possible. */
export function withCellApplied(scenario: Scenario): Scenario {
  const derived = derivedMix(scenario);
  return derived ? withDerived(scenario, derived) : scenario;
}

/** After an edit of the cell or of a bitrate: a cell in use passes on what the edit changes. */
function followed(before: Scenario, after: Scenario): Scenario {
  const derived = after.cellInUse ? derivedMix(after) : undefined;
  if (!derived) return after;
  return withDerived(after, derived, cellStatus(before) === 'outdated' ? undefined : derivedMix(before));
}

export function withCell(scenario: Scenario, change: Partial<ScenarioCell>): Scenario {
  return followed(scenario, { ...scenario, cell: { ...scenario.cell, ...change } });
}

export function withBitrate(scenario: Scenario, service: number, bitrate: number): Scenario {
  return followed(scenario, withService(scenario, { bitrate }, service));
}

/** Makes a measurement the cell's channel, and with a log puts the cell to use. Counts leave γ to be set first. */
export function withCqi(
  scenario: Scenario,
  { counts, log }: { counts: number[]; log: LogEntry[] | null | undefined },
): Scenario {
  const next = withCell(scenario, { counts, log: log ?? undefined, source: log ? 'log' : 'counts' });
  return next.cellInUse || !log ? next : withCellApplied(next);
}

/** Moves to another standard carrier, under the cell's rule for the power. */
export function withBandwidth(scenario: Scenario, bandwidth: number): Scenario {
  const { transmitPower } = cellAtBandwidth(cellOf(scenario), bandwidth);
  const { min, max } = CELL_RANGES.transmitPower;
  const next = withCell(scenario, {
    bandwidth,
    transmitPower: Math.max(min, Math.min(max, tidy(transmitPower))),
  });
  return next.cellInUse ? withParameter(next, { parameter: 'capacity' }, findCarrier(next.cell)!.prbs) : next;
}

/** Changes range or spacing, and moves whatever that makes invalid to the nearest valid choice. */
export function retuned<C extends Omit<Cell, 'bitrate'>>(
  cell: C,
  change: Partial<Pick<Cell, 'range' | 'subcarrierSpacing'>>,
): C {
  const next = { ...cell, ...change };
  const typical = CELL_EXAMPLES.find((example) => example.cell.range === next.range)!.cell;
  if (!spacingsOf(next.range).includes(next.subcarrierSpacing))
    next.subcarrierSpacing = typical.subcarrierSpacing;
  if (change.range && !inRange(next.frequency, FREQUENCY_LIMITS[next.range]))
    next.frequency = typical.frequency;
  if (!findCarrier(next)) {
    const distance = (bandwidth: number): number => Math.abs(bandwidth - cell.bandwidth);
    next.bandwidth = carriersLike(next).sort(
      (a, b) => distance(a.bandwidth) - distance(b.bandwidth),
    )[0].bandwidth;
  }
  return next;
}
