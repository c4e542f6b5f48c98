/** Charts on a sheet of their own: headings, plots, legends and caption on white, the same on any screen. */
import type { ReactElement } from 'react';
import type { LegendItem, Size } from '../charts/spec.ts';
import { drawLegend } from './legend.tsx';
import { type Look, renderStandalone, svgElement } from './standalone-svg.ts';
import { EXPORT_FONT, type Type, wrap } from './text.ts';
import './sheet.css';

export interface Chart {
  heading?: string;
  draw(size: Size): ReactElement;
  legend: LegendItem[];
  note?: string;
}

export interface Layout {
  width: number;
  margin: number;
  plotHeight: number;
  /** How many charts stand side by side. */
  across: number;
  /** The size of the first heading. */
  titleSize: number;
  look: Look;
  /** The width on paper. Without it, a unit is a pixel. */
  millimetres?: number;
}

export interface Contents {
  headings: string[];
  charts: Chart[];
  caption: string[];
}

export interface Sheet extends Size {
  svg: SVGElement;
  /** In millimetres. */
  paper?: Size;
}

const GAP = 12;
const SMALL: Type = { size: 11 };

function shown(legend: LegendItem[]): LegendItem[] {
  return legend.length > 1 ? legend.filter((item) => !item.hidden) : [];
}

/** The first chart's legend, if it explains the others too. */
function sharedLegend([first, ...others]: Chart[]): LegendItem[] | undefined {
  const keyOf = ({ label, color, dash, shape, area }: LegendItem): string =>
    [label, color, dash, shape, area].join();
  const known = shown(first.legend).map(keyOf);
  const covered = others.every(({ legend }) => shown(legend).every((item) => known.includes(keyOf(item))));
  return others.length > 0 && known.length > 0 && covered ? shown(first.legend) : undefined;
}

export async function drawSheet({ headings, charts, caption }: Contents, layout: Layout): Promise<Sheet> {
  const { width, margin, across, look, millimetres } = layout;
  const inner = width - 2 * margin;
  const plot = { width: Math.floor((inner - GAP * (across - 1)) / across), height: layout.plotHeight };
  const parts: ReactElement[] = [];
  const plots: { chart: Chart; x: number; y: number }[] = [];

  /** These two put something at x, below `top`, and return where it ends. */
  function write(
    text: string | undefined,
    type: Type,
    fill: string,
    x: number,
    top: number,
    room: number,
  ): number {
    const lines = text ? wrap(text, type, room) : [];
    const step = 1.35 * type.size;
    for (const [i, line] of lines.entries())
      parts.push(
        <text
          key={parts.length}
          x={x}
          y={(top + type.size + i * step).toFixed(2)}
          fontSize={type.size}
          fontWeight={type.bold ? 700 : 400}
          fill={fill}
        >
          {line}
        </text>,
      );
    return top + lines.length * step;
  }
  function explain(items: LegendItem[], x: number, top: number, room: number): number {
    if (items.length === 0) return top;
    const { element, height } = drawLegend(items, room);
    parts.push(
      <g key={parts.length} transform={`translate(${x},${Math.round(top + 8)})`}>
        {element}
      </g>,
    );
    return top + 8 + height;
  }

  let y = margin;
  headings.forEach((heading, i) => {
    const type = i === 0 ? { size: layout.titleSize, bold: true } : { size: 13 };
    y = write(heading, type, 'var(--ink)', margin, y, inner) + 3;
  });

  const shared = sharedLegend(charts);
  const left = (column: number): number => margin + column * (plot.width + GAP);
  for (let start = 0; start < charts.length; start += across) {
    const row = charts.slice(start, start + across);
    const rowTop = start > 0 ? y + GAP / 2 : y;
    const headingEnds = row.map(({ heading }, i) =>
      write(heading, { size: 12, bold: true }, 'var(--ink)', left(i), rowTop, plot.width),
    );
    const top = Math.round(Math.max(...headingEnds));
    const ends = row.map((chart, i) => {
      plots.push({ chart, x: left(i), y: top });
      const end = explain(shared ? [] : shown(chart.legend), left(i), top + plot.height, plot.width);
      return chart.note ? write(chart.note, SMALL, 'var(--muted)', left(i), end + 4, plot.width) : end;
    });
    y = Math.max(...ends);
  }
  y = explain(shared ?? [], margin, y, inner);
  for (const paragraph of caption) y = write(paragraph, SMALL, 'var(--muted)', margin, y + 5, inner);

  const height = Math.ceil(y + margin);
  const paper = millimetres
    ? { width: millimetres, height: Number(((millimetres * height) / width).toFixed(2)) }
    : undefined;
  const svg = svgElement('svg', {
    version: '1.1',
    width: paper ? `${paper.width}mm` : width,
    height: paper ? `${paper.height}mm` : height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': EXPORT_FONT,
    // Otherwise a browser may round each letter to whole pixels, and a long line runs over the edge.
    'text-rendering': 'geometricPrecision',
  });
  const groups = await Promise.all([
    renderStandalone(
      <svg>
        <g>{parts}</g>
      </svg>,
      look,
    ),
    ...plots.map(async ({ chart, x, y }) => {
      const group = await renderStandalone(chart.draw(plot), look);
      group.setAttribute('transform', `translate(${x},${y})`);
      return group;
    }),
  ]);
  svg.append(svgElement('rect', { width, height, fill: '#ffffff' }), ...groups);
  return { svg, width, height, paper };
}

function svgText({ svg }: Sheet): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`;
}

export function toSvg(sheet: Sheet): Blob {
  return new Blob([svgText(sheet)], { type: 'image/svg+xml' });
}

/** An address for an image. Safari would not let a canvas be read after drawing one from a blob. */
export function imageAddress(sheet: Sheet): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svgText(sheet))}`;
}
