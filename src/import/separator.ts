import Papa from 'papaparse';
import { isNumeral } from './numeral.ts';
import { pairsOn } from './typed-pairs.ts';

/** In order of trust: commas and spaces also occur inside numbers. '' stands for a single column. */
const SEPARATORS = ['\t', ';', '|', ',', '', ' '];
const SAMPLE_LINES = 200;
const SAMPLE_LINE_LENGTH = 2000;

/** Words that start a line of numbers stay together, as the label “Resource units” should. */
function splitAtSpaces(line: string): string[] {
  const tokens = line.replace(/ %(?<=\d %)/g, '%').match(/"[^"]*"(?!\S)|\S+/g) ?? [];
  const cells = tokens.map((token) => token.replace(/^"(.*)"$/, '$1'));
  const firstDigit = cells.findIndex((cell) => /\d/.test(cell));
  if (firstDigit < 2 || !isNumeral(cells[firstDigit])) return cells;
  return [cells.slice(0, firstDigit).join(' '), ...cells.slice(firstDigit)];
}

export function splitLine(line: string, separator: string): string[] {
  if (separator === ' ') return splitAtSpaces(line);
  if (separator === '') {
    const text = line.trim();
    return [text.startsWith('"') ? text.replace(/^"(.*)"$/, '$1').trim() : text];
  }
  const [cells = []] = Papa.parse<string[]>(line, { delimiter: separator, newline: '\n' }).data;
  return cells.map((cell) => cell.trim());
}

/** Two numbers on a line speak for a separator twice as strongly as one. */
function score(sample: string[], separator: string): number {
  return sample.reduce((sum, line) => {
    const cells = splitLine(line, separator);
    return sum + (separator && cells.length < 2 ? 0 : Math.min(cells.filter(isNumeral).length, 2));
  }, 0);
}

/**
 * The separator that turns the most lines into numbers, or 'pairs'. Papa Parse's own guess counts fields,
 * which titles and decimal commas mislead.
 */
export function detectSeparator(lines: string[]): string {
  const sample: string[] = [];
  for (const line of lines) if (/\d/.test(line) && sample.push(line) === SAMPLE_LINES) break;
  const shortened = sample.map((line) => line.slice(0, SAMPLE_LINE_LENGTH));
  const scores = SEPARATORS.map((separator) => score(shortened, separator));
  const best = Math.max(...scores);
  const pairCount = sample.reduce((sum, line) => sum + (pairsOn(line)?.length ?? 0), 0);
  return pairCount > 0 && 2 * pairCount >= best ? 'pairs' : SEPARATORS[scores.indexOf(best)];
}
