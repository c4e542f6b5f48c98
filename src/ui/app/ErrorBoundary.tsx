import { Component, type ReactNode } from 'react';
import { isUnloaded } from '../../compute/unloaded.ts';
import { DEFAULT_SCENARIO } from '../../scenario/presets.ts';
import { reloadLatest } from '../../state/release.ts';
import { load, undo, useStore } from '../../state/store.ts';
import { Remedy } from '../results/Remedy.tsx';
import { saveScenarioFile } from './scenario-file.ts';

interface State {
  error?: string;
  unloaded?: boolean;
}

/** Catches a render error, or a view that failed to load, and offers ways back that keep the scenario. */
export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { error: String(error), unloaded: isUnloaded(error) };
  }

  private recover(action: () => void): void {
    action();
    this.setState({ error: undefined });
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    if (this.state.unloaded) {
      return (
        <div className="dead-end card" role="alert">
          <h2>This could not be shown</h2>
          <Remedy /> <button onClick={saveScenarioFile}>Save the scenario</button>
        </div>
      );
    }
    return (
      <div className="dead-end card" role="alert">
        <h2>This could not be shown</h2>
        <p>Your scenario is safe, and a reload keeps it.</p>
        <p className="note">{this.state.error}</p>
        <div className="row">
          <button className="primary" onClick={reloadLatest}>
            Reload
          </button>
          {useStore.getState().past.length > 0 && (
            <button onClick={() => this.recover(undo)}>Undo the last edit</button>
          )}
          <button onClick={saveScenarioFile}>Save the scenario</button>
          <button onClick={() => this.recover(() => load(() => DEFAULT_SCENARIO))}>Start over</button>
        </div>
      </div>
    );
  }
}
