// read-excel-file fills in every cell up to the farthest one, and reads errors as empty cells.
// These functions look at a sheet's XML before it does.

const EMPTY_CELL = /<(?:\w{1,20}:)?c\s[^<>]*\/>/g;
const EMPTY_ROW = /<(?:\w{1,20}:)?row\s[^<>]*(?:\/>|>\s*<\/(?:\w{1,20}:)?row>)/g;
const ERROR_TYPE = /(?<=\s)t=(["'])e\1/g;
const UNCOMPUTED_FORMULA =
  /<c\s(?:[^<>]{0,200}\s)?(r="\w+")[^<>]*><f[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;
const REFERENCE = /[\s:"'](?<!xmlns:)r\s*=\s*["']([^"']{0,20})/g;

/** Shaped like a spreadsheet's own errors, so that it is reported wherever they are. */
const UNCOMPUTED = '#UNCOMPUTED! (save it in Excel first)';

/** Drops cells that hold only formatting, and turns errors and formulas without a saved value into text. */
export function prepareSheet(xml: string): string {
  return xml
    .replace(EMPTY_CELL, '')
    .replace(EMPTY_ROW, '')
    .replace(ERROR_TYPE, 't="str"')
    .replace(UNCOMPUTED_FORMULA, (cell, reference: string) =>
      cell.includes('t="str"') ? cell : `<c ${reference} t="str"><v>${UNCOMPUTED}</v></c>`,
    );
}

/** Rows times columns from A1 to the farthest reference. One that is not an address could mean any size. */
export function countSheetCells(xml: string): number {
  let rows = 0;
  let columns = 0;
  for (const [, reference] of xml.matchAll(REFERENCE)) {
    const address = /^([A-Z]*)(\d+)$/.exec(reference);
    if (!address) throw new Error(`Invalid cell reference ${reference}`);
    rows = Math.max(rows, Number(address[2]));
    columns = Math.max(
      columns,
      [...address[1]].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  // An empty row costs as much memory as several cells.
  return rows * Math.max(columns, 4);
}
