import type { Cell, Grid } from './types.ts';

const UNITS = String.raw`(-?\d[\d.]{0,20})(?: ?(?:p?rbs?|units?))?`;
const LINK = String.raw` {0,20}(?:=>|->|→|[:=]| [-–—] )\s{0,20}`;
const PLAIN = String.raw`-?[\d.]{1,40}(?:e[+-]?\d{1,3})?(?:/\d{1,20})?`;
/** A comma belongs to the weight unless the next size follows it, or the pair is a time of day as in 10:30,5. */
const WITH_COMMA = String.raw`(?:(?<!:)-?\d{1,20}|0)(?:,\d{1,40}){1,4}(?!\d| ?[:=])`;
const WEIGHT = `((?:${WITH_COMMA}|${PLAIN})(?: ?%)?)`;
const END = String.raw`(?:[\s,;]+|$)`;

/** `2: 0.25`, `P(X=2) = 0.25` and `(2, 0.25)`. */
const FORMS = [
  `${UNITS}${LINK}${WEIGHT}${END}`,
  String.raw`p[(_[]?(?:[a-z] ?= ?)?${UNITS}[)\]]?${LINK}${WEIGHT}${END}`,
  String.raw`\( ?${UNITS} ?[,;] ?${WEIGHT} ?\)[\s,;]*`,
].map((form) => new RegExp(form, 'giy'));

/** The pairs on a line, if it holds nothing else. */
export function pairsOn(line: string): Cell[][] | undefined {
  const text = line.trim().replace(/^[-*•] +/, '');
  for (const form of FORMS) {
    const matches = [...text.matchAll(form)];
    const last = matches.at(-1);
    if (last && last.index + last[0].length === text.length) return matches.map((match) => match.slice(1, 3));
  }
  return undefined;
}

/** One row for each pair. Other lines are kept, to become a header, a total or an error. */
export function splitPairs(lines: string[]): Grid {
  const rows: Cell[][] = [];
  const lineNumbers: number[] = [];
  for (const [index, line] of lines.entries()) {
    const found = line && pairsOn(line);
    for (const row of found || [line.split(/=>|->|→|[:=]/).map((cell) => cell.trim())]) {
      rows.push(row);
      lineNumbers.push(index + 1);
    }
  }
  return { rows, place: (row) => `line ${lineNumbers[row]}` };
}
