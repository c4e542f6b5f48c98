import { type ReactElement, useState } from 'react';
import { RelsError } from '../../model/error.ts';
import { GEOMETRIC_RANGE } from '../../model/system/demand.ts';
import { convertedDemand } from '../../scenario/edits.ts';
import { currentScenario, useScenario } from '../../state/store.ts';
import { Segmented } from '../controls/choices.tsx';
import { FileButton } from '../controls/FileButton.tsx';
import { PasteDialog } from '../controls/PasteDialog.tsx';
import { SliderField } from '../system/SliderField.tsx';
import { DemandChart } from './DemandChart.tsx';
import { DemandSummary } from './DemandSummary.tsx';
import { DemandTable } from './DemandTable.tsx';
import { setDemand } from './set-demand.ts';
import { useDemandImport } from './use-demand-import.ts';
import './demand.css';

const GEOMETRIC = {
  ...GEOMETRIC_RANGE,
  symbol: 'p',
  hint: 'Sizes 1 to R, with a mean of about 1/p.',
  slider: [0.01, 1] as [number, number],
};

function setGeometric(p: number, gestureId: string): void {
  setDemand({ kind: 'geometric', p }, gestureId);
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export function DemandEditor(): ReactElement {
  const demand = useScenario((scenario) => scenario.system.demand);
  const { report, setReport, readFile, readText, dragging, handlers } = useDemandImport();
  const [pasting, setPasting] = useState(false);

  function convert(): void {
    try {
      setDemand(convertedDemand(currentScenario().system));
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
      <p className="hint">How many units (PRBs) a customer asks for.</p>
      {demand.kind === 'geometric' && (
        <SliderField info={GEOMETRIC} value={demand.p} onChange={setGeometric} />
      )}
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
