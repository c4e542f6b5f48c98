// What a cell means depends on the workbook's shared strings, its styles and its calendar.
import { toValue } from '../table/decode.ts';
import type { Value } from '../table/table.ts';
import type { Package } from './package.ts';
import type { Attributes } from './xml.ts';
import { damaged } from './zip.ts';

export interface Lookups {
  strings: Value[];
  /** For each style, whether it shows a number as a date or a time. */
  dateStyles: boolean[];
  /** The day that has the number 0, in milliseconds since 1970. */
  dayZero: number;
}

const DAY = 86_400_000;
const BUILT_IN_DATE_FORMAT = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;
/** The parts of a number format that are only shown: text, padding, a colour or a locale. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|standard/gi;

/** A workbook may write any character as _x0020_. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function readStrings(book: Package, path: string): Value[] {
  const strings: Value[] = [];
  let runs = '';
  book.read(path, {
    t: (_, text) => (runs += text),
    si() {
      strings.push(toValue(unescapeText(runs)));
      runs = '';
    },
  });
  return strings;
}

export function readDateStyles(book: Package, path: string): boolean[] {
  const isDate = new Map<string | undefined, boolean>();
  let formats: string[] = [];
  let dateStyles: boolean[] = [];
  book.read(path, {
    numFmt: ({ numFmtId, formatCode = '' }) =>
      isDate.set(numFmtId, /^[^0#?]*[ymdhs]/i.test(formatCode.replace(LITERAL, ''))),
    xf: ({ numFmtId = '0' }) => formats.push(numFmtId),
    // These are the named styles, which no cell refers to by number.
    cellStyleXfs: () => (formats = []),
    cellXfs: () => (dateStyles = formats.map((id) => isDate.get(id) ?? BUILT_IN_DATE_FORMAT.test(id))),
  });
  return dateStyles;
}

function dateText(milliseconds: number): string {
  return new Date(milliseconds).toJSON()?.replace(/(\.000)?Z$/, '') ?? 'a date';
}

/** The value of a cell that holds this text. A date becomes ISO 8601. */
export function cellValue(
  { t: type = 'n', s: style = '0' }: Attributes,
  text: string,
  lookups: Lookups,
): Value {
  if (text.trim() === '') return '';
  const number = Number(text);
  if (type === 's') return lookups.strings[number] ?? damaged();
  if (type === 'b') return String(number === 1);
  if (type !== 'n' || Number.isNaN(number)) return toValue(unescapeText(text));
  return lookups.dateStyles[Number(style)] ? dateText(lookups.dayZero + Math.round(number * DAY)) : number;
}
