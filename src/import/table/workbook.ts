// An .xlsx workbook (ECMA-376, part 1). Its XML streams past once, and only the cells' values are kept.
import { quote } from '../../model/error.ts';
import { MAX_TABLE_VALUES } from '../limits.ts';
import { tooLarge } from '../refusal.ts';
import { toValue } from './decode.ts';
import { checkArchiveKind } from './file-kind.ts';
import type { OnProgress, Sheet, Value } from './table.ts';
import { Archive, type Attributes, damaged } from './unpack.ts';
import { isFilled } from './values.ts';

const MOST_SHEETS = 200;
/** An empty row costs as much memory as this many cells. */
const LEAST_WIDTH = 4;
/** Shaped like a spreadsheet's own errors, so that it is reported wherever they are. */
const UNCOMPUTED = '#UNCOMPUTED! (save it in Excel first)';
const BUILT_IN_DATE_FORMAT = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;
/** The parts of a number format that are only shown: text, padding, a colour or a locale. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|standard/gi;

/** Which cell styles show a number as a date or a time. */
function dateStyles(archive: Archive, path: string): boolean[] {
  const isDate = new Map<string | undefined, boolean>();
  let [formats, styles]: [string[], boolean[]] = [[], []];
  archive.readXml(path, {
    numFmt: ({ numFmtId, formatCode = '' }) =>
      isDate.set(numFmtId, /^[^0#?]*[ymdhs]/i.test(formatCode.replace(LITERAL, ''))),
    xf: ({ numFmtId = '0' }) => formats.push(numFmtId),
    cellStyleXfs: () => (formats = []),
    cellXfs: () => (styles = formats.map((id) => isDate.get(id) ?? BUILT_IN_DATE_FORMAT.test(id))),
  });
  return styles;
}

/** A function that gives a cell's value, by the workbook's shared strings and styles. */
function cellReader(
  archive: Archive,
  paths: Attributes,
  from1904: boolean,
): (cell: Attributes, text: string) => Value {
  const strings: Value[] = [];
  archive.readXml(paths.sharedStrings ?? 'xl/sharedStrings.xml', {
    si: (_, text) => strings.push(toValue(text)),
  });
  const dates = dateStyles(archive, paths.styles ?? 'xl/styles.xml');
  const start = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return ({ t: type = 'n', s: style = 0 }, text) => {
    const number = text.trim() === '' ? NaN : Number(text);
    if (type === 's' && text !== '') return strings[number] ?? damaged();
    if (type === 'b' && text !== '') return String(number === 1);
    if (type !== 'n' || Number.isNaN(number)) return toValue(text);
    if (!dates[Number(style)]) return number;
    return new Date(start + Math.round(number * 86_400_000)).toJSON()?.replace(/(\.000)?Z$/, '') ?? 'a date';
  };
}

/** The sheets that hold anything. */
export function loadSheets(bytes: Uint8Array, onProgress?: OnProgress): Sheet[] {
  const archive = new Archive(bytes, onProgress);
  checkArchiveKind([...archive.parts.keys()]);
  const [byId, byType]: Attributes[] = [{}, {}];
  archive.readXml('xl/_rels/workbook.xml.rels', {
    Relationship({ Id = '', Type = '', Target = '' }) {
      byId[Id] = byType[Type.split('/').at(-1)!] = Target[0] === '/' ? Target.slice(1) : `xl/${Target}`;
    },
  });
  /** By their parts, since two names for one part are one sheet. */
  const names = new Map<string | undefined, string>();
  let from1904 = false;
  archive.readXml('xl/workbook.xml', {
    workbookPr: ({ date1904 }) => (from1904 ||= date1904 === '1' || date1904 === 'true'),
    sheet: ({ name = '', id = '' }) => names.has(byId[id]) || names.set(byId[id], name),
  });
  if (names.size > MOST_SHEETS) throw tooLarge(`The workbook has more than ${MOST_SHEETS} sheets.`);
  const valueOf = cellReader(archive, byType, from1904);

  let room = MAX_TABLE_VALUES;
  return [...names].flatMap(([path = '', name]) => {
    if (!archive.parts.has(path)) damaged();
    const rows: Value[][] = [];
    let [cells, row, column, width, hasFormula]: [Value[], number, number, number, boolean] = [
      [],
      0,
      0,
      0,
      false,
    ];
    const area = (height: number): number => Math.max(height, rows.length) * Math.max(width, LEAST_WIDTH);
    // Rows and cells may leave out their addresses, and then follow the last one.
    archive.readXml(path, {
      f: () => (hasFormula = true),
      c(cell, text) {
        const letters = cell.r && (/^([A-Z]{1,3})\d{1,7}$/.exec(cell.r) ?? damaged())[1];
        column = letters
          ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0)
          : column + 1;
        const value = hasFormula && text === '' && cell.t !== 'str' ? UNCOMPUTED : valueOf(cell, text);
        if (isFilled(value)) [cells[column - 1], width] = [value, Math.max(width, column)];
        hasFormula = false;
      },
      row({ r = String(row + 1) }) {
        row = /^[1-9]\d{0,6}$/.test(r) ? Number(r) : damaged();
        if (cells.length > 0 && area(row) > room)
          throw tooLarge('The workbook’s cells span too large a range. Copy the table to a new workbook.');
        // A copy has no spare capacity.
        if (cells.length > 0)
          rows[row - 1] = rows[row - 1] ? Object.assign(rows[row - 1], cells) : cells.slice();
        [cells, column] = [[], 0];
      },
    });
    room -= area(0);
    const blank = Array<Value>(width).fill('');
    const sheet: Sheet = {
      name,
      *rows() {
        for (const [index, kept] of rows.entries())
          if (kept) yield { values: blank.map((_, i) => kept[i] ?? ''), position: index + 1 };
      },
      place: (position) => `row ${position} of sheet ${quote(name)}`,
    };
    return rows.length > 0 ? [sheet] : [];
  });
}
