import { MAX_LINE_CHARACTERS, MAX_LINES } from '../limits.ts';
import { refusalAt, tooLarge } from '../refusal.ts';
import { plainText } from './decode.ts';
import { NO_TABLE, ownFormat } from './file-kind.ts';
import { isCqiLabel } from './labels.ts';
import { detectSeparator, splitLine } from './separator.ts';
import { firstRows, LAYOUT_ROWS, type OnProgress, type Row, type Sheet } from './table.ts';
import { splitPairs } from './typed-pairs.ts';
import { isFilled, isNumeral, SPREADSHEET_ERROR } from './values.ts';

interface Line {
  text: string;
  position: number;
}

const DECLARED_SEPARATOR = /^"?sep=([^"\d])"?[,;]*\s*$/i;
const COMMENT = /^\s*("(?=#[^"]*"))?(#+|%(?=[ %\p{L}])|\/\/)/u;
/** Markdown's code fences, and the rules of its tables and of those that databases and consoles print. */
const RULE = /^(```.*|-{4}.*-{4}|(?=[-=+|: ─-╿]{3,2000}$).*(--|==|──|-\|| - \|).*)$/;
/** A line of a measuring tool's own format: the kind of record, and its time. */
const RECORD = /^([A-Z][A-Z\d_]+)[,;\t]\d\d?:\d\d/;
/** An open quotation mark is taken for a mistake after this many lines. */
const MOST_LINES_IN_ROW = 100;
const LINES_PER_REPORT = 4096;
const [LF, CR] = [10, 13];

/** The lines that are not blank. */
function* linesOf(text: string, onProgress?: OnProgress): Generator<Line, void> {
  const lineEnd = /[\n\r\f\u2028\u2029]/g;
  let count = 0;
  for (let start = 0, position = 1; start < text.length; position++) {
    // Millions of empty lines must cost next to nothing.
    for (let code; (code = text.charCodeAt(start)) === LF || code === CR; start++) {
      if (code === LF || text.charCodeAt(start + 1) !== LF) position++;
    }
    if (++count > MAX_LINES)
      throw tooLarge('There are more than 3,000,000 lines. Remove those that hold nothing.');
    lineEnd.lastIndex = start;
    const end = lineEnd.test(text) ? lineEnd.lastIndex - 1 : text.length;
    if (end - start > MAX_LINE_CHARACTERS) throw tooLarge(`Line ${position} is longer than 5 MB.`);
    const line = plainText(text.slice(start, end));
    if (line.trim() !== '') yield { text: line, position };
    if (count % LINES_PER_REPORT === 0) onProgress?.(end / text.length);
    start = end + (text.startsWith('\r\n', end) ? 2 : 1);
  }
}

function isComment(line: string): boolean {
  return COMMENT.test(line) && !SPREADSHEET_ERROR.test(line.replace(/^\s*"?/, ''));
}

function holdsValues(line: string): boolean {
  if (line[0] >= '0' && line[0] <= '9') return true;
  return !isComment(line) && !RULE.test(line.trim()) && !DECLARED_SEPARATOR.test(line);
}

function* rowsOf(lines: Generator<Line, void>, separator: string, closeGaps = false): Generator<Row> {
  for (const { text, position } of lines) {
    if (!holdsValues(text)) continue;
    if (separator === 'pairs') {
      for (const values of splitPairs(text)) yield { values, position };
      continue;
    }
    let values = splitLine(text, separator);
    for (let record = text, count = 1; !values; count++) {
      const next = lines.next();
      if (next.done || count === MOST_LINES_IN_ROW) {
        throw refusalAt(`line ${position}`, 'a quotation mark is not closed at the end of its cell.');
      }
      values = splitLine((record += `\n${next.value.text}`), separator);
    }
    if (values.some(isFilled)) yield { values: closeGaps ? values.filter(isFilled) : values, position, text };
  }
}

/** Tabs typed to line up two columns leave empty values in some rows only. */
function isLinedUp(rows: Row[]): boolean {
  const numeric = rows.map(({ values }) => values).filter((values) => values.some(isNumeral));
  return (
    numeric.some((values) => values.length !== numeric[0].length) &&
    numeric.every((values) => values[0] !== '' && values.at(-1) !== '' && !values.slice(1, -1).some(isFilled))
  );
}

/** Whether the lines are a program's messages: most hold settings, or words in rows of differing lengths. */
function areMessages(lines: string[], separator: string): boolean {
  const widths = lines.map((line) => splitLine(line, separator || ' ')?.length);
  const isWordy = (line: string, i: number): boolean =>
    widths[i] !== widths.at(i - 1) && (line.match(/\p{L}{2,}/gu)?.length ?? 0) > 1;
  return 2 * lines.filter((line, i) => /\p{L}=\d/u.test(line) || isWordy(line, i)).length > lines.length;
}

/** Whether the lines are records of several kinds. Users may have such names too, but none is called CQI or #START. */
function areRecords(lines: string[], comment = ''): boolean {
  const kinds = lines.flatMap((line) => RECORD.exec(line)?.[1] ?? []);
  const isTagged = kinds.some(isCqiLabel) || RECORD.test(comment);
  return isTagged && new Set(kinds).size > 1 && 2 * kinds.length > lines.length;
}

/** Whether a line with digits, as in “CQI codeword 0”, is the header of the next. */
function hasNumberedHeader(lines: string[], separator: string): boolean {
  const rows = lines.map((line) => splitLine(line, separator) ?? []);
  const areLabels = (values: string[]): boolean =>
    values.length > 1 &&
    values.some(isCqiLabel) &&
    !values.some((value) => isNumeral(value) || value.includes('='));
  return rows.some((values, i) => areLabels(values) && values.length === rows[i + 1]?.length);
}

export function textSheet(text: string, onProgress?: OnProgress): Sheet {
  // How a text is split shows in the first lines that hold digits, and in what stands above the first row.
  const lines: string[] = [];
  let [firstLine, declared, comment, begun, hasHeader]: [string?, string?, string?, boolean?, boolean?] = [];
  for (const { text: line } of linesOf(text)) {
    firstLine ??= line;
    if (holdsValues(line)) {
      begun = true;
      if (!/\d/.test(line)) hasHeader ||= /cqi|units|prb/i.test(line);
      else if (lines.push(line) === LAYOUT_ROWS) break;
    } else if (!begun) {
      declared ??= DECLARED_SEPARATOR.exec(line)?.[1];
      if (isComment(line)) comment = line.replace(COMMENT, '$1');
    }
  }
  const separator = declared ?? detectSeparator(lines);
  const closeGaps = separator === '\t' && isLinedUp(firstRows(rowsOf(linesOf(text), separator), LAYOUT_ROWS));
  const mayBeTable = hasHeader || separator === 'pairs' || hasNumberedHeader(lines, separator);
  let misfit: string | undefined;
  if (areRecords(lines, comment)) misfit = ownFormat(firstLine!);
  else if (!mayBeTable && areMessages(lines, separator)) misfit = NO_TABLE;
  return {
    name: '',
    rows: () => rowsOf(linesOf(text, onProgress), separator, closeGaps),
    place: (position) => `line ${position}`,
    separator,
    commentHeader: comment === undefined || separator === 'pairs' ? undefined : splitLine(comment, separator),
    misfit,
  };
}
