import { Inflate } from 'fflate';
// @ts-expect-error -- saxen has no type declarations
import { decode, Parser } from 'saxen';
import { MAX_LINE_CHARACTERS, MAX_UNPACKED_BYTES } from '../limits.ts';
import { refusal, tooLarge } from '../refusal.ts';
import type { OnProgress } from './table.ts';

/** Deflate expands about a thousandfold at most, so one step overshoots the limit by 32 MB at most. */
const STEP_BYTES = 32_768;
const MOST_PARTS = 5000;
const END_OF_DIRECTORY = 0x06054b50;
/** A field with this value stands in the Zip64 extension. */
const IN_ZIP64 = 0xffffffff;

type Parts = Map<string, { deflated: boolean; data: Uint8Array }>;
export type Attributes = Record<string, string | undefined>;
/** By an element's name without its prefix, what to do at its end. `text` is that of the values and text runs inside it. */
type Handlers = Record<string, (attributes: Attributes, text: string) => unknown>;
export type ReadXml = (path: string, byName: Handlers) => void;

export function damaged(): never {
  throw refusal('The workbook is damaged or incomplete. Save it again in a spreadsheet, or as CSV.');
}

/**
 * The parts of a zip archive, still packed, by its directory (PKWARE's APPNOTE, 4.3). fflate's own readers either
 * trust the declared sizes, or search for headers and so find those of an embedded archive.
 */
function listParts(zip: Uint8Array): Parts {
  const u16 = (at: number): number => 256 * (zip[at + 1] ?? damaged()) + (zip[at] ?? damaged());
  const u32 = (at: number): number => 65_536 * u16(at + 2) + u16(at);
  let end = zip.length - 22;
  while (u32(end) !== END_OF_DIRECTORY) end--;
  const end64 = u32(end + 16) === IN_ZIP64 || u16(end + 10) === 0xffff ? u32(end - 12) : undefined;
  const count = end64 ? u32(end64 + 32) : u16(end + 10);
  if (count > MOST_PARTS)
    throw tooLarge('The workbook has too many parts. Copy the table to a new workbook.');

  let entry = u32(end64 ? end64 + 48 : end + 16);
  const parts: Parts = new Map();
  for (let index = 0; index < count; index++) {
    const extra = entry + 46 + u16(entry + 28);
    const fields = [u32(entry + 24), u32(entry + 20), u32(entry + 42)];
    let wide = extra;
    if (fields.includes(IN_ZIP64)) while (u16(wide) !== 1) wide += 4 + u16(wide + 2);
    const [, size, header] = fields.map((field) => (field === IN_ZIP64 ? u32((wide += 8) - 4) : field));
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const name = new TextDecoder().decode(zip.subarray(entry + 46, extra));
    parts.set(name, { deflated: u16(entry + 10) !== 0, data: zip.subarray(start, start + size) });
    entry = extra + u16(entry + 30) + u16(entry + 32);
  }
  return parts;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The names of a zip archive's parts, and a function that parses one, if it is there, while it unpacks it. */
export function openArchive(zip: Uint8Array, onProgress?: OnProgress): [string[], ReadXml] {
  const parts = listParts(zip);
  // The directory's sizes may be false, so the bytes are counted as they come out.
  let [packed, unpacked] = [0, 0];

  function readXml(path: string, byName: Handlers): void {
    const { deflated, data } = parts.get(path) ?? {};
    if (!data) return;
    const open = new Map(Object.keys(byName).map((name) => [name, {} as Attributes]));
    let [text, inText, inPhonetics, sinceTag] = ['', false, false, 0];
    const parser = new Parser()
      .on('error', damaged)
      .on('text', (written: string) => inText && (text += decode(written)))
      .on('cdata', (written: string) => inText && (text += written))
      .on('openTag', (tag: string, attributes: () => Record<string, string>) => {
        const name = localName(tag);
        inPhonetics ||= name === 'rPh';
        inText = name === 'v' || (name === 't' && !inPhonetics);
        sinceTag = 0;
        if (!open.has(name)) return;
        const own: Attributes = {};
        for (const [key, value] of Object.entries(attributes()))
          if (!key.startsWith('xmlns')) own[localName(key)] = decode(value);
        open.set(name, own);
        text = '';
      })
      .on('closeTag', (tag: string) => {
        const name = localName(tag);
        inPhonetics &&= name !== 'rPh';
        inText = false;
        if (open.has(name)) byName[name](open.get(name)!, text);
      });

    const decoder = new TextDecoder();
    let pieces: Uint8Array[] = [];
    const take = (piece: Uint8Array): unknown => pieces.push(piece);
    const stream = deflated ? new Inflate(take) : { push: take };
    for (let start = 0; start < data.length; start += STEP_BYTES, pieces = []) {
      try {
        stream.push(data.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= data.length);
      } catch (error) {
        // fflate numbers its complaints about the data. Any other failure is not the file's.
        throw typeof (error as { code?: unknown }).code === 'number' ? damaged() : error;
      }
      for (const piece of pieces) {
        if ((unpacked += piece.length) > MAX_UNPACKED_BYTES)
          throw tooLarge('The workbook unpacks to more than 50 MB. Save the table as CSV.');
        sinceTag += piece.length;
        parser.write(decoder.decode(piece, { stream: true }));
      }
      // The parser scans an unfinished token again with each piece.
      if (sinceTag > MAX_LINE_CHARACTERS) throw tooLarge('A cell of the workbook is longer than 5 MB.');
      onProgress?.(Math.min((packed += Math.min(STEP_BYTES, data.length - start)) / zip.length, 1));
    }
    parser.end();
  }
  return [[...parts.keys()], readXml];
}
