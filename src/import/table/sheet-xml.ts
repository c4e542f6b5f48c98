// read-excel-file needs every cell's address, fills in all cells up to the farthest one, and reads errors as empty
// cells. A sheet's XML is prepared for that here.

const ROW_OR_CELL = /<((?:\w{1,20}:)?(row|c))((?:\s[^<>]*?)?)(\/?)>/g;
const ADDRESS = /\s(?:(?!xmlns:)\w{1,20}:)?r\s*=\s*(["'])(.*?)\1/g;
const EMPTY_ROW = /<(?:\w{1,20}:)?row\s[^<>]*>\s*<\/(?:\w{1,20}:)?row>/g;
const ERROR_TYPE = /(?<=\s)t=(["'])e\1/;
const UNCOMPUTED_FORMULA = /<c (r="\w+")[^<>]*><f[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** Shaped like a spreadsheet's own errors, so that it is reported wherever they are. */
const UNCOMPUTED = '#UNCOMPUTED! (save it in Excel first)';
/** An empty row costs as much memory as this many cells. */
const LEAST_WIDTH = 4;

function columnName(column: number): string {
  return column === 0
    ? ''
    : columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

/**
 * Gives rows and cells the addresses that they may leave out, drops those that hold only formatting, and turns errors
 * and formulas without a saved value into text. `area` is rows times columns from A1 to the farthest cell.
 */
export function prepareSheet(original: string): { xml: string; area: number } {
  let [row, column, height, width] = [0, 0, 0, LEAST_WIDTH];
  const addressed = original.replace(
    ROW_OR_CELL,
    (_, tag: string, kind: string, attributes: string, empty: string) => {
      if (kind === 'row') [row, column] = [row + 1, 0];
      else column++;
      const others = attributes.replace(ADDRESS, (_, _quote, address: string) => {
        // Anything but an address throws, as it could mean any size.
        const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address)!;
        row = Number(digits);
        column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
        return '';
      });
      if (empty) return '';
      if (kind === 'c') [height, width] = [Math.max(height, row), Math.max(width, column)];
      return `<${tag} r="${columnName(column)}${row}"${others.replace(ERROR_TYPE, 't="str"')}>`;
    },
  );
  const xml = addressed
    .replace(EMPTY_ROW, '')
    .replace(UNCOMPUTED_FORMULA, (cell, address: string) =>
      cell.includes('t="str"') ? cell : `<c ${address} t="str"><v>${UNCOMPUTED}</v></c>`,
    );
  return { xml, area: height * width };
}
