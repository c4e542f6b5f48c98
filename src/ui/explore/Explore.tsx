import { type ComponentType, lazy, type ReactElement, Suspense, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { portraitJob } from '../../compute/jobs.ts';
import { isRetryable } from '../../compute/result-cache.ts';
import { alignedWith, approachOf, baselineOf, whyNoBaseline } from '../../scenario/subject.ts';
import { isCell, type Kind, kindOf } from '../../scenario/systems.ts';
import { useCurves } from '../../state/curves.ts';
import { useJob } from '../../state/results.ts';
import { useScenario, useStudy } from '../../state/store.ts';
import { ExportFigureButton } from '../export/ExportFigureButton.tsx';
import { Failure } from '../results/Failure.tsx';
import { Headline } from '../results/Headline.tsx';
import { Results } from '../results/Results.tsx';
import { shownOf } from '../results/series.ts';
import { useChecks, usePicture } from '../results/use-picture.ts';
import { usePoint } from '../results/use-point.ts';
import { chainNames, gapsIn } from '../results/wording.ts';
import { Baseline } from './Baseline.tsx';
import { MixHeadline } from './MixHeadline.tsx';
import { PanelFigures } from './PanelFigures.tsx';
import { explorePanels } from './panels.ts';
import { PlottedNumbers } from './PlottedNumbers.tsx';
import { Status } from './Status.tsx';
import { SweepBar } from './SweepBar.tsx';
import './explore.css';

/** What a system adds under its headline figures, and under its curves. */
const EXTRAS: Record<Kind, { Facts?: ComponentType; Charts?: ComponentType }> = {
  model: {},
  cell: {
    Facts: lazy(() => import('../cell/Coverage.tsx')),
    Charts: lazy(() => import('../cell/CellCharts.tsx')),
  },
};

export function Explore(): ReactElement {
  const pinned = useStudy((study) => study.baseline);
  const view = useScenario(useShallow(shownOf));
  const { picture, stale, previous, current } = usePicture();
  const { system } = current;
  const baseline = useCurves(useMemo(() => baselineOf(pinned, picture), [pinned, picture]));
  const baselinePoint = usePoint(useMemo(() => pinned && alignedWith(system, pinned), [system, pinned]));
  const solving = !current.final || baseline?.final === false || baselinePoint.busy;
  // After Stop, nothing new starts by itself.
  const stopped = current.results.some(({ status }) => status === 'stopped');
  const point = usePoint(system, stopped ? undefined : !solving);
  const checks = useChecks(stale || stopped ? undefined : picture, !solving && !point.busy);
  const portrait = useJob(isCell(system) ? portraitJob(system) : undefined);

  const drawing = !current.final || baseline?.final === false || checks?.final === false;
  const busy =
    drawing || point.busy || point.checking || baselinePoint.busy || portrait?.status === 'running';
  const baselineGaps = baseline && gapsIn(baseline);
  const gaps = gapsIn(current) ?? (baselineGaps && `Baseline: ${baselineGaps}`) ?? (checks && gapsIn(checks));
  const pictures = useMemo(() => ({ picture, baseline, checks, view }), [picture, baseline, checks, view]);
  const panels = useMemo(() => explorePanels(pictures, previous), [pictures, previous]);
  const display = { ...pictures, stale, busy: drawing, gaps };

  const { Facts, Charts } = EXTRAS[kindOf(system)];
  const approach = approachOf([system]);
  const lacking = approach.simulated ? 'result' : chainNames({ system, ...approach }).value;
  return (
    <Results busy={busy}>
      {system.services.length === 1 && (approach.approximated || approach.simulated) ? (
        <Headline
          system={system}
          approximated={approach.approximated}
          point={point}
          baseline={baselinePoint}
        />
      ) : (
        <MixHeadline system={system} point={point} baseline={baselinePoint} />
      )}
      <Suspense>{Facts && <Facts />}</Suspense>
      <Baseline drawn={baseline} whyNot={pinned ? whyNoBaseline(pinned, picture) : undefined} />
      <SweepBar />
      <Failure
        message={gaps ?? (point.failure && `No ${lacking} at the current point. ${point.failure}`)}
        retryable={
          point.retryable || [current, baseline, checks].some((one) => one?.results.some(isRetryable))
        }
      />
      <PanelFigures panels={panels} display={display} />
      <Status picture={current} checks={checks} point={point} busy={busy}>
        <ExportFigureButton panels={panels} busy={drawing} gaps={gaps} />
      </Status>
      <Suspense>{Charts && <Charts />}</Suspense>
      <PlottedNumbers {...display} />
    </Results>
  );
}
