/** A sheet as a vector PDF with its font embedded. This file and the font load only when a PDF is asked for. */
import regular from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?url';
import bold from '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?url';
import { jsPDF } from 'jspdf';
import { svg2pdf } from 'svg2pdf.js';
import { reportUnloaded } from '../../state/release.ts';
import type { Sheet } from './sheet.tsx';

/** It has Arial's widths, which the sheet was laid out with, and Greek. The PDF's standard fonts have none. */
const FAMILY = 'Arimo';
const FILES = { normal: regular, bold };
const STAND_IN = '□';
/** The font has Hebrew letters, but nothing here sets them from right to left. */
const RIGHT_TO_LEFT = /\p{Script=Hebrew}/u;

type Weight = keyof typeof FILES;

async function loadFont(weight: Weight): Promise<{ bytes: ArrayBuffer; face: FontFace }> {
  try {
    const bytes = await (await fetch(FILES[weight])).arrayBuffer();
    // This also refuses the page that a host sends for a file that is gone.
    return { bytes, face: await new FontFace(FAMILY, bytes, { weight }).load() };
  } catch {
    await reportUnloaded();
    throw Object.assign(new Error('Its font could not be loaded.'), { unloaded: true });
  }
}

async function embedFont(pdf: jsPDF, weight: Weight): Promise<FontFace> {
  const { bytes, face } = await loadFont(weight);
  pdf.addFileToVFS(weight, Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(''));
  pdf.addFont(weight, FAMILY, weight);
  return face;
}

/** jsPDF would drop the characters that the font lacks. This shows where they were, and returns them. */
function markMissing(pdf: jsPDF, svg: SVGElement): string[] {
  const missing = new Set<string>();
  for (const element of svg.querySelectorAll('text, tspan')) {
    const { metadata } = pdf.setFont(FAMILY, element.getAttribute('font-weight') ?? 'normal').getFont();
    const shown = (character: string): string => {
      if (metadata.characterToGlyph(character.codePointAt(0)) && !RIGHT_TO_LEFT.test(character))
        return character;
      missing.add(character);
      return STAND_IN;
    };
    for (const node of element.childNodes)
      if (node instanceof Text) node.data = [...node.data].map(shown).join('');
  }
  return [...missing];
}

export async function toPdf(sheet: Sheet): Promise<{ blob: Blob; missing: string[] }> {
  const { width, height } = sheet.paper!;
  const pdf = new jsPDF({
    unit: 'mm',
    format: [width, height],
    orientation: width > height ? 'landscape' : 'portrait',
    compress: true,
    putOnlyUsedFonts: true,
  });
  pdf.setProperties({ creator: 'ReLS Calculator' });
  const svg = sheet.svg.cloneNode(true) as SVGElement;
  svg.setAttribute('font-family', FAMILY);
  const weights: Weight[] = svg.querySelector('[font-weight=bold]') ? ['normal', 'bold'] : ['normal'];
  const faces = await Promise.all(weights.map((weight) => embedFont(pdf, weight)));
  const missing = markMissing(pdf, svg);
  // svg2pdf measures centred text in the page, so the page needs the font too.
  for (const face of faces) document.fonts.add(face);
  try {
    await svg2pdf(svg, pdf, { width, height });
  } finally {
    for (const face of faces) document.fonts.delete(face);
  }
  return { blob: pdf.output('blob'), missing };
}
