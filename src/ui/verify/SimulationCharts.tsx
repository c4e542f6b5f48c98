import type { ReactElement } from 'react';
import { LOSSES } from '../../model/dimensioning/goal.ts';
import { describeSystem } from '../../scenario/describe.ts';
import { metricOf, type View } from '../../scenario/scenario.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import type { Overlay, PlotSpec } from '../charts/spec.ts';
import { relativeChange } from '../format.ts';
import {
  gapsIn,
  LOSS_COLORS,
  LOSS_LABELS,
  markerAt,
  probabilitySeries,
  sweepAxis,
  terminationMeaning,
} from '../results/series.ts';
import { sweepTable } from '../results/sweep-table.ts';
import type { Picture } from '../results/use-picture.ts';
import { describeRun, gapsOf, type Run, runTable } from './simulated.ts';

const INTERVALS = { color: 'var(--simulated)', intervals: true };

interface Props {
  picture: Picture;
  run?: Run;
  view: View;
  stale: boolean;
  busy: boolean;
}

function errorBars({ job, points }: Pick<Run, 'job' | 'points'>, view: View): Overlay[] {
  return LOSSES.map((loss) => {
    const estimates = points.map((point) => point.estimates[metricOf(loss, view)]);
    return {
      ...INTERVALS,
      id: loss,
      xs: job.values,
      ys: estimates.map(({ reliable, mean }) => (reliable ? mean : null)),
      halfWidths: estimates.map(({ halfWidth }) => halfWidth),
    };
  });
}

/** The intervals relative to the exact values, where even a tight one can be seen. */
function differences({ job, points, exact }: Run, view: View): Overlay[] {
  return errorBars({ job, points }, view).map((bars, k) => {
    const loss = LOSSES[k];
    const references = job.values.map((_, i) => exact[i]?.exact?.[metricOf(loss, view)]);
    return {
      ...bars,
      color: LOSS_COLORS[loss],
      ys: bars.ys.map((mean, i) => relativeChange(mean ?? undefined, references[i])),
      halfWidths: bars.halfWidths!.map((halfWidth, i) => halfWidth / (references[i] || 1)),
    };
  });
}

export function SimulationCharts({ picture, run: latest, view, stale, busy }: Props): ReactElement {
  const { system, sweep, curves } = picture;
  const run = stale || latest?.job.parameter !== sweep.parameter ? undefined : latest;
  const frame = {
    x: sweepAxis(sweep),
    xs: curves.values,
    marker: markerAt(sweep.parameter, system[sweep.parameter]),
  };
  const against: PlotSpec = {
    ...frame,
    y: { label: 'Probability', log: view.logAxis },
    series: probabilitySeries(curves, { ...view, hidden: [] }).filter((one) => one.method === 'exact'),
    overlays: run && errorBars(run, view),
    keys: [{ ...INTERVALS, id: 'simulated', label: 'Simulated, 95% interval' }],
  };
  const relative: PlotSpec = {
    ...frame,
    y: { label: 'Simulated ÷ exact − 1', percent: true, spans: [-0.01, 0.01] },
    series: [],
    overlays: run && differences(run, view),
    guides: [{ y: 0, label: '' }],
    keys: LOSSES.map((loss) => ({
      id: loss,
      label: LOSS_LABELS[loss],
      color: LOSS_COLORS[loss],
      intervals: true,
    })),
  };
  const about = run ? ` Seed ${run.job.seed}. ${gapsOf(run) ? '' : describeRun(run)}` : '';
  const shared = {
    stale,
    gaps: gapsOf(run) ?? gapsIn(curves),
    caption: () =>
      `${describeSystem(system, [sweep.parameter])}. Termination is ${terminationMeaning(view)}.${about}`,
    table: () => (run ? runTable(run) : sweepTable({ picture, view, stale, busy }, ['probability'])),
  };
  return (
    <div className="columns">
      <PlotFigure {...shared} title="Simulation and exact curves" spec={against} busy={busy} />
      <PlotFigure {...shared} title="Simulation relative to exact" spec={relative} busy={busy || !run} />
    </div>
  );
}
