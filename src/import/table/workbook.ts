// An .xlsx workbook (ECMA-376, part 1). Its XML streams past once, and only the cells' values are kept.
import { quote } from '../../model/error.ts';
import { MAX_TABLE_VALUES } from '../limits.ts';
import { tooLarge } from '../refusal.ts';
import { toValue } from './decode.ts';
import { checkArchiveKind } from './file-kind.ts';
import type { OnProgress, Row, Sheet, Value } from './table.ts';
import { type Attributes, damaged, openArchive, type ReadXml } from './unpack.ts';
import { isFilled, UNCOMPUTED } from './values.ts';

const MOST_SHEETS = 200;
/** An empty row costs as much memory as this many cells. */
const LEAST_WIDTH = 4;
const BUILT_IN_DATE_FORMAT = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;
/** The parts of a number format that are only shown: text, padding, a colour or a locale. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|standard/gi;

type ValueOf = (cell: Attributes, text: string) => Value;

/** A function that gives a cell's value, by the workbook's shared strings and the styles that show dates. */
function cellReader(readXml: ReadXml, paths: Attributes, firstDay: number): ValueOf {
  const strings: Value[] = [];
  readXml(paths.sharedStrings ?? 'xl/sharedStrings.xml', { si: (_, text) => strings.push(toValue(text)) });
  const isDate = new Map<string | undefined, boolean>();
  let [formats, dateStyles]: [string[], boolean[]] = [[], []];
  readXml(paths.styles ?? 'xl/styles.xml', {
    numFmt: ({ numFmtId, formatCode = '' }) =>
      isDate.set(numFmtId, /^[^0#?]*[ymdhs]/i.test(formatCode.replace(LITERAL, ''))),
    xf: ({ numFmtId = '0' }) => formats.push(numFmtId),
    cellStyleXfs: () => (formats = []),
    cellXfs: () => (dateStyles = formats.map((id) => isDate.get(id) ?? BUILT_IN_DATE_FORMAT.test(id))),
  });
  return ({ t: type = 'n', s: style = 0 }, text) => {
    const number = text.trim() === '' ? NaN : Number(text);
    if (type === 's' && text !== '') return strings[number] ?? damaged();
    if (type === 'b' && text !== '') return String(number === 1);
    if (type !== 'n' || Number.isNaN(number)) return toValue(text);
    if (!dateStyles[Number(style)]) return number;
    return new Date(firstDay + Math.round(number * 864e5)).toJSON()?.replace(/(\.000)?Z$/, '') ?? 'a date';
  };
}

/** The sheets that hold anything. */
export function loadSheets(bytes: Uint8Array, onProgress?: OnProgress): Sheet[] {
  const [parts, readXml] = openArchive(bytes, onProgress);
  checkArchiveKind(parts);
  const [byId, byType]: Attributes[] = [{}, {}];
  readXml('xl/_rels/workbook.xml.rels', {
    Relationship: ({ Id = '', Type = '', Target = '' }) =>
      (byId[Id] = byType[Type.split('/').at(-1)!] = Target[0] === '/' ? Target.slice(1) : `xl/${Target}`),
  });
  // Two names for one part are one sheet.
  const names = new Map<string | undefined, string>();
  let from1904 = false;
  readXml('xl/workbook.xml', {
    workbookPr: ({ date1904 }) => (from1904 ||= date1904 === '1' || date1904 === 'true'),
    sheet: ({ name = '', id = '' }) => names.has(byId[id]) || names.set(byId[id], name),
  });
  if (names.size > MOST_SHEETS) throw tooLarge(`The workbook has more than ${MOST_SHEETS} sheets.`);
  const valueOf = cellReader(readXml, byType, Date.parse(from1904 ? '1904-01-01' : '1899-12-30'));

  let room = MAX_TABLE_VALUES;
  return [...names].flatMap(([path = '', name]) => {
    const kept: Value[][] = [];
    let cells: Value[] = [];
    let [row, column, width, hasFormula] = [0, 0, 0, false];
    // Rows and cells may leave out their addresses, and then follow the last one.
    readXml(parts.includes(path) ? path : damaged(), {
      f: () => (hasFormula = true),
      c(cell, text) {
        const letters = cell.r ? (/^[A-Z]{1,3}(?=\d+$)/.exec(cell.r) ?? damaged())[0] : '';
        column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) || column + 1;
        const value = hasFormula && text === '' && cell.t !== 'str' ? UNCOMPUTED : valueOf(cell, text);
        if (isFilled(value)) [cells[column - 1], width] = [value, Math.max(width, column)];
        hasFormula = false;
      },
      row({ r = String(row + 1) }) {
        row = /^[1-9]\d{0,6}$/.test(r) ? Number(r) : damaged();
        // A copy has no spare capacity.
        if (cells.length > 0) kept[row - 1] = Object.assign(kept[row - 1] ?? cells.slice(), cells);
        if (kept.length * Math.max(width, LEAST_WIDTH) > room)
          throw tooLarge('The workbook’s cells span too large a range. Copy the table to a new workbook.');
        [cells, column] = [[], 0];
      },
    });
    room -= kept.length * Math.max(width, LEAST_WIDTH);
    const blank = Array<Value>(width).fill('');
    function* rows(): Generator<Row> {
      for (const [index, own] of kept.entries())
        if (own) yield { values: blank.map((_, i) => own[i] ?? ''), position: index + 1 };
    }
    const place = (position: number): string => `row ${position} of sheet ${quote(name)}`;
    return kept.length > 0 ? [{ name, rows, place }] : [];
  });
}
