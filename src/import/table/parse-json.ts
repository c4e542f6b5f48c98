import JSON5 from 'json5';
import { quote } from '../../model/error.ts';
import { MAX_JSON_CHARACTERS } from '../limits.ts';
import { refusal, refusalAt, tooLarge } from '../refusal.ts';

const CODE_FENCE = /^```\w*$/gm;
const START = /^(\s|```\w*|\/\/.*[\r\n]|\/\*[^]{0,2000}?\*\/){0,1000}(\{|\[\s*[[{("'\d.\]/-])/;
/** An unclosed string or comment runs to its end, so that no text is scanned twice. */
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*){0,1000}"?|'[^'\n]*'?`;
const COMMENT = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`;
const TOKEN = new RegExp(String.raw`${COMMENT}|(${STRING}|[\w.]+)(\s*:)?|[{}()[\]]`, 'g');
/** Each open bracket costs a parser hundreds of bytes. */
const MOST_OPEN_BRACKETS = 100;

export function looksLikeJson(text: string): boolean {
  return START.test(text.trimStart());
}

/** Parsers keep only the last of two equal keys, which would lose a row without a word. Also limits the depth. */
function checkStructure(text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: word, 2: colon, index } of text.matchAll(TOKEN)) {
    if (open.length > MOST_OPEN_BRACKETS) throw refusal('The JSON is nested too deeply.');
    if ('{[('.includes(token)) open.push(new Set());
    else if (')]}'.includes(token)) open.pop();
    else if (colon) {
      const key = word.replace(/^["']|["']$/g, '');
      if (open.at(-1)?.has(key)) {
        const line = text.slice(0, index).split(/\r\n?|\n/).length;
        throw refusalAt(`line ${line}`, `the key ${quote(key)} appears twice. Keep one.`);
      }
      open.at(-1)?.add(key);
    }
  }
}

/** JSON5 has all of a Python literal but its tuples and its numbers as keys. */
function fromPython(token: string, word?: string, colon?: string): string {
  if (colon && /^\d/.test(word!)) return `"${word}"${colon}`;
  return token === '(' ? '[' : token === ')' ? ']' : token;
}

function parse(text: string, firstLine = 1): unknown {
  try {
    // Many times faster than JSON5.
    return JSON.parse(text);
  } catch {
    try {
      return JSON5.parse(text.replace(TOKEN, fromPython));
    } catch (error) {
      const { message, lineNumber = 1 } = error as Error & { lineNumber?: number };
      const cause = message.replace(/^JSON5: | at \d+:\d+$/g, '');
      throw refusalAt(`line ${firstLine + lineNumber - 1}`, `the JSON is not valid: ${cause}.`);
    }
  }
}

/** Parses JSON, JSON5, JSON Lines or a Python literal. */
export function parseJson(fenced: string): unknown {
  if (fenced.length > MAX_JSON_CHARACTERS) throw tooLarge('The JSON is larger than 20 MB. Save it as CSV.');
  const text = fenced.replace(CODE_FENCE, '');
  checkStructure(text);
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const filled = lines.filter((line) => line !== '');
  const isJsonLines = filled.length > 1 && filled.every((line) => /^(\{.*\}|\[[^[]*\])$/.test(line));
  return isJsonLines ? lines.flatMap((line, index) => (line ? [parse(line, index + 1)] : [])) : parse(text);
}
