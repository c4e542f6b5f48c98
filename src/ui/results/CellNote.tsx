import type { ReactElement } from 'react';
import { useScenario } from '../../state/store.ts';

/** Keeps the numbers of a system that was derived from a cell from being taken for the cell's own. */
export function CellNote(): ReactElement | null {
  if (!useScenario((scenario) => scenario.cellInUse)) return null;
  return (
    <p className="note cell-note">
      These numbers are for the paper’s model of the cell. Plan simulates the cell itself.
    </p>
  );
}
