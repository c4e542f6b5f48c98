// An .xlsx workbook (ECMA-376, part 1). Each part streams past once, and only the cells' values are kept.
import { quote } from '../../model/error.ts';
import { MAX_TABLE_VALUES } from '../limits.ts';
import { tooLarge } from '../refusal.ts';
import { notWorkbook } from '../table/file-kind.ts';
import type { OnProgress, Sheet } from '../table/table.ts';
import { readDateStyles, readStrings, unescapeText } from './cells.ts';
import { folderOf, openPackage, type Package } from './package.ts';
import { type Context, readGrid, rowsOf, sizeOf } from './worksheet.ts';
import { damaged } from './zip.ts';

/** What the main part says. */
interface Contents {
  sheets: { name: string; id: string; hidden: boolean }[];
  from1904: boolean;
  recalculates: boolean;
}

const MOST_SHEETS = 200;

const isTrue = (flag?: string): boolean => flag === '1' || flag === 'true';

function findMainPart(book: Package): string {
  const main =
    book.relationshipsOf('').find(({ type }) => type === 'officeDocument')?.path ??
    book.paths.find((path) => /^xl\/workbook\.(xml|bin)$/.test(path));
  if (!main || main.endsWith('.bin')) throw notWorkbook(book.paths, main);
  return main;
}

function readContents(book: Package, main: string): Contents {
  const contents: Contents = { sheets: [], from1904: false, recalculates: false };
  let isWorkbook = false;
  book.read(main, {
    workbook: () => (isWorkbook = true),
    workbookPr: ({ date1904 }) => (contents.from1904 ||= isTrue(date1904)),
    calcPr: ({ fullCalcOnLoad }) => (contents.recalculates = isTrue(fullCalcOnLoad)),
    sheet: ({ name = '', id = '', state = '' }) =>
      contents.sheets.push({ name: unescapeText(name), id, hidden: /hidden/i.test(state) }),
  });
  if (!isWorkbook) throw notWorkbook(book.paths);
  return contents;
}

/** The sheets that hold anything. */
export function loadSheets(bytes: Uint8Array, onProgress?: OnProgress): Sheet[] {
  const book = openPackage(bytes, onProgress);
  const main = findMainPart(book);
  const { sheets, from1904, recalculates } = readContents(book, main);
  const relationships = book.relationshipsOf(main);

  // A sheet may have no part, as a macro's has not. Two names for one part are one sheet.
  const paths = new Map(relationships.map(({ id, path }) => [id, path]));
  const byPath = new Map<string, Contents['sheets'][number]>();
  for (const sheet of sheets) {
    const path = paths.get(sheet.id);
    if (path && !byPath.has(path)) byPath.set(path, sheet);
  }
  if (byPath.size === 0) damaged();
  if (byPath.size > MOST_SHEETS) throw tooLarge(`The workbook has more than ${MOST_SHEETS} sheets.`);

  const partOf = (wanted: string): string =>
    relationships.find(({ type }) => type === wanted)?.path ?? `${folderOf(main)}${wanted.toLowerCase()}.xml`;
  const context: Context = {
    strings: readStrings(book, partOf('sharedStrings')),
    dateStyles: readDateStyles(book, partOf('styles')),
    dayZero: Date.parse(from1904 ? '1904-01-01' : '1899-12-30'),
    recalculates,
  };

  let room = MAX_TABLE_VALUES;
  const loaded = [...byPath].flatMap(([path, { name, hidden }]) => {
    const grid = readGrid(book, path, context, room);
    room -= sizeOf(grid);
    const place = (position: number): string => `row ${position} of sheet ${quote(name)}`;
    return grid.rows.length > 0 ? [{ name, hidden, rows: () => rowsOf(grid), place }] : [];
  });
  // A lost sheet counts as an empty one, so that the notes tell which other sheet was read.
  const lost = sheets.filter(({ id, hidden }) => !hidden && !paths.has(id));
  return [...loaded, ...lost.slice(0, 1).map(({ name }) => ({ name, rows: () => [], place: String }))];
}
