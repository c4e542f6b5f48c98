import type { ReactElement } from 'react';
import { withParameter } from '../../scenario/edits.ts';
import { editStudy } from '../../state/store.ts';
import { PlotFigure } from '../charts/PlotFigure.tsx';
import { type SweepDisplay, sweepTable } from '../results/sweep-table.ts';
import type { ExplorePanel } from './panels.ts';

function toggle(id: string): void {
  editStudy(({ hidden, ...study }) => ({
    ...study,
    hidden: hidden.includes(id) ? hidden.filter((one) => one !== id) : [...hidden, id],
  }));
}

function moveTo(x: number): void {
  editStudy((study) => withParameter(study, study.sweep, x));
}

/** The two panels of each of the paper's figures, or their like for a mix or a cell. */
export function PanelFigures({
  panels,
  display,
}: {
  panels: Record<'a' | 'b', ExplorePanel>;
  display: SweepDisplay;
}): ReactElement {
  const { picture, view, stale, busy, gaps } = display;
  const asInPaper = picture.approximated && !picture.family && view.plot === 'losses';
  return (
    <div className={asInPaper ? 'columns panels by-method' : 'columns panels'}>
      {Object.entries(panels).map(([key, { kind, ...panel }]) => (
        <PlotFigure
          key={key}
          {...panel}
          {...{ stale, busy, gaps }}
          // The page says it once, under (a). A file of (b) must say it too.
          caption={() => [panel.caption(), key === 'b' && panels.a.spec.note].filter(Boolean).join(' ')}
          table={() => sweepTable(display, [kind])}
          height={340}
          narrowHeight={236}
          onToggle={toggle}
          onPick={stale ? ignore : moveTo}
        />
      ))}
    </div>
  );
}

/** A stale picture may be along another parameter. */
function ignore(): void {}
