import type { ReactElement } from 'react';
import { cellAssumptions } from '../../radio/assumptions.ts';
import { trafficOf } from '../../scenario/systems.ts';
import { useScenario } from '../../state/store.ts';
import { CarrierPanel } from './CarrierPanel.tsx';
import { CellTraffic } from './CellTraffic.tsx';
import { ChannelPanel } from './ChannelPanel.tsx';
import { copyToModel } from './copy-to-model.ts';
import { MoreInputs } from './MoreInputs.tsx';
import { useCellFacts, useCellProblems } from './use-built-cell.ts';
import './cell.css';

/** The inputs of the radio cell. */
export default function CellSidebar(): ReactElement {
  const system = useScenario((scenario) => scenario.cell.system);
  const { cell } = useCellProblems();
  const covered = useCellFacts().shown?.facts.covered;
  return (
    <>
      <CarrierPanel />
      <ChannelPanel />
      <CellTraffic />
      <section className="cell-rest" aria-label="More about the cell">
        <MoreInputs />
        <details>
          <summary>Assumptions</summary>
          <ul className="note">
            {cellAssumptions(cell, trafficOf(system)).map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </details>
        <button aria-disabled={!covered} onClick={covered ? copyToModel : undefined}>
          Copy to the paper’s model
        </button>
      </section>
    </>
  );
}
