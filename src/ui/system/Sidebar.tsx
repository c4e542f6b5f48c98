import { lazy, memo, type ReactElement, Suspense, useState } from 'react';
import { withUnlimitedServers } from '../../scenario/edits.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { WORDS } from '../../scenario/words.ts';
import { chooseSystem, editModel, useScenario } from '../../state/store.ts';
import { ErrorBoundary } from '../app/ErrorBoundary.tsx';
import { Checkbox, Segmented } from '../controls/choices.tsx';
import { DemandEditor } from '../demand/DemandEditor.tsx';
import { useReads } from '../import/reads.ts';
import { ModelTraffic } from './ModelTraffic.tsx';
import { ParameterField } from './ParameterField.tsx';
import './sidebar.css';

const CellSidebar = lazy(() => import('../cell/CellSidebar.tsx'));

const SYSTEMS: [Scenario['active'], string][] = [
  ['model', 'Paper’s model'],
  ['cell', 'Radio cell'],
];

/** The switch, and below it what the paper's model shares among its services. */
function SystemPanel({ active }: Pick<Scenario, 'active'>): ReactElement {
  const unlimited = useScenario((scenario) => scenario.model.system.unlimitedServers);
  return (
    <section className={`system ${active}`} aria-label="System">
      <div className="section-head">
        <Segmented
          label="The page is about"
          hideLabel
          options={SYSTEMS}
          value={active}
          onChange={chooseSystem}
        />
        {active === 'model' && (
          <Checkbox
            label="No server limit"
            value={unlimited}
            onChange={(value) => editModel((study) => withUnlimitedServers(study, value))}
          />
        )}
      </div>
      {active === 'model' && !unlimited && <ParameterField name="servers" />}
      {active === 'model' && <ParameterField name="capacity" />}
    </section>
  );
}

/** The inputs: a column on wide screens, and on phones a drawer below the charts. */
export const Sidebar = memo(function Sidebar(): ReactElement {
  const active = useScenario((scenario) => scenario.active);
  // The Model view needs no inputs, so there the drawer starts folded.
  const kind = useScenario(({ view }) => (view.tab === 'model' ? 'text' : 'results'));
  const [open, setOpen] = useState({ results: true, text: false });
  // A question about a dropped file would be out of sight, and yet hold up the page.
  const reading = useReads((reads) => !!(reads.cqi.pending ?? reads.demand.pending));
  if (reading && !open[kind]) setOpen({ ...open, [kind]: true });
  return (
    <aside className="sidebar" aria-label="Parameters">
      <button
        className="drawer-handle"
        aria-expanded={open[kind]}
        onClick={() => setOpen({ ...open, [kind]: !open[kind] })}
      >
        Parameters
        <span aria-hidden>of the {WORDS[active].name}</span>
      </button>
      <div className="sidebar-body">
        <SystemPanel active={active} />
        {active === 'model' ? (
          <>
            <ModelTraffic />
            <DemandEditor />
          </>
        ) : (
          <ErrorBoundary>
            <Suspense>
              <CellSidebar />
            </Suspense>
          </ErrorBoundary>
        )}
      </div>
    </aside>
  );
});
