import { CELL_RANGES, type CellField } from './cell-ranges.ts';
import type { Cell, CellProblem } from './cell.ts';
import { DEFAULT_ENVIRONMENT, ENVIRONMENTS, WALLS, wallsFor } from './channel/environments.ts';

/** The fields that take the path loss beyond the range of its standard. The cell can be built all the same. */
export function cellWarnings(cell: Cell): CellProblem[] {
  const environment = ENVIRONMENTS[cell.environment ?? DEFAULT_ENVIRONMENT];
  if (cell.source !== 'geometry' || !environment) return [];
  const model = `The ${environment.name.toLowerCase()} model of TR 38.901`;
  const ranges = Object.entries(environment.valid) as [CellField, [number, number]][];
  const warnings: CellProblem[] = ranges
    .filter(([field, [min, max]]) => cell[field] < min || cell[field] > max)
    .map(([field, [min, max]]) => {
      const range = `${min === max ? min : `${min}–${max}`} ${CELL_RANGES[field].unit}`;
      return { field, message: `${model} holds for ${range}; this is an extrapolation.` };
    });
  const given = wallsFor(cell);
  if (cell.indoorShare && cell.wall && WALLS[cell.wall] && !given.includes(cell.wall)) {
    const names = given.map((wall) => WALLS[wall].name.toLowerCase()).join(' and the ');
    warnings.push({
      field: 'wall',
      message: `${model} has only the ${names} wall at ${cell.frequency} GHz.`,
    });
  }
  return warnings;
}
