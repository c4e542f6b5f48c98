import { lazy, type ReactElement, Suspense, useState } from 'react';
import { matchingPreset, PRESETS, withPreset } from '../../scenario/presets.ts';
import {
  currentScenario,
  type Edit,
  load,
  navigate,
  redo,
  undo,
  useScenario,
  useStore,
} from '../../state/store.ts';
import { CopyButton } from '../controls/CopyButton.tsx';
import { FileButton } from '../controls/FileButton.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { Menu } from '../controls/Menu.tsx';
import { ExamplesMenu } from './ExamplesMenu.tsx';
import { linkToCopy } from './link-to-copy.ts';
import { openScenarioFile, saveScenarioFile } from './scenario-file.ts';

const ScriptDialog = lazy(() => import('./ScriptDialog.tsx'));

function show(change: Edit): void {
  load(change);
  if (currentScenario().view.tab === 'model') navigate({ tab: 'explore' });
}

export function Header(): ReactElement {
  const active = useScenario(matchingPreset);
  const canUndo = useStore((state) => state.past.length > 0);
  const canRedo = useStore((state) => state.future.length > 0);
  const [showScript, setShowScript] = useState(false);

  return (
    <header className="header">
      <h1>
        <img src="./icon.svg" alt="" width={24} height={24} />
        ReLS Calculator
      </h1>
      <div className="presets">
        <div className="segmented" role="group" aria-label="The paper’s figures">
          {PRESETS.map((preset) => (
            <button
              key={preset.name}
              title={preset.description}
              aria-pressed={preset === active}
              onClick={() => show((scenario) => withPreset(scenario, preset))}
            >
              {preset.name}
            </button>
          ))}
        </div>
        <ExamplesMenu onChoose={show} />
      </div>
      <div className="header-tools">
        <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
        {/* On a wide screen these stand in the header itself. */}
        <Menu className="more" name="More actions" label="⋯">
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
        </Menu>
      </div>
      <CopyButton className="primary" label="Copy link" text={linkToCopy} />
      <Suspense>{showScript && <ScriptDialog onClose={() => setShowScript(false)} />}</Suspense>
    </header>
  );
}
