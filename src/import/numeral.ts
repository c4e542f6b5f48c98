// The one grammar of numbers, in files and in fields.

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
const PARTS = /^([+-]?)([\d.,][\d.,'’_ ]*?)(?:e([+-]?\d{1,4}))? ?(%|p?rbs?|units?)?$/i;
const UNGROUPED = /^(?=.*\d)(\d*)(?:([.,])(\d*))?$/;
/** Groups of three, or India's groups of two before the last three. */
const GROUPED = /^([1-9]\d{0,2}([.,'’_ ])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:(?!\2)([.,])(\d+))?$/;
const DOUBTFUL = /^[1-9]\d{0,2}[.,]\d{3}$/;

function parseDecimal(text: string): Numeral | undefined {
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

/** Reads `0.25`, `0,25`, `2.5e-1`, `25%`, `1/4` and `1 200`, also as a spreadsheet keeps them as text: ="5", '5. */
export function parseNumeral(written: string | number | undefined): Numeral | undefined {
  if (typeof written === 'number') return { value: written };
  if (!written || written.length > LONGEST_NUMERAL) return undefined;
  if (/^\d+$/.test(written)) return { value: Number(written) };

  const text = written.replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2');
  if (!text.includes('/')) return parseDecimal(text);
  const parts = text.split(/ ?\/ ?/).map(parseDecimal);
  const [above, below] = parts;
  // With a comma, 2,1/4 would be one number where it is two.
  const plain = parts.length === 2 && !/[,%]/.test(text);
  return plain && above && below?.value ? { value: above.value / below.value } : undefined;
}
