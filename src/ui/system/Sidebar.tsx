import { memo, type ReactElement, useCallback, useState } from 'react';
import { meanDemand } from '../../model/system/demand.ts';
import type { Parameter } from '../../model/system/parameters.ts';
import { withSystem } from '../../scenario/edits.ts';
import { PARAMETERS } from '../../scenario/labels.ts';
import { edit, useScenario } from '../../state/store.ts';
import { DemandEditor } from '../demand/DemandEditor.tsx';
import { formatShort } from '../format.ts';
import { SliderField } from './SliderField.tsx';
import './sidebar.css';

function ParameterField({ name }: { name: Parameter }): ReactElement {
  const value = useScenario((scenario) => scenario.system[name]);
  const onChange = useCallback(
    (next: number, gestureId: string) =>
      edit((scenario) => withSystem(scenario, { [name]: next }), gestureId),
    [name],
  );
  return <SliderField info={PARAMETERS[name]} value={value} onChange={onChange} />;
}

/** What follows from the three rates. */
function Derived(): ReactElement {
  const { arrivalRate, serviceRate, signalRate, demand, capacity } = useScenario(
    (scenario) => scenario.system,
  );
  const erlangs = arrivalRate / serviceRate;
  const facts = [
    ['Mean duration', formatShort(1 / serviceRate, 3)],
    ['Offered Erlangs', formatShort(erlangs, 3)],
    ['Signals a customer', formatShort(signalRate / serviceRate, 3)],
    ['Load on R', `${formatShort((100 * erlangs * meanDemand(demand, capacity)) / capacity, 3)}%`],
  ];
  return (
    <dl className="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The inputs: a column on wide screens, and on phones a drawer below the charts. */
export const Sidebar = memo(function Sidebar(): ReactElement {
  const [open, setOpen] = useState(true);
  return (
    <aside className="sidebar" aria-label="Parameters">
      <button className="drawer-handle" aria-expanded={open} onClick={() => setOpen(!open)}>
        Parameters
      </button>
      <div className="sidebar-body">
        <section>
          <h2>System</h2>
          <ParameterField name="servers" />
          <ParameterField name="capacity" />
        </section>
        <section>
          <h2>Traffic</h2>
          <ParameterField name="arrivalRate" />
          <ParameterField name="serviceRate" />
          <ParameterField name="signalRate" />
          <Derived />
        </section>
        <DemandEditor />
      </div>
    </aside>
  );
});
