import { withCell } from '../../scenario/cell-edits.ts';
import type { ScenarioCell } from '../../scenario/scenario.ts';
import { edit } from '../../state/store.ts';

export function editCell(change: Partial<ScenarioCell>, gestureId?: string): void {
  edit((scenario) => withCell(scenario, change), gestureId);
}
