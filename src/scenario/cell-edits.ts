import { RelsError } from '../model/error.ts';
import { inRange } from '../model/system/range.ts';
import type { System } from '../model/system/system.ts';
import { buildCell, type BuiltCell } from '../radio/build-cell.ts';
import { carriersLike, findCarrier, spacingsOf } from '../radio/carriers.ts';
import { type Cell, type CellProblem, cellProblems, FREQUENCY_LIMITS } from '../radio/cell.ts';
import { CELL_EXAMPLES, type CellExample } from '../radio/examples.ts';
import { withSweptParameter, withSystem } from './edits.ts';
import type { Scenario } from './scenario.ts';

export function tryCell(cell: Cell): { built?: BuiltCell; problems: CellProblem[] } {
  const problems = cellProblems(cell);
  if (problems.length > 0) return { problems };
  try {
    return { built: buildCell(cell), problems };
  } catch (error) {
    if (!(error instanceof RelsError)) throw error;
    return { problems: [{ field: error.field as keyof Cell, message: error.message }] };
  }
}

/** Sets the capacity, the demand and γ from a cell, if it is possible. */
export function withCellApplied(scenario: Scenario, cell: Cell): Scenario {
  const { built } = tryCell(cell);
  if (!built) return { ...scenario, cell };
  const { capacity, demand } = built;
  const signalRate = built.signalRate ?? scenario.system.signalRate;
  return { ...withSystem(scenario, { capacity, demand, signalRate }), cell, cellInUse: true };
}

/** Stores the builder's inputs. A cell in use passes on what they change, and leaves a typed R or γ otherwise. */
export function withCell(scenario: Scenario, cell: Cell): Scenario {
  const after = scenario.cellInUse ? tryCell(cell).built : undefined;
  if (!after) return { ...scenario, cell };
  const before = tryCell(scenario.cell).built;
  const change: Partial<System> = { demand: after.demand };
  if (after.capacity !== before?.capacity) change.capacity = after.capacity;
  if (after.signalRate !== null && after.signalRate !== before?.signalRate)
    change.signalRate = after.signalRate;
  return { ...withSystem(scenario, change), cell, cellInUse: true };
}

export function withExample(scenario: Scenario, { cell, traffic }: CellExample): Scenario {
  const loaded = withSweptParameter(withCellApplied(withSystem(scenario, traffic), cell), 'arrivalRate');
  return { ...loaded, view: { ...loaded.view, termination: 'termination' } };
}

/** Changes range or spacing, and moves whatever that makes invalid to the nearest valid choice. */
export function retuned(cell: Cell, change: Partial<Pick<Cell, 'range' | 'subcarrierSpacing'>>): Cell {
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
