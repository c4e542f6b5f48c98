import type { ReactElement } from 'react';
import { useScenario } from '../../state/store.ts';
import { CellBuilder } from './CellBuilder.tsx';
import { Dimensioning } from './Dimensioning.tsx';
import './plan.css';

export default function Plan(): ReactElement {
  const cellInUse = useScenario((scenario) => scenario.cellInUse);
  return (
    <div className="plan">
      <section className="stack" aria-labelledby="plan-goal">
        <div className="plan-heading">
          <h2 id="plan-goal">Meet a quality target</h2>
          <p className="note">
            {cellInUse
              ? 'For the current parameters, with the demand of the cell below, by the exact method.'
              : 'For the current parameters, by the exact method. To start from a carrier instead, use the cell below.'}
          </p>
        </div>
        <Dimensioning />
      </section>
      <section className="stack" aria-labelledby="plan-cell">
        <div className="plan-heading">
          <h2 id="plan-cell">Build a 5G NR cell</h2>
          <p className="note">
            It gives the capacity, the demand and the signal rate. The time unit is the second.
          </p>
        </div>
        <CellBuilder />
      </section>
    </div>
  );
}
