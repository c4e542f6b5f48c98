/** One chart as it looks on screen, for the one-click exports. */
import { toPng } from './png.ts';
import { type Contents, drawSheet, type Layout, toSvg } from './sheet.tsx';

const LAYOUT: Layout = { width: 680, margin: 20, plotHeight: 400, across: 1, titleSize: 16, look: 'screen' };
/** 173 mm, the width of a printed page. */
const PNG = { pixels: 2040, dpi: 300 };

export async function renderPicture(contents: Contents, format: 'PNG' | 'SVG'): Promise<Blob> {
  const sheet = await drawSheet(contents, LAYOUT);
  return format === 'PNG' ? toPng(sheet, PNG.pixels, PNG.dpi) : toSvg(sheet);
}
