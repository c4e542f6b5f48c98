import { lazy, type ReactElement, Suspense, useEffect, useMemo } from 'react';
import type { Tab } from '../../scenario/scenario.ts';
import { useKeptJob } from '../../state/kept-job.ts';
import { useJob } from '../../state/results.ts';
import { cancelGesture, endGesture, navigate, useScenario, useStore, useStudy } from '../../state/store.ts';
import { GestureContext } from '../controls/gestures.ts';
import { Tabs } from '../controls/Tabs.tsx';
import { Explore } from '../explore/Explore.tsx';
import { Sidebar } from '../system/Sidebar.tsx';
import { takeDroppedFiles } from './dropped-files.ts';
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

const TAB_LABELS: Record<Tab, string> = {
  explore: 'Explore',
  plan: 'Plan',
  verify: 'Verify',
  model: 'Model',
};

/** A component of its own, so that the job's progress renders nothing else. */
function KeptJob(): null {
  useJob(useKeptJob());
  return null;
}

export function App(): ReactElement {
  const tab = useScenario((scenario) => scenario.view.tab);
  const linkError = useStore((state) => state.linkError);
  const active = useScenario((scenario) => scenario.active);
  const epoch = useStore((state) => state.epoch);
  const owner = useStudy(({ service, system }) => `${active}, ${service} of ${system.services.length}`);
  const gestures = useMemo(() => ({ epoch, owner, end: endGesture, cancel: cancelGesture }), [epoch, owner]);
  const View = VIEWS[tab];

  useEffect(takeDroppedFiles, []);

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
          <div id="view" role="tabpanel" aria-label={TAB_LABELS[tab]}>
            <ErrorBoundary key={tab + active}>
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
      <KeptJob />
    </GestureContext>
  );
}
