import { type ReactElement, useMemo } from 'react';
import { meanDemand } from '../../model/system/demand.ts';
import { CELL_ASSUMPTIONS, GEOMETRY_ASSUMPTIONS } from '../../radio/build-cell.ts';
import { CELL_EXAMPLES } from '../../radio/examples.ts';
import { tryCell, withCellApplied, withExample } from '../../scenario/cell-edits.ts';
import { sameData } from '../../scenario/same-data.ts';
import { edit, load, useScenario } from '../../state/store.ts';
import { useLast } from '../../state/use-last.ts';
import { formatPercent, formatShort } from '../format.ts';
import { CellCharts } from './CellCharts.tsx';
import { CellForm } from './CellForm.tsx';

export function CellBuilder(): ReactElement {
  const cell = useScenario((scenario) => scenario.cell);
  const inUse = useScenario((scenario) => scenario.cellInUse);
  const { fresh, problems } = useMemo(() => {
    const attempt = tryCell(cell);
    return { fresh: attempt.built && { cell, built: attempt.built }, problems: attempt.problems };
  }, [cell]);
  const shown = useLast(fresh);
  const built = fresh?.built;
  const overridden = useScenario(
    ({ system }) =>
      system.capacity !== built?.capacity || system.signalRate !== (built.signalRate ?? system.signalRate),
  );

  return (
    <>
      <div className="card stack">
        <div className="row screen-only">
          <span className="control-label">Illustrative examples</span>
          {CELL_EXAMPLES.map((example) => (
            <button
              key={example.name}
              title={example.description}
              onClick={() => load((scenario) => withExample(scenario, example))}
            >
              {example.name}
            </button>
          ))}
          <span className="hint">
            {inUse && CELL_EXAMPLES.find((example) => sameData(example.cell, cell))?.description}
          </span>
        </div>
        <CellForm cell={cell} problems={problems} />
        <div className={built ? 'callout info' : 'callout error'} role="status">
          {built ? (
            <p>
              <b>{built.capacity} PRBs</b>, of which a session needs{' '}
              <b>{formatShort(meanDemand(built.demand, built.capacity), 3)}</b> on average.{' '}
              {built.signalRate === null ? (
                'Counts say nothing about blockage, so set the signal rate yourself.'
              ) : (
                <>
                  Blockages come at <b>γ = {formatShort(built.signalRate, 3)}</b> a second.{' '}
                  <b>{formatPercent(built.outOfCoverage, 2)}</b> of users are out of coverage, and blocking
                  excludes them.
                </>
              )}{' '}
              {inUse &&
                (overridden
                  ? 'The system has this cell’s demand, but another capacity or signal rate.'
                  : 'The system follows this cell.')}
            </p>
          ) : (
            <p>These inputs describe no possible cell, so the system is unchanged. See the marked field.</p>
          )}
          {built && (!inUse || overridden) && (
            <button className="primary" onClick={() => edit((scenario) => withCellApplied(scenario, cell))}>
              Use this cell
            </button>
          )}
        </div>
        <details>
          <summary>Assumptions</summary>
          <ul className="note">
            {[...CELL_ASSUMPTIONS, ...(cell.source === 'geometry' ? GEOMETRY_ASSUMPTIONS : [])].map(
              (text) => (
                <li key={text}>{text}</li>
              ),
            )}
          </ul>
        </details>
      </div>
      {shown && <CellCharts {...shown} stale={!fresh} />}
    </>
  );
}
