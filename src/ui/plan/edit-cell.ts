import type { Cell } from '../../radio/cell.ts';
import { withCell } from '../../scenario/cell-edits.ts';
import { edit } from '../../state/store.ts';

export function editCell(change: Partial<Cell>, gestureId?: string): void {
  edit((scenario) => withCell(scenario, { ...scenario.cell, ...change }), gestureId);
}
