import { lazy, type ReactElement, Suspense, useState } from 'react';
import { RelsError } from '../../model/error.ts';
import { convertedDemand } from '../../scenario/converted-demand.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { currentScenario, useChosenName, useScenario } from '../../state/store.ts';
import { ErrorBoundary } from '../app/ErrorBoundary.tsx';
import { Segmented } from '../controls/choices.tsx';
import { FileButton } from '../controls/FileButton.tsx';
import { PasteDialog } from '../controls/PasteDialog.tsx';
import { newRead, startRead } from '../import/reads.ts';
import { ReadStatus } from '../import/ReadStatus.tsx';
import { useDropZone } from '../import/use-drop-zone.ts';
import { ParameterField } from '../system/ParameterField.tsx';
import { DemandChart } from './DemandChart.tsx';
import { DemandSummary } from './DemandSummary.tsx';
import { setDemand } from './set-demand.ts';
import './demand.css';

// The first screen has a geometric demand, and need not wait for the table's library.
const DemandTable = lazy(() => import('./DemandTable.tsx'));

export function DemandEditor(): ReactElement {
  const demand = useScenario((scenario) => chosenService(scenario.model).demand);
  const zone = useDropZone('demand');
  const owner = useChosenName();
  const [pasting, setPasting] = useState(false);

  function convert(): void {
    try {
      setDemand(convertedDemand({ demand, capacity: currentScenario().model.system.capacity }));
    } catch (error) {
      if (!(error instanceof RelsError)) throw error;
      newRead('demand').show({
        report: { tone: 'error', lines: [error.message] },
        holds: (scenario) => chosenService(scenario.model).demand === demand,
      });
    }
  }

  return (
    <section className="demand" aria-label="Demand" {...zone}>
      <div className="card-head">
        <h2>Demand</h2>
        <Segmented
          label="Form of the demand"
          hideLabel
          options={[
            ['geometric', 'Geometric'],
            ['table', 'Table'],
          ]}
          value={demand.kind}
          onChange={convert}
        />
      </div>
      <p className="hint">
        {owner
          ? `Units (PRBs) that a customer of ${owner} asks for.`
          : 'How many units (PRBs) a customer asks for.'}
      </p>
      {demand.kind === 'geometric' && <ParameterField name="p" />}
      <DemandChart />
      <DemandSummary />
      {demand.kind === 'table' && (
        <ErrorBoundary>
          <Suspense>
            <DemandTable entries={demand.entries} />
          </Suspense>
        </ErrorBoundary>
      )}
      <div className="row">
        <FileButton onFile={(file) => startRead('demand', [file])}>Open file</FileButton>
        <button onClick={() => setPasting(true)}>Paste</button>
        <span className="hint">or drop CSV, xlsx, JSON</span>
      </div>
      <ReadStatus kind="demand" />
      {pasting && (
        <PasteDialog
          title="Paste a demand"
          hint="Units with their probabilities or counts, or a column of observed demands."
          onText={(text) => startRead('demand', [new Blob([text])])}
          onClose={() => setPasting(false)}
        />
      )}
    </section>
  );
}
