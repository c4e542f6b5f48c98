import { type ReactElement, useMemo } from 'react';
import { describeSystem } from '../../scenario/describe.ts';
import type { SeriesId } from '../../scenario/scenario.ts';
import type { Curves } from '../../state/curves.ts';
import { currentScenario, editPart } from '../../state/store.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import type { LegendItem, Overlay, PlotSpec } from '../charts/spec.ts';
import { markerAt, sweepAxis, terminationMeaning } from '../results/series.ts';
import { QUANTITIES, type Quantity, type SweepDisplay, sweepTable } from '../results/sweep-table.ts';
import type { Picture } from '../results/use-picture.ts';

const BASELINE_KEY: LegendItem = { id: 'baseline', label: 'Baseline', color: 'var(--exact)', faint: true };
const GUIDES = [
  { y: 0.05, label: '5%' },
  { y: 0.1, label: '10%' },
];

type Props = SweepDisplay & { previous?: Picture };

function toggle(id: string): void {
  const { hidden } = currentScenario().view;
  const series = id as SeriesId;
  editPart('view', {
    hidden: hidden.includes(series) ? hidden.filter((one) => one !== id) : [...hidden, series],
  });
}

function Panel({ quantity, title, ...display }: Props & { quantity: Quantity; title: string }): ReactElement {
  const { picture, previous, baseline, view, stale, busy, gaps } = display;
  const { parameter } = picture.sweep;

  const spec = useMemo((): PlotSpec => {
    const { system, sweep, curves } = picture;
    const { seriesOf } = QUANTITIES[quantity];
    const series = seriesOf(curves, view);
    const overlaysOf = (of: Curves | undefined, kind: 'faint' | 'stale'): Overlay[] =>
      (of ? seriesOf(of, view) : [])
        // Only what waits for the exact method has a stale curve standing in.
        .filter((one) => !one.hidden && (kind === 'faint' || quantity === 'error' || one.method === 'exact'))
        .map((one) => ({ ...one, id: kind + one.id, xs: of!.values, [kind]: true }));
    return {
      x: sweepAxis(sweep),
      y:
        quantity === 'error'
          ? { label: 'Relative error', percent: true }
          : { label: 'Probability', log: view.logAxis },
      xs: curves.values,
      series,
      overlays: [...overlaysOf(baseline?.curves, 'faint'), ...overlaysOf(previous?.curves, 'stale')],
      keys: baseline ? [BASELINE_KEY] : [],
      guides: quantity === 'error' ? GUIDES : [],
      marker: markerAt(sweep.parameter, system[sweep.parameter]),
    };
  }, [picture, previous, baseline, view, quantity]);

  function caption(): string {
    const pinned = baseline ? ` Baseline: ${describeSystem(baseline.system, [parameter])}.` : '';
    return `${describeSystem(picture.system, [parameter])}. Termination is ${terminationMeaning(view)}.${pinned}`;
  }

  const table = (): ReturnType<typeof sweepTable> => sweepTable(display, [quantity]);
  return (
    <PlotFigure {...{ title, spec, caption, table, stale, busy, gaps }} height={340} onToggle={toggle} />
  );
}

/** The two panels of each of the paper's figures. */
export function Panels(props: Props): ReactElement {
  return (
    <div className="columns panels">
      <Panel quantity="probability" title="(a) Blocking and termination" {...props} />
      <Panel quantity="error" title="(b) Error of the approximations" {...props} />
    </div>
  );
}
