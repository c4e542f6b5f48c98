import type { Demand } from '../../model/system/demand.ts';
import { withService } from '../../scenario/edits.ts';
import { edit } from '../../state/store.ts';

export function setDemand(demand: Demand, gestureId?: string): void {
  edit((scenario) => withService(scenario, { demand }), gestureId);
}
