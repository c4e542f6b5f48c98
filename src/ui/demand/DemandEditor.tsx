import { type ReactElement, useState } from 'react';
import { RelsError } from '../../model/error.ts';
import { convertedDemand } from '../../scenario/edits.ts';
import { chosenService } from '../../scenario/scenario.ts';
import { currentScenario, useChosenName, useScenario } from '../../state/store.ts';
import { Segmented } from '../controls/choices.tsx';
import { FileButton } from '../controls/FileButton.tsx';
import { PasteDialog } from '../controls/PasteDialog.tsx';
import { ParameterField } from '../system/ParameterField.tsx';
import { DemandChart } from './DemandChart.tsx';
import { DemandSummary } from './DemandSummary.tsx';
import { DemandTable } from './DemandTable.tsx';
import { setDemand } from './set-demand.ts';
import { useDemandImport } from './use-demand-import.ts';
import './demand.css';

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export function DemandEditor(): ReactElement {
  const demand = useScenario((scenario) => chosenService(scenario).demand);
  const { report, setReport, readFile, readText, dragging, handlers, ui } = useDemandImport();
  const owner = useChosenName();
  const [pasting, setPasting] = useState(false);

  function convert(): void {
    try {
      setDemand(convertedDemand({ demand, capacity: currentScenario().mix.capacity }));
    } catch (error) {
      if (!(error instanceof RelsError)) throw error;
      setReport('error', [error.message]);
    }
  }

  return (
    <section className={dragging ? 'demand dragging' : 'demand'} aria-label="Demand" {...handlers}>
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
      {demand.kind === 'table' && <DemandTable entries={demand.entries} />}
      <div className="row">
        <FileButton onFile={readFile}>Open file</FileButton>
        <button onClick={() => setPasting(true)}>Paste</button>
        <span className="hint">or drop CSV, xlsx, JSON</span>
      </div>
      {report && (
        <div
          className={`callout ${report.tone}`}
          role={report.tone === 'error' ? 'alert' : 'status'}
          key={report.lines[0]}
          ref={reveal}
        >
          <p>{report.lines.join(' ')}</p>
        </div>
      )}
      {ui}
      {pasting && (
        <PasteDialog
          title="Paste a demand"
          hint="Units with their probabilities or counts, or a column of observed demands."
          onText={readText}
          onClose={() => setPasting(false)}
        />
      )}
    </section>
  );
}
