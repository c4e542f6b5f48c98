import type { ReactElement } from 'react';
import { describeSystem } from '../../scenario/describe.ts';
import { LOSSES, metricOf, type View } from '../../scenario/scenario.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import type { Overlay, PlotSpec } from '../charts/spec.ts';
import { gapsIn, markerAt, probabilitySeries, sweepAxis, terminationMeaning } from '../explore/series.ts';
import { sweepTable } from '../explore/sweep-table.ts';
import type { Picture } from '../explore/use-picture.ts';
import { describeRun, gapsOf, type Run, runTable } from './simulated.ts';

const INTERVALS = { color: 'var(--simulated)', intervals: true };

interface Props {
  picture: Picture;
  run?: Run;
  view: View;
  stale: boolean;
  busy: boolean;
}

function errorBars({ job, points }: Run, view: View): Overlay[] {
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

export function SimulationChart({ picture, run, view, stale, busy }: Props): ReactElement {
  const { system, sweep, curves } = picture;
  const bars = stale ? undefined : run;
  const spec: PlotSpec = {
    x: sweepAxis(sweep),
    y: { label: 'Probability', log: view.logAxis },
    xs: curves.values,
    series: probabilitySeries(curves, { ...view, hidden: [] }).filter((one) => one.method === 'exact'),
    overlays: bars && errorBars(bars, view),
    keys: bars && [{ ...INTERVALS, id: 'simulated', label: 'Simulated, 95% interval' }],
    marker: markerAt(sweep.parameter, system[sweep.parameter]),
  };
  const about = run ? ` Seed ${run.job.seed}. ${describeRun(run)}` : '';
  return (
    <PlotFigure
      {...{ spec, stale, busy }}
      title="Simulation against the exact curves"
      gaps={gapsOf(run) ?? gapsIn(curves)}
      caption={() =>
        `${describeSystem(system, [sweep.parameter])}. Termination is ${terminationMeaning(view)}.${about}`
      }
      table={() => (run ? runTable(run) : sweepTable({ picture, view, stale, busy }, ['probability']))}
    />
  );
}
