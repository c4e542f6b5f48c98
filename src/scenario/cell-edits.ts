import { RelsError } from '../model/error.ts';
import { buildCell, type BuiltCell } from '../radio/build-cell.ts';
import { carriersLike, findCarrier, spacingsOf } from '../radio/carriers.ts';
import { type Cell, type CellProblem, cellProblems, FREQUENCY_LIMITS } from '../radio/cell.ts';
import { CELL_EXAMPLES, type CellExample } from '../radio/examples.ts';
import { inRange } from '../model/range.ts';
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

/** Stores the builder's inputs. If they are possible and the cell is in use, they set R, the demand and γ. */
export function withCell(scenario: Scenario, cell: Cell, inUse = scenario.cellInUse): Scenario {
  const built = inUse ? tryCell(cell).built : undefined;
  if (!built) return { ...scenario, cell };
  const { capacity, demand } = built;
  const signalRate = built.signalRate ?? scenario.system.signalRate;
  return { ...withSystem(scenario, { capacity, demand, signalRate }), cell, cellInUse: true };
}

export function withExample(scenario: Scenario, { cell, traffic }: CellExample): Scenario {
  const loaded = withSweptParameter(withCell(withSystem(scenario, traffic), cell, true), 'arrivalRate');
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
