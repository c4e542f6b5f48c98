import Papa from 'papaparse';
import { plainText } from './decode.ts';
import { isNumeral, startsWithSpreadsheetError } from './numeral.ts';
import { refusalAt } from './refusal.ts';
import { detectSeparator, splitLine } from './separator.ts';
import { splitPairs } from './typed-pairs.ts';
import type { Cell, Grid } from './types.ts';

const DECLARED_SEPARATOR = /^"?sep=([^"\d])"?[,;]*\s*$/i;
const COMMENT = /^\s*("(?=#[^"]*"))?(#+|%(?=[ %\p{L}])|\/\/)/u;
/** Markdown's code fences, and the rules of its tables and of those that databases print. */
const RULE = /^(```.*|(?=.*(--|==|──|-\|| - \|))[-=+|: ─-╿]{3,2000})$/;
const CACHED_LINES = 10_000;

/** Blanks out comments and rules, which keeps the line numbers, and returns the comment above the first row. */
function removeComments(lines: string[]): string | undefined {
  let lastLeading: string | undefined;
  let leading = true;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (line === '' || (line[0] >= '0' && line[0] <= '9')) {
      leading &&= line === '';
    } else if (COMMENT.test(line) && !startsWithSpreadsheetError(line.replace(/^\s*"?/, ''))) {
      if (leading) lastLeading = line.replace(COMMENT, '$1');
      lines[index] = '';
    } else if (RULE.test(line.trim())) {
      lines[index] = '';
    } else {
      leading &&= line.trim() === '';
    }
  }
  return lastLeading;
}

/** Millions of observations repeat a few lines, so equal lines share their cells. */
function splitEachLine(lines: string[], separator: string): Cell[][] {
  const cache = new Map<string, Cell[]>();
  return lines.map((line) => {
    let cells = cache.get(line);
    if (!cells) {
      cells = splitLine(line, separator);
      if (cache.size < CACHED_LINES) cache.set(line, cells);
    }
    return cells;
  });
}

/** One row for each line: a record with line breaks inside its quotes is followed by empty rows. */
function splitDelimited(lines: string[], delimiter: string): Cell[][] {
  // People type a space before an opening quote, which CSV would take as part of an unquoted cell.
  const text = lines.join('\n').replaceAll(`${delimiter} "`, `${delimiter}"`);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  if (errors.length > 0) {
    const line = text.slice(0, errors[0].index).split('\n').length;
    throw refusalAt(`line ${line}`, 'a quotation mark is not closed at the end of its cell.');
  }
  const rows: Cell[][] = [];
  for (const record of data) {
    rows.push(record);
    for (let column = 0; column < record.length; column++) {
      const cell = record[column];
      for (let at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) rows.push([]);
      record[column] = delimiter === '|' ? cell.replace(/\*\*|`/g, '').trim() : cell.trim();
    }
  }
  return rows;
}

/** Tabs typed to line up two columns leave empty cells in some rows only. */
function closeTabGaps(rows: Cell[][]): Cell[][] {
  const numeric = rows.slice(0, 1000).filter((row) => row.some(isNumeral));
  const aligned =
    numeric.some((row) => row.length !== numeric[0].length) &&
    numeric.every(
      (row) => row[0] !== '' && row.at(-1) !== '' && row.slice(1, -1).every((cell) => cell === ''),
    );
  return aligned ? rows.map((row) => row.filter((cell) => cell !== '')) : rows;
}

function splitRows(lines: string[], separator: string): Cell[][] {
  if (separator === '' || separator === ' ') return splitEachLine(lines, separator);
  const rows = splitDelimited(lines, separator);
  return separator === '\t' ? closeTabGaps(rows) : rows;
}

export function splitText(text: string): Grid {
  const lines = plainText(text).replace(/[│┃║]/g, '|').split('\n');
  const declared = DECLARED_SEPARATOR.exec(lines[0].slice(0, 100))?.[1];
  if (declared) lines[0] = '';
  const comment = removeComments(lines);
  const separator = declared ?? detectSeparator(lines);
  if (separator === 'pairs') return splitPairs(lines);
  return {
    rows: splitRows(lines, separator),
    place: (row) => `line ${row + 1}`,
    separator,
    commentHeader: comment === undefined ? undefined : splitLine(comment, separator),
  };
}
