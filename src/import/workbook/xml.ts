// XML that streams past once. saxen parses it, and this file makes up for what saxen gets wrong.
// @ts-expect-error -- saxen has no type declarations
import { decode, Parser } from 'saxen';
import { MAX_LINE_CHARACTERS } from '../limits.ts';
import { tooLarge } from '../refusal.ts';
import { utf16Order } from '../table/decode.ts';
import { damaged } from './zip.ts';

/** By their names without a prefix. */
export type Attributes = Record<string, string | undefined>;
/** By an element's name without its prefix, what to do at its end. `text` is that of an element without children. */
export type Handlers = Record<string, (attributes: Attributes, text: string) => void>;

/** Phonetic guides, extensions, and the alternatives that need one. Their `Fallback` is read in their place. */
const PASSED_OVER = new Set(['rPh', 'extLst', 'Choice']);
const DECLARED_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["']((?!utf-?(?:16|32))[\w-]+)/i;
const START_TAG = /<[\w:]+(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*')){1,99}/g;
const ASSIGNMENT = /(?<!\s)\s*=\s*("[^"]*"|'[^']*')/g;
const REFERENCE = /&(?:#(\d+)|#x([\da-f]+)|\w+);/gi;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** saxen's own decoding garbles the characters above U+FFFF. */
function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (reference, decimal?: string, hexadecimal?: string) => {
    const code = Number(decimal ?? `0x${hexadecimal}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : decode(reference);
  });
}

/** saxen drops an attribute that has spaces around its equals sign. */
function tightened(xml: string): string {
  return /\s=|=\s/.test(xml) ? xml.replace(START_TAG, (tag) => tag.replace(ASSIGNMENT, '=$1')) : xml;
}

function decoderFor(start: Uint8Array): InstanceType<typeof TextDecoder> {
  const declared = DECLARED_ENCODING.exec(String.fromCharCode(...start.subarray(0, 100)))?.[1];
  try {
    return new TextDecoder(utf16Order(start) ?? declared);
  } catch {
    // Digits are the same in an encoding that is not known, so only names can suffer.
    return new TextDecoder();
  }
}

/** The text of these bytes, in stretches that end before a tag, so that none is cut in two. */
function* stretchesOf(pieces: Iterable<Uint8Array>): Generator<string> {
  let decoder: ReturnType<typeof decoderFor> | undefined;
  let rest = '';
  for (const piece of pieces) {
    if (piece.length === 0) continue;
    decoder ??= decoderFor(piece);
    const text = rest + decoder.decode(piece, { stream: true });
    const cut = Math.max(text.lastIndexOf('<'), 0);
    rest = text.slice(cut);
    yield text.slice(0, cut);
  }
  yield rest;
}

export function parseXml(pieces: Iterable<Uint8Array>, byName: Handlers): void {
  const wanted = new Map(Object.entries(byName).map(([name, handle]) => [name, { handle, attributes: {} }]));
  let text = '';
  let passedOverDepth = 0;
  let hasOpenedTag = false;

  function onOpen(tag: string, written: () => Record<string, string>): void {
    const name = localName(tag);
    hasOpenedTag = true;
    text = '';
    if (passedOverDepth > 0 || PASSED_OVER.has(name)) return void passedOverDepth++;
    const element = wanted.get(name);
    if (!element) return;
    const attributes: Attributes = {};
    const all = written();
    for (const key in all) if (!key.startsWith('xmlns')) attributes[localName(key)] = unescaped(all[key]);
    element.attributes = attributes;
  }

  function onClose(tag: string): void {
    if (passedOverDepth > 0) return void passedOverDepth--;
    const element = wanted.get(localName(tag));
    element?.handle(element.attributes, text);
  }

  const parser = new Parser()
    .on('error', damaged)
    // A cell that lost an attribute would be read as something else.
    .on('warn', ({ message }: Error) => /attribute (value|end)|quotes/.test(message) && damaged())
    .on('text', (written: string) => (text += unescaped(written)))
    .on('cdata', (written: string) => (text += written))
    .on('openTag', onOpen)
    .on('closeTag', onClose);

  /** The parser scans an unfinished token again with each piece, so the bytes without a tag are limited. */
  function* limited(): Generator<Uint8Array> {
    let sinceTag = 0;
    for (const piece of pieces) {
      hasOpenedTag = false;
      yield piece;
      sinceTag = hasOpenedTag ? 0 : sinceTag + piece.length;
      if (sinceTag > MAX_LINE_CHARACTERS) throw tooLarge('A cell of the workbook is longer than 5 MB.');
    }
  }

  let isEmpty = true;
  for (const stretch of stretchesOf(limited())) {
    isEmpty &&= stretch === '';
    parser.write(tightened(stretch));
  }
  if (!isEmpty) parser.end();
}
