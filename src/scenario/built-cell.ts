import { RelsError } from '../model/error.ts';
import { buildCell, type BuiltCell } from '../radio/build-cell.ts';
import { cellProblems } from '../radio/cell-checks.ts';
import type { Cell, CellProblem } from '../radio/cell.ts';
import { cellOf, type Radio } from './systems.ts';

export interface Built {
  cell: Cell;
  /** Undefined where the inputs describe no possible cell. */
  built?: BuiltCell;
  problems: CellProblem[];
}

function build(cell: Cell): Built {
  const problems = cellProblems(cell);
  try {
    return { cell, problems, built: problems.length > 0 ? undefined : buildCell(cell) };
  } catch (error) {
    if (!(error instanceof RelsError)) throw error;
    return { cell, problems: [{ field: error.field as keyof Cell, message: error.message }] };
  }
}

/** Building a cell with a long log takes tens of milliseconds, and every render asks for it. */
const kept = new WeakMap<Radio, Map<number, Built>>();

/** The cell as a service of this bitrate meets it, or everything that is wrong with it. */
export function builtCell(radio: Radio, bitrate: number): Built {
  if (!kept.has(radio)) kept.set(radio, new Map());
  const byBitrate = kept.get(radio)!;
  if (!byBitrate.has(bitrate)) byBitrate.set(bitrate, build({ ...cellOf(radio), bitrate }));
  return byBitrate.get(bitrate)!;
}
