import { withRadio } from '../../scenario/cell-edits.ts';
import type { Radio } from '../../scenario/systems.ts';
import { editCell } from '../../state/store.ts';

export function editRadio(change: Partial<Radio>, gestureId?: string): void {
  editCell((study) => withRadio(study, change), gestureId);
}
