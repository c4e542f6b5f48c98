import type { ReactElement } from 'react';
import type { Frame } from './frame.ts';
import type { PlotSpec, Series } from './spec.ts';
import { spread } from './spread.ts';
import { spineOf } from './stack.ts';

const LINE_HEIGHT = 13;
const LETTER_WIDTH = 6.4;
/** From a curve's end to its label. A short line crosses it. */
const LEAD = 13;
/** Longer labels are cut, or they would squeeze the plot. The legend has the whole name. */
const MAX_LETTERS = 16;

export interface EndLabel {
  one: Series;
  /** The curve's end. */
  x: number;
  y: number;
  /** Where the label stands. */
  height: number;
}

function labelled({ series }: PlotSpec): Series[] {
  return series.filter((one) => one.endLabel && !one.hidden);
}

function lettersOf({ endLabel = '' }: Series): string[] {
  const letters = [...endLabel];
  return letters.length > MAX_LETTERS ? [...letters.slice(0, MAX_LETTERS - 1), '…'] : letters;
}

/** The width that the labels need beside the plot. */
export function endLabelRoom(spec: PlotSpec): number {
  return Math.max(0, ...labelled(spec).map((one) => LEAD + LETTER_WIDTH * lettersOf(one).length));
}

/** Each label at its curve's last point, moved up or down as far as its neighbours require. */
export function placeEndLabels(frame: Frame, spec: PlotSpec): EndLabel[] {
  const ends = labelled(spec)
    .flatMap((one) => {
      // A lone point among upper bounds can lie anywhere in the plot, and is left to the legend.
      const at = spineOf(frame, spec, one).filter(Boolean).slice(1).at(-1);
      return at ? [{ one, x: at[0], y: at[1] }] : [];
    })
    .sort((a, b) => a.y - b.y);
  const heights = spread(
    ends.map(({ y }) => y),
    LINE_HEIGHT,
    frame.top + 2,
    frame.bottom - 4,
  );
  return ends.map((end, i) => ({ ...end, height: heights[i] }));
}

export function EndLabels({ labels }: { labels: EndLabel[] }): ReactElement[] {
  return labels.map(({ one, x, y, height }) => (
    <g key={one.id} className="end-label">
      <path d={`M${x + 3},${y}L${x + LEAD - 3},${height}`} fill="none" stroke={one.color} />
      <text x={x + LEAD} y={height + 4}>
        {lettersOf(one).join('')}
      </text>
    </g>
  ));
}
