import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { meanDemand } from '../../model/system/demand.ts';
import { CELL_ASSUMPTIONS, GEOMETRY_ASSUMPTIONS, LOG_ASSUMPTIONS } from '../../radio/build-cell.ts';
import { CELL_EXAMPLES, EXAMPLE_LOG } from '../../radio/examples.ts';
import { cellStatus, type CellStatus, withCellApplied } from '../../scenario/cell-edits.ts';
import { withCellExample } from '../../scenario/examples.ts';
import { scenarioCell } from '../../scenario/presets.ts';
import { sameData } from '../../scenario/same-data.ts';
import { chosenService, type ScenarioCell } from '../../scenario/scenario.ts';
import { edit, load, useScenario } from '../../state/store.ts';
import { formatPercent, formatShort } from '../format.ts';
import { CqiImport } from '../import/CqiImport.tsx';
import { useDropZone } from '../import/use-drop-zone.ts';
import { CellForm } from './CellForm.tsx';
import type { CellState, CellView } from './use-built-cell.ts';

const ASSUMPTIONS = { geometry: GEOMETRY_ASSUMPTIONS, log: LOG_ASSUMPTIONS, counts: [] };

const STATUS_NOTES: Record<CellStatus, string> = {
  unused: 'The answer is not for this cell yet.',
  impossible: '',
  outdated: 'The system is still as it was stored.',
  overridden:
    'The system has this cell’s demand but another signal rate, so the cell itself is not simulated.',
  followed: 'The system follows this cell.',
};

function Summary({ built, owner }: CellView): ReactElement {
  const typed = useScenario((scenario) => chosenService(scenario).signalRate);
  const { capacity, demand, signalRate, crossingRate, outOfCoverage } = built;
  return (
    <>
      <b>{capacity} PRBs</b>, of which a session{owner && ` of ${owner}`} needs{' '}
      <b>{formatShort(meanDemand(demand, capacity), 3)}</b> on average.{' '}
      {signalRate === null ? (
        `Counts say nothing of how fast the channel changes, so set the signal rate yourself, under Parameters. It is now ${formatShort(typed, 3)} a second.`
      ) : (
        <>
          {crossingRate !== null && `People cross its path ${formatShort(crossingRate, 3)} times a second. `}
          The estimate takes <b>γ = {formatShort(signalRate, 3)}</b> a second.
        </>
      )}
      {crossingRate !== null && (
        <>
          {' '}
          <b>{formatPercent(outOfCoverage, 2)}</b> of users are out of coverage, and make no sessions.
        </>
      )}
    </>
  );
}

export function CellBuilder({ fresh, problems }: CellState): ReactElement {
  const inputs = useScenario(useShallow(({ cell, mix, cellInUse }) => ({ cell, mix, cellInUse })));
  const status = useMemo(() => cellStatus(inputs), [inputs]);
  const zone = useDropZone('cqi');
  const { cell, mix } = inputs;
  const resized = status === 'followed' && mix.capacity !== fresh?.built.capacity;

  return (
    <div className="card stack" {...zone}>
      <div className="row screen-only cell-examples">
        <span className="control-label">Examples</span>
        {CELL_EXAMPLES.map((example) => (
          <button
            key={example.name}
            title={example.description}
            onClick={() => load((scenario) => withCellExample(scenario, example))}
          >
            {example.name}
          </button>
        ))}
      </div>
      {inputs.cellInUse && <ExampleNote cell={cell} />}
      <CellForm cell={cell} problems={problems} importer={<CqiImport />} />
      <div className={fresh ? 'callout info' : 'callout error'} role="status">
        {fresh ? (
          <p>
            <Summary {...fresh} />{' '}
            {resized ? `The system follows this cell, but with ${mix.capacity} PRBs.` : STATUS_NOTES[status]}
          </p>
        ) : (
          <p>These inputs describe no possible cell, so the system is unchanged. See the marked field.</p>
        )}
        {fresh && (status !== 'followed' || resized) && (
          <button className="primary" onClick={() => edit(withCellApplied)}>
            Use this cell
          </button>
        )}
      </div>
      <details>
        <summary>Assumptions</summary>
        <ul className="note">
          {[...CELL_ASSUMPTIONS, ...ASSUMPTIONS[cell.source]].map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      </details>
    </div>
  );
}

/** Says that the numbers are made up, for as long as the channel is an example's. */
function ExampleNote({ cell }: { cell: ScenarioCell }): ReactElement | null {
  const example = CELL_EXAMPLES.find((one) => sameData(scenarioCell(one.cell), cell));
  const text =
    example?.description ??
    (cell.source === 'log' && sameData(cell.log, EXAMPLE_LOG)
      ? 'This log is made up, not measured.'
      : undefined);
  return text ? <p className="hint">{text}</p> : null;
}
