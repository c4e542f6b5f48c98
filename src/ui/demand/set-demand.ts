import type { Demand } from '../../model/system/demand.ts';
import { withService } from '../../scenario/edits.ts';
import { editModel } from '../../state/store.ts';

export function setDemand(demand: Demand, gestureId?: string): void {
  editModel((study) => withService(study, { demand }), gestureId);
}
