import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connectAddressBar } from '../state/address-bar.ts';
import { watchForUnloaded } from '../state/release.ts';
import { pool } from '../state/results.ts';
import { App } from './app/App.tsx';
import { ErrorBoundary } from './app/ErrorBoundary.tsx';
import { keepFocusIn } from './app/keep-focus.ts';
import { listenForShortcuts } from './app/shortcuts.ts';
import './styles/base.css';
import './styles/print.css';

// The workers load while React renders. A figure's first jobs are its two curves and its point.
pool.prepare(3);
const opened = connectAddressBar();
watchForUnloaded();
listenForShortcuts();
keepFocusIn(document.getElementById('root')!);

void opened.finally(() =>
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <ErrorBoundary>
        <App />
      </ErrorBoundary>
    </StrictMode>,
  ),
);

// Caching the rest of the site can wait until the first figure is drawn.
if (import.meta.env.PROD) setTimeout(() => void import('./app/offline.ts').catch(() => {}), 500);
