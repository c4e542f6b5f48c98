import type { Cell } from './types.ts';

export type Mark = '.' | ',';

/** A number as it was written. */
export interface Numeral {
  /** With a doubtful mark taken as a decimal mark. */
  value: number;
  percent?: boolean;
  /** The decimal mark that this spelling proves: a comma for both 0,25 and 1.234.567. */
  decimalMark?: Mark;
  /** For a spelling such as 1,234, whose mark may part either decimals or thousands. */
  doubt?: { mark: Mark; asThousands: number };
}

const LONGEST_NUMERAL = 400;
const WHOLE = /^\d+$/;
const PARTS = /^([+-]?)([\d.,][\d.,'’_ ]*?)(?:e([+-]?\d{1,4}))? ?(%|p?rbs?|units?)?$/i;
const FRACTION = /^([+-]?\d+) ?\/ ?(\d+)$/;
const UNGROUPED = /^(?=.*\d)(\d*)(?:([.,])(\d*))?$/;
/** Groups of three, or India's groups of two before the last three. */
const GROUPED = /^([1-9]\d{0,2}([.,'’_ ])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:(?!\2)([.,])(\d+))?$/;
const DOUBTFUL = /^[1-9]\d{0,2}[.,]\d{3}$/;
const SPREADSHEET_ERROR = /^(#[\p{Lu}/0_]{3,}[!?]|#N\/[AD]|#NV|#Н\/Д|#{5,}$|Err:\d)/u;
const MISSING = /^(nan|n\/?a|null|none|-?inf(inity)?|[-–—?])$/i;

/** Removes what keeps a number as text in a spreadsheet: ="5" and '5. */
function unwrap(text: string): string {
  return text.replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2');
}

export function parseNumeral(cell: Cell | undefined): Numeral | undefined {
  if (typeof cell === 'number') return { value: cell };
  if (!cell || cell.length > LONGEST_NUMERAL) return undefined;
  if (WHOLE.test(cell)) return { value: Number(cell) };

  const text = unwrap(cell);
  const fraction = FRACTION.exec(text);
  if (fraction) return Number(fraction[2]) ? { value: Number(fraction[1]) / Number(fraction[2]) } : undefined;

  const parts = PARTS.exec(text);
  if (!parts) return undefined;
  const [, sign, digits, exponent, suffix] = parts;
  const percent = suffix === '%';
  // Moving the exponent, unlike dividing by 100, makes 10.1% the same double as 0.101.
  const build = (whole: string, decimals = ''): number =>
    Number(`${sign}0${whole.replace(/\D/g, '')}.${decimals}e${Number(exponent ?? 0) - (percent ? 2 : 0)}`);

  const plain = UNGROUPED.exec(digits);
  if (plain) {
    const value = build(plain[1], plain[3]);
    const mark = plain[2] as Mark | undefined;
    if (!mark || percent || exponent || !DOUBTFUL.test(digits)) return { value, percent, decimalMark: mark };
    return { value, doubt: { mark, asThousands: build(digits) } };
  }
  const grouped = GROUPED.exec(digits);
  if (!grouped) return undefined;
  const implied = ({ '.': ',', ',': '.' } as Record<string, Mark>)[grouped[2]];
  return { value: build(grouped[1], grouped[4]), percent, decimalMark: (grouped[3] as Mark) ?? implied };
}

export function isNumeral(cell: Cell | undefined): boolean {
  return typeof cell === 'number' || WHOLE.test(cell ?? '') || parseNumeral(cell) !== undefined;
}

export function startsWithSpreadsheetError(text: string): boolean {
  return SPREADSHEET_ERROR.test(text);
}

/** A number, or what was meant as one: “2x”, “>12”, “NaN”, “#DIV/0!”. It is never skipped as a title. */
export function resemblesNumber(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell !== undefined;
  const garbled = /^[^\p{L}\d]{0,3}\d/u.test(cell) && !/\p{L}{2}/u.test(cell);
  return garbled || isNumeral(cell) || SPREADSHEET_ERROR.test(cell) || MISSING.test(cell);
}
