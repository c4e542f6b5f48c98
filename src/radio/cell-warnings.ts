import { CELL_RANGES, type CellField } from './cell-ranges.ts';
import type { Cell, CellProblem } from './cell.ts';
import { DEFAULT_ENVIRONMENT, ENVIRONMENTS } from './channel/environments.ts';

/** The fields that take the path loss beyond the range of its standard. The cell can be built all the same. */
export function cellWarnings(cell: Cell): CellProblem[] {
  const environment = ENVIRONMENTS[cell.environment ?? DEFAULT_ENVIRONMENT];
  if (cell.source !== 'geometry' || !environment) return [];
  const ranges = Object.entries(environment.valid) as [CellField, [number, number]][];
  return ranges
    .filter(([field, [min, max]]) => cell[field] < min || cell[field] > max)
    .map(([field, [min, max]]) => {
      const range = `${min === max ? min : `${min}–${max}`} ${CELL_RANGES[field].unit}`;
      const model = `The ${environment.name.toLowerCase()} model of TR 38.901`;
      return { field, message: `${model} holds for ${range}; this is an extrapolation.` };
    });
}
