import Papa from 'papaparse';

export interface Table {
  title: string;
  parameters: [name: string, value: string | number][];
  columns: string[];
  /** `null` is an empty cell. */
  rows: (string | number | null)[][];
}

/** Without it, Excel reads UTF-8 in the local code page and garbles λ and γ. */
const BYTE_ORDER_MARK = '\ufeff';
const LINE_END = '\r\n';

/** pandas ends a comment at a line break even inside quotes, and some spreadsheets split cells at tabs. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

/**
 * Puts an apostrophe wherever a spreadsheet could see a formula start. That includes after a semicolon,
 * where Excel splits the line, despite the quotes, in countries that write a decimal comma.
 */
function defuse(text: string): string {
  return text.replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}

function formatCell(value: string | number | null): string {
  if (value === null) return '';
  // JavaScript prints the shortest digits that read back as the same double.
  if (Number.isFinite(value)) return String(value);
  const text = defuse(oneLine(String(value)));
  // Unquoted, a # would start a comment in the middle of a row.
  return Papa.unparse([[text]], { quotes: /[#;]/.test(text) });
}

/** The line must start with a bare #, so text that needs quotes moves to the second cell. */
function commentLine(text: string, ...values: (string | number)[]): string {
  const lead = /[",;]/.test(text) ? ['#', formatCell(text)] : [`# ${oneLine(text)}`.trimEnd()];
  return [...lead, ...values.map(formatCell)].join(',');
}

function dataLine(cells: (string | number | null)[]): string {
  // Readers drop a blank line, which would lose the row.
  return cells.map(formatCell).join(',') || '""';
}

/** The table as CSV for Excel and for pandas' `read_csv(comment='#')`, with every number at full precision. */
export function tableToCsv({ title, parameters, columns, rows }: Table): string {
  const lines = [
    commentLine(title),
    ...parameters.map(([name, value]) => commentLine(name, value)),
    dataLine(columns),
    ...rows.map(dataLine),
  ];
  return BYTE_ORDER_MARK + lines.join(LINE_END) + LINE_END;
}
