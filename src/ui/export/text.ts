/** Measuring and breaking the words of an export. */

/** Fonts that every reader has, all of the same widths. The page's own would not load inside an image. */
export const EXPORT_FONT = 'Helvetica, Arial, "Liberation Sans", Arimo, sans-serif';

export interface Type {
  size: number;
  bold?: boolean;
}

/** At small sizes a browser may round each letter to whole pixels, which no export does. */
const RULER_SIZE = 1000;

const ruler = document.createElement('canvas').getContext('2d')!;
// A PDF's text is not kerned, and so is the widest.
ruler.fontKerning = 'none';

/** Without what XML cannot hold, and with each accent on its letter. */
export function xmlText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').normalize();
}

export function widthOf(text: string, { size, bold }: Type): number {
  ruler.font = `${bold ? 'bold ' : ''}${RULER_SIZE}px ${EXPORT_FONT}`;
  return (ruler.measureText(text).width * size) / RULER_SIZE;
}

/** Breaks a text into lines, never beside an equals sign, and inside a word if it must. */
export function wrap(text: string, type: Type, width: number): string[] {
  const lines = [''];
  for (const word of xmlText(text).split(/(?<=(?<!=) )(?!=)/)) {
    const tooLong = widthOf(word.trimEnd(), type) > width;
    for (const piece of tooLong ? word.match(/\P{M}\p{M}*|\p{M}+/gu)! : [word]) {
      if (widthOf(lines.at(-1) + piece.trimEnd(), type) > width) lines.push('');
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trimEnd());
}
