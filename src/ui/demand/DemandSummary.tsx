import type { ReactElement } from 'react';
import { meanDemand, totalProbability } from '../../model/system/demand.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { useScenario } from '../../state/store.ts';
import { formatShort } from '../format.ts';

export function DemandSummary(): ReactElement {
  const demand = useScenario((scenario) => chosenService(scenario.model).demand);
  const capacity = useScenario((scenario) => scenario.model.system.capacity);
  return (
    <dl className="facts">
      <div>
        <dt>Mean units</dt>
        <dd>{formatShort(meanDemand(demand, capacity))}</dd>
      </div>
      <div>
        <dt>Sum</dt>
        <dd>{formatShort(demand.kind === 'table' ? totalProbability(demand.entries) : 1, 6)}</dd>
      </div>
    </dl>
  );
}
