import { lazy, type ReactElement, Suspense, useEffect, useMemo } from 'react';
import type { Tab } from '../../scenario/scenario.ts';
import { cancelGesture, endGesture, navigate, useScenario, useStore } from '../../state/store.ts';
import { GestureContext } from '../controls/gestures.ts';
import { Tabs } from '../controls/Tabs.tsx';
import { Explore } from '../explore/Explore.tsx';
import { Sidebar } from '../system/Sidebar.tsx';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { FirstLine } from './FirstLine.tsx';
import { Header } from './Header.tsx';
import { LinkError } from './LinkError.tsx';
import { Notices } from './Notices.tsx';
import { Title } from './Title.tsx';
import './app.css';

const VIEWS = {
  explore: Explore,
  plan: lazy(() => import('../plan/Plan.tsx')),
  verify: lazy(() => import('../verify/Verify.tsx')),
  model: lazy(() => import('../model/Model.tsx')),
};

// Without the notice the page is still right, so a failure to load it is passed over.
const OutdatedCell = lazy(() => import('./OutdatedCell.tsx').catch(() => ({ default: (): null => null })));

const TAB_LABELS: Record<Tab, string> = {
  explore: 'Explore',
  plan: 'Plan',
  verify: 'Verify',
  model: 'Model',
};

export function App(): ReactElement {
  const tab = useScenario((scenario) => scenario.view.tab);
  const linkError = useStore((state) => state.linkError);
  const cellInUse = useScenario((scenario) => scenario.cellInUse);
  const epoch = useStore((state) => state.epoch);
  const gestures = useMemo(() => ({ epoch, end: endGesture, cancel: cancelGesture }), [epoch]);
  const View = VIEWS[tab];

  // A file dropped beside its target would replace the page.
  useEffect(() => {
    const ignore = (event: DragEvent): void => {
      if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
    };
    const listening = new AbortController();
    addEventListener('dragover', ignore, listening);
    addEventListener('drop', ignore, listening);
    return () => listening.abort();
  }, []);

  if (linkError) return <LinkError message={linkError} />;
  return (
    <GestureContext value={gestures}>
      <Header />
      <div className="workspace">
        <Sidebar />
        <main>
          <div className="view-bar">
            <Tabs
              label="View"
              panel="view"
              options={TAB_LABELS}
              value={tab}
              onChange={(to) => navigate({ tab: to })}
            />
            <FirstLine />
            <Title />
          </div>
          <Suspense>{cellInUse && <OutdatedCell />}</Suspense>
          <div id="view" role="tabpanel" aria-label={TAB_LABELS[tab]}>
            <ErrorBoundary key={tab}>
              <Suspense
                fallback={
                  <section className="note" aria-label="Results" aria-busy>
                    Loading…
                  </section>
                }
              >
                <View />
              </Suspense>
            </ErrorBoundary>
          </div>
        </main>
      </div>
      <Notices />
    </GestureContext>
  );
}
