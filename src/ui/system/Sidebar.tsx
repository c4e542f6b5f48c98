import { memo, type ReactElement, useState } from 'react';
import { withUnlimitedServers } from '../../scenario/edits.ts';
import { edit, useScenario } from '../../state/store.ts';
import { Checkbox } from '../controls/choices.tsx';
import { DemandEditor } from '../demand/DemandEditor.tsx';
import { ParameterField } from './ParameterField.tsx';
import { TrafficPanel } from './Traffic.tsx';
import './sidebar.css';

function SystemPanel(): ReactElement {
  const unlimited = useScenario((scenario) => scenario.mix.unlimitedServers);
  return (
    <section aria-label="System">
      <div className="section-head">
        <h2>System</h2>
        <Checkbox
          label="No server limit"
          value={unlimited}
          onChange={(value) => edit((scenario) => withUnlimitedServers(scenario, value))}
        />
      </div>
      {!unlimited && <ParameterField name="servers" />}
      <ParameterField name="capacity" />
    </section>
  );
}

/** The inputs: a column on wide screens, and on phones a drawer below the charts. */
export const Sidebar = memo(function Sidebar(): ReactElement {
  // Plan has inputs of its own, and Model needs none, so there the drawer starts folded.
  const kind = useScenario(({ view }) =>
    view.tab === 'explore' || view.tab === 'verify' ? 'charts' : 'text',
  );
  const [open, setOpen] = useState({ charts: true, text: false });
  return (
    <aside className="sidebar" aria-label="Parameters">
      <button
        className="drawer-handle"
        aria-expanded={open[kind]}
        onClick={() => setOpen({ ...open, [kind]: !open[kind] })}
      >
        Parameters
      </button>
      <div className="sidebar-body">
        <SystemPanel />
        <TrafficPanel />
        <DemandEditor />
      </div>
    </aside>
  );
});
