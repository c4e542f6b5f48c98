/** An export's legend: entries in even columns, with long names broken into lines. */
import { max, sum } from 'd3-array';
import type { ReactElement } from 'react';
import type { LegendItem } from '../charts/spec.ts';
import { Swatch, SWATCH_WIDTH } from '../charts/Swatch.tsx';
import { SeriesSymbol } from './symbols.tsx';
import { widthOf, wrap } from './text.ts';

const TYPE = { size: 11.5 };
const LINE_HEIGHT = 13.5;
const ROW_GAP = 4;
const COLUMN_GAP = 16;
const INDENT = SWATCH_WIDTH + 6;
/** A name that is wider is broken, so that one long name does not leave a single column. */
const MAX_COLUMN = 200;

/** Each entry's row and column. Entries of one dash share a row if they can; otherwise they read downward. */
function arrange(items: LegendItem[], fitting: number): [row: number, column: number][] {
  const run = items.findIndex((item) => item.dash !== items[0].dash);
  if (items.length > fitting && run > 2 && run <= fitting)
    return items.map((_, i) => [Math.floor(i / run), i % run]);
  let rows = Math.ceil(items.length / fitting);
  // Where dashes alternate, each pair stays in one column.
  if (run === 1 && rows > 1) rows += rows % 2;
  return items.map((_, i) => [i % rows, Math.floor(i / rows)]);
}

/** Centred in a width, from the top left corner. */
export function drawLegend(items: LegendItem[], width: number): { element: ReactElement; height: number } {
  const widest = INDENT + (max(items, (item) => widthOf(item.label, TYPE)) ?? 0) + COLUMN_GAP;
  const room = width + COLUMN_GAP;
  const fitting = Math.max(
    1,
    widest > MAX_COLUMN ? Math.round(room / MAX_COLUMN) : Math.floor(room / widest),
  );
  const places = arrange(items, fitting);
  const columns = 1 + (max(places, ([, column]) => column) ?? 0);
  const cell = Math.min(widest, room / columns);
  // The half unit keeps rounding from breaking the widest name.
  const names = items.map((item) => wrap(item.label, TYPE, cell - INDENT - COLUMN_GAP + 0.5));
  const heights = names.map((lines) => ROW_GAP + LINE_HEIGHT * lines.length);
  const tops = places.map(([row, column]) =>
    sum(heights, (height, i) => (places[i][1] === column && places[i][0] < row ? height : 0)),
  );
  const entries = items.map((item, i) => {
    const x = (room - columns * cell) / 2 + places[i][1] * cell;
    const y = tops[i];
    return (
      <g key={i} className="legend-entry">
        <Swatch {...item} x={x} y={y} />
        <SeriesSymbol style={item} x={x + SWATCH_WIDTH / 2} y={y + 6} />
        {names[i].map((line, k) => (
          <text key={k} x={x + INDENT} y={y + 10 + k * LINE_HEIGHT} fontSize={TYPE.size} fill="var(--ink)">
            {line}
          </text>
        ))}
      </g>
    );
  });
  return { element: <>{entries}</>, height: max(tops, (top, i) => top + heights[i]) ?? 0 };
}
