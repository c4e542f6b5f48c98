import Papa from 'papaparse';
import { pairsOn } from './typed-pairs.ts';
import { countNumerals, isNumeral } from './values.ts';

/** In order of trust: commas and spaces also occur inside numbers. '' stands for a single column. */
const SEPARATORS = ['\t', ';', '|', ',', '', ' '];
const JUDGED_CHARACTERS = 2000;
/** A line is not split into as many values as this by the marks inside its numbers alone. */
const WIDE = 5;
/** The counts of all the CQIs in one cell, of which a few may be lost. */
const LIST = /^\[?(\d+([,;|] ?| )){12,}\d+\]?$/;
/** Spaces do not part a quoted value, “not available”, or a date such as Tue Mar 4 10:00:00 UTC 2025. */
const TIME = String.raw`\d\d?:\d\d[\d:.]*`;
const SPACED_DATE = String.raw`(\p{L}{3},? )?((\S{0,40}\d \p{L}{3,9}\.?|\p{L}{3,9} \d\d?,?) \d{4},? ${TIME}|\p{L}{3} +\d\d? ${TIME} (\p{L}{1,5} )?\d{4}(?!\d))`;
const TOKEN = new RegExp(String.raw`"[^"]*"(?!\S)|(not available|${SPACED_DATE})\S*|\S+`, 'giu');

/** Words that start a line of numbers stay together, as “Resource units” should, and so does each “CQI 7” of a header. */
function splitAtSpaces(line: string): string[] {
  const joined = /^(\s*cqi \d+){2}/i.test(line) ? line.replace(/(cqi) /gi, '$1') : line;
  const tokens = joined.replace(/ %(?<=\d %)/g, '%').match(TOKEN) ?? [];
  const values = tokens.map((token) => (token[0] === '"' ? token.replace(/^"(.*)"$/, '$1') : token));
  const firstDigit = values.findIndex((value) => /\d/.test(value));
  if (firstDigit < 2 || !isNumeral(values[firstDigit])) return values;
  return [values.slice(0, firstDigit).join(' '), ...values.slice(firstDigit)];
}

/** The values of a line, or undefined while a quotation mark is open. */
export function splitLine(line: string, separator: string): string[] | undefined {
  if (separator === ' ') return splitAtSpaces(line);
  if (separator === '') return [line.replace(/^\s*"(.*)"\s*$/, '$1').trim()];
  const text = separator === '|' ? line.replace(/\*\*|`/g, '') : line;
  if (!text.includes('"')) return text.split(separator).map((value) => value.trim());
  // Programs that quote every value are common, and Papa Parse is slow to start on each line.
  const inner = text[0] === '"' && text.at(-1) === '"' ? text.slice(1, -1).split(`"${separator}"`) : ['"'];
  if (text.length > 1 && !inner.some((value) => value.includes('"')))
    return inner.map((value) => value.trim());
  // People type a space before an opening quote, which CSV would take as part of an unquoted value.
  const tight = text.replaceAll(`${separator} "`, `${separator}"`).trimEnd();
  const { data, errors } = new Papa.Parser({ delimiter: separator, newline: '\n' }).parse(tight, 0, false);
  return errors.length > 0 ? undefined : (data[0] as string[]).map((value) => value.trim());
}

/** Two numbers on a line speak for a separator twice as strongly as one, and so does a wide line that fits the first. */
function score(lines: string[], separator: string): number {
  const rows = lines.map((line) => splitLine(line.slice(0, JUDGED_CHARACTERS), separator) ?? []);
  return rows.reduce((sum, values) => {
    if (separator && values.length < 2) return sum;
    // The marks in a list would otherwise outscore the separator around it. A label, a tab and numbers are a row.
    const mayHoldList = separator !== ' ' && values.length > (separator === '\t' ? 2 : 1);
    if (mayHoldList && values.some((value) => LIST.test(value))) return sum + 3;
    const fits = separator !== ' ' && values.length >= WIDE && values.length === rows[0].length;
    return sum + Math.min(countNumerals(values), 2) + Number(fits);
  }, 0);
}

/**
 * The separator that turns the most lines into numbers, or 'pairs'. Papa Parse's own guess counts fields,
 * which titles and decimal commas mislead.
 */
export function detectSeparator(lines: string[]): string {
  const scores = SEPARATORS.map((separator) => score(lines, separator));
  const best = Math.max(...scores);
  const pairCount = lines.reduce((sum, line) => sum + (pairsOn(line)?.length ?? 0), 0);
  if (pairCount > 0 && 2 * pairCount >= best) return 'pairs';
  // A log may start with nothing but times and missing reports.
  if (best === 0) return SEPARATORS.find((separator) => lines.at(-1)?.includes(separator)) ?? '';
  return SEPARATORS[scores.indexOf(best)];
}
