import type { ReactElement } from 'react';
import { cellAssumptions } from '../../radio/assumptions.ts';
import { copiedToModel } from '../../scenario/cell-edits.ts';
import { notify } from '../../state/notices.ts';
import { currentScenario, load } from '../../state/store.ts';
import { CarrierPanel } from './CarrierPanel.tsx';
import { CellTraffic } from './CellTraffic.tsx';
import { ChannelPanel } from './ChannelPanel.tsx';
import { MoreInputs } from './MoreInputs.tsx';
import { useCellFacts, useCellProblems } from './use-built-cell.ts';
import './cell.css';

function copyToModel(): void {
  const { scenario, unitsPerPrb } = copiedToModel(currentScenario());
  load(() => scenario);
  const unit = unitsPerPrb === 1 ? 'a PRB' : `1/${unitsPerPrb} of a PRB`;
  notify({
    topic: 'copy',
    tone: 'info',
    text: `The paper’s model now has the cell’s numbers, and does not follow its later changes. A unit is ${unit}, and the time unit is the second.`,
  });
}

/** The inputs of the radio cell. */
export default function CellSidebar(): ReactElement {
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
            {cellAssumptions(cell).map((text) => (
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
