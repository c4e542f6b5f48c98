/** Explore's panels as a figure for a journal's page. */
import type { FigureOptions } from '../../scenario/figure.ts';
import { noteOf } from '../charts/axes.ts';
import { Plot } from '../charts/Plot.tsx';
import { legendOf, type PlotSpec } from '../charts/spec.ts';
import { MM_PER_INCH, toPng } from './png.ts';
import { styleForPrint } from './print-style.ts';
import { type Chart, drawSheet, type Sheet, toSvg } from './sheet.tsx';
import { drawSymbols } from './symbols.tsx';

export interface Panel {
  title: string;
  spec: PlotSpec;
  caption(): string;
}

export interface FigureSource {
  panels: { a: Panel; b: Panel };
  /** The scenario's. */
  title: string;
  /** What is missing from the result. The figure states it, with or without a caption. */
  gaps?: string;
}

export const COLUMN_MM = { 1: 89, 2: 183 };
export const PRINT_DPI = 600;
/** A unit is 2/3 pt. That sets the charts' type of 11 to 12 units at 7.3 to 8 pt, as journals ask. */
const UNITS_PER_MM = 108 / MM_PER_INCH;
/** About 4 : 3 in one column, and 2 : 1 for a single panel across two. */
const PLOT_HEIGHT = { narrow: 280, wide: 390 };

export function drawFigure(
  { panels, title, gaps }: FigureSource,
  options: Omit<FigureOptions, 'format'>,
): Promise<Sheet> {
  const [a, b] = styleForPrint([panels.a.spec, panels.b.spec], options);
  const letters = options.panels === 'both' ? (['a', 'b'] as const) : [options.panels];
  const charts = letters.map((letter): Chart => {
    const spec = { a, b }[letter];
    const name = panels[letter].title;
    // A panel that stands alone needs no letter.
    const [titled, untitled] = letters.length > 1 ? [name, `(${letter})`] : [name.replace(/^\([ab]\) /, '')];
    return {
      heading: options.title ? titled : untitled,
      legend: legendOf(spec),
      note: noteOf(letters.length > 1 ? spec : { ...spec, note: a.note }),
      draw: (size) => <Plot spec={spec} name={name} above={drawSymbols} {...size} />,
    };
  });

  const captions = letters.map((letter) => panels[letter].caption());
  const caption =
    new Set(captions).size === 1 ? [captions[0]] : captions.map((text, i) => `(${letters[i]}) ${text}`);
  const millimetres = COLUMN_MM[options.columns];
  const across = Math.min(options.columns, charts.length);
  return drawSheet(
    {
      headings: options.title && title.trim() ? [title] : [],
      charts,
      caption: [...(options.caption ? caption : []), ...(gaps ? [`Incomplete: ${gaps}`] : [])],
    },
    {
      millimetres,
      width: Math.round(millimetres * UNITS_PER_MM),
      margin: 4,
      plotHeight: across < options.columns ? PLOT_HEIGHT.wide : PLOT_HEIGHT.narrow,
      across,
      titleSize: 13.5,
      look: options.grey ? 'grey' : 'print',
    },
  );
}

/** `missing` has the characters that the format could not show. */
export async function renderFigure(
  sheet: Sheet,
  format: FigureOptions['format'],
): Promise<{ blob: Blob; missing?: string[] }> {
  if (format === 'svg') return { blob: toSvg(sheet) };
  if (format === 'png')
    return { blob: await toPng(sheet, (PRINT_DPI * sheet.paper!.width) / MM_PER_INCH, PRINT_DPI) };
  const { toPdf } = await import('./pdf.ts').catch(() => {
    throw Object.assign(new Error('Its writer could not be loaded.'), { unloaded: true });
  });
  return toPdf(sheet);
}
