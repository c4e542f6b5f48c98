import { quote } from '../model/error.ts';
import { refusal, refusalAt } from './refusal.ts';

const CODE_FENCE = /^```\w*$/gm;
const START = /^(\s|\/\/.*\n|\/\*[^]{0,2000}?\*\/){0,1000}(\{|\[\s*[[{("'\d.\]/-])/;
/** Strings come first, so that nothing inside one is touched. An unclosed string or comment runs to its end. */
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*){0,1000}"?`;
const LOOSE_SYNTAX = new RegExp(
  String.raw`${STRING}|'([^'"\n]*)'|\/\/.*|\/\*[^]*?(?:\*\/|$)|(?<![\w.])([\w.]+)(?=\s*:)|[()\u00a0]|-?Infinity|NaN`,
  'g',
);
const TRAILING_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, 'g');
const KEY_OR_BRACE = new RegExp(String.raw`(${STRING})(\s*:)?|[{}]`, 'g');

export function looksLikeJson(text: string): boolean {
  return START.test(text.replace(CODE_FENCE, '').trimStart());
}

function lineAt(text: string, position: number): string {
  return `line ${text.slice(0, position).split('\n').length}`;
}

/** Turns Python and JavaScript literals into JSON, keeping the lines. */
function tighten(text: string): string {
  return text
    .replace(CODE_FENCE, '')
    .replace(LOOSE_SYNTAX, (token, quoted?: string, key?: string) => {
      if ((quoted ?? key) !== undefined) return `"${quoted ?? key}"`;
      if (token.startsWith('/')) return token.replace(/.+/g, '');
      if (/^(-?Infinity|NaN)$/.test(token)) return `"${token}"`;
      return { '(': '[', ')': ']', '\u00a0': ' ' }[token] ?? token;
    })
    .replace(TRAILING_COMMA, (token) => (token === ',' ? '' : token));
}

/** JSON.parse keeps only the last of two equal keys, which would lose a row without a word. */
function checkKeysDiffer(text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(KEY_OR_BRACE)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon && open.at(-1)?.has(key)) {
      throw refusalAt(lineAt(text, index), `the key ${quote(key.slice(1, -1))} appears twice. Keep one.`);
    } else if (colon) open.at(-1)?.add(key);
  }
}

/** Parses JSON, its looser relatives, or JSON Lines. */
export function parseJson(text: string): unknown {
  const attempts = [
    (): string => text,
    (): string => tighten(text),
    (): string => `[${text.replace(/([\]}])(?=[ \t]*\n\s*[[{])/g, '$1,')}]`,
  ];
  let failure = { source: text, message: '' };
  for (const [attempt, rewrite] of attempts.entries()) {
    const source = rewrite();
    let value: unknown;
    try {
      value = JSON.parse(source);
    } catch (error) {
      if (attempt < 2) failure = { source, message: (error as Error).message };
      continue;
    }
    checkKeysDiffer(source);
    return value;
  }
  // Engines word the message differently, and not all of them give a position.
  const position = /position (\d+)/.exec(failure.message)?.[1];
  if (position === undefined) throw refusal(`The JSON is not valid: ${failure.message}.`);
  const cause = failure.message.replace(/( in JSON)? at position.*/s, '');
  throw refusalAt(lineAt(failure.source, Number(position)), `the JSON is not valid: ${cause}.`);
}
