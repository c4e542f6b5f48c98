import { cellMix, type CellMix } from '../radio/build-cell.ts';
import { cellOf, type CellSystem, type Solvable, trafficOf } from '../scenario/systems.ts';

/** The paper's model of a cell. */
export function paperModelOf(system: Solvable): CellMix {
  const cell = system as CellSystem;
  return cellMix(cellOf(cell.radio), trafficOf(cell), cell.capacity ?? undefined);
}
