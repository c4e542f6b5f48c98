import { lazy, type ReactElement, Suspense, useState } from 'react';
import { withPreset } from '../../scenario/edits.ts';
import { matchingPreset, PRESETS } from '../../scenario/presets.ts';
import { currentLink } from '../../state/address-bar.ts';
import { load, navigate, redo, undo, useScenario, useStore } from '../../state/store.ts';
import { CopyButton } from '../controls/CopyButton.tsx';
import { FileButton } from '../controls/FileButton.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { openScenarioFile, saveScenarioFile } from './scenario-file.ts';

const ScriptDialog = lazy(() => import('./ScriptDialog.tsx'));

export function Header(): ReactElement {
  const active = useScenario(matchingPreset);
  const tab = useScenario((scenario) => scenario.view.tab);
  const canUndo = useStore((state) => state.past.length > 0);
  const canRedo = useStore((state) => state.future.length > 0);
  const [showScript, setShowScript] = useState(false);

  return (
    <header className="header">
      <h1>
        <img src="./icon.svg" alt="" width={24} height={24} />
        ReLS Calculator
      </h1>
      <div className="presets segmented" role="group" aria-label="The paper’s figures">
        {PRESETS.map((preset) => (
          <button
            key={preset.name}
            title={preset.description}
            aria-pressed={preset === active}
            onClick={() => {
              load((scenario) => withPreset(scenario, preset));
              if (tab === 'model') navigate({ tab: 'explore' });
            }}
          >
            {preset.name}
          </button>
        ))}
      </div>
      <div className="header-tools">
        <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
        <FileButton className="quiet" accept=".json,application/json" onFile={openScenarioFile}>
          Open scenario
        </FileButton>
        <button className="quiet" onClick={saveScenarioFile}>
          Save scenario
        </button>
        <button className="quiet" onClick={() => setShowScript(true)}>
          Script
        </button>
      </div>
      <CopyButton className="primary" label="Copy link" text={currentLink} />
      <Suspense>{showScript && <ScriptDialog onClose={() => setShowScript(false)} />}</Suspense>
    </header>
  );
}
