/** A chart as a sheet of its own: headings, plot, legend and caption on white, the same on any screen. */
import type { ReactElement } from 'react';
import type { LegendItem, Size } from '../charts/spec.ts';
import { Swatch, SWATCH_WIDTH } from '../charts/Swatch.tsx';
import { EXPORT_FONT, renderStandalone } from './standalone-svg.ts';

export interface Picture {
  draw(size: Size): ReactElement;
  legend: LegendItem[];
  caption(): string;
}

interface Sheet extends Size {
  svg: string;
}

const PLOT: Size = { width: 640, height: 400 };
const MARGIN = 20;
const WIDTH = PLOT.width + 2 * MARGIN;
/** 2,040 pixels across: 300 dpi at the width of a printed page. */
const PNG_SCALE = 3;

const ruler = document.createElement('canvas').getContext('2d')!;

function widthOf(text: string, size: number, weight = 400): number {
  ruler.font = `${weight} ${size}px ${EXPORT_FONT}`;
  return ruler.measureText(text).width;
}

/** Breaks a text into lines, inside a word if it must, and drops what XML cannot hold. */
function wrap(text: string, size: number, weight: number): string[] {
  const lines = [''];
  for (const word of text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').split(/(?<= )/)) {
    for (const piece of widthOf(word, size, weight) > PLOT.width ? [...word] : [word]) {
      if (widthOf(lines.at(-1) + piece.trimEnd(), size, weight) > PLOT.width) lines.push('');
      lines[lines.length - 1] += piece;
    }
  }
  return lines;
}

export async function drawSheet(
  picture: Picture,
  words: { headings: string[]; caption: string[] },
): Promise<Sheet> {
  const parts: ReactElement[] = [];
  let y = MARGIN - 6;

  function write(text: string, size: number, weight: number, fill: string): void {
    for (const line of wrap(text, size, weight)) {
      y += 1.4 * size;
      parts.push(
        <text key={parts.length} x={MARGIN} y={y} fontSize={size} fontWeight={weight} fill={fill}>
          {line.trimEnd()}
        </text>,
      );
    }
  }

  words.headings.forEach((heading, i) =>
    write(heading, i === 0 ? 16 : 13, i === 0 ? 700 : 400, 'var(--ink)'),
  );
  const plotTop = y + 8;
  y = plotTop + PLOT.height + 4;

  const items = picture.legend.length > 1 ? picture.legend.filter((item) => !item.hidden) : [];
  const cell = SWATCH_WIDTH + 26 + Math.max(0, ...items.map((item) => widthOf(item.label, 12)));
  const rows = Math.ceil(items.length / Math.max(1, Math.floor(PLOT.width / cell)));
  const columns = Math.ceil(items.length / rows);
  items.forEach((item, i) => {
    const left = (WIDTH - columns * cell) / 2 + 10 + (i % columns) * cell;
    const top = y + 10 + 20 * Math.floor(i / columns);
    parts.push(
      <g key={parts.length}>
        <Swatch {...item} x={left} y={top} />
        <text x={left + SWATCH_WIDTH + 6} y={top + 10} fontSize={12} fill="var(--ink)">
          {item.label}
        </text>
      </g>,
    );
  });
  y += 20 * rows + 10;
  for (const paragraph of words.caption) write(paragraph, 11.5, 400, 'var(--muted)');

  const height = Math.ceil(y + MARGIN);
  const [sheet, plot] = await Promise.all([
    renderStandalone(
      <svg width={WIDTH} height={height} viewBox={`0 0 ${WIDTH} ${height}`} fontFamily={EXPORT_FONT}>
        <rect width={WIDTH} height={height} fill="#fff" />
        {parts}
      </svg>,
    ),
    renderStandalone(picture.draw(PLOT)),
  ]);
  plot.setAttribute('x', String(MARGIN));
  plot.setAttribute('y', String(plotTop));
  plot.setAttribute('overflow', 'visible');
  sheet.append(plot);
  return { width: WIDTH, height, svg: new XMLSerializer().serializeToString(sheet) };
}

export async function toPng({ svg, width, height }: Sheet): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement('canvas');
  canvas.width = PNG_SCALE * width;
  canvas.height = PNG_SCALE * height;
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The browser made no image.')))),
  );
}
