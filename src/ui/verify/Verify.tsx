import type { ReactElement } from 'react';
import type { Check } from '../../scenario/scenario.ts';
import { navigate, useScenario } from '../../state/store.ts';
import { Tabs } from '../controls/Tabs.tsx';
import { AccuracyMap } from './AccuracyMap.tsx';
import { Distributions } from './Distributions.tsx';
import { PaperTables } from './PaperTables.tsx';
import { Simulator } from './Simulator.tsx';
import './verify.css';

const VIEWS = { simulation: Simulator, map: AccuracyMap, paper: PaperTables, distributions: Distributions };

const LABELS: Record<Check, string> = {
  simulation: 'Simulation',
  map: 'Accuracy map',
  paper: 'Paper’s tables',
  distributions: 'Distributions',
};

export default function Verify(): ReactElement {
  const check = useScenario((scenario) => scenario.view.check);
  const View = VIEWS[check];
  // The other checks are of the paper's approximations and its chain.
  if (useScenario((scenario) => scenario.active === 'cell')) return <Simulator />;
  return (
    <div className="stack">
      <Tabs
        label="Check"
        panel="check"
        className="segmented checks"
        options={LABELS}
        value={check}
        onChange={(to) => navigate({ check: to })}
      />
      <div id="check" role="tabpanel" aria-label={LABELS[check]}>
        <View />
      </div>
    </div>
  );
}
