import { refusal } from '../refusal.ts';
import type { Value } from './table.ts';

const SAMPLE_BYTES = 4096;
/** Kana, or the words for “resource” and “probability”, which a wrong code page does not produce. */
const EAST_ASIAN_WORDS = /[ぁ-ヿ]{2}|資源|確率|资源|概率/;

/** TextDecoder has no UTF-32. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = view.getUint32(4 * index, littleEndian);
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }).join('');
}

/** Without a byte-order mark, UTF-16 shows in the zero that every digit has as its other byte. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.abs(even - odd) <= sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * Digits and separators are the same in every code page, so a wrong guess can only garble a name.
 * Cyrillic words are all high bytes, while Western accents stand among plain letters.
 */
function guessCodePage(bytes: Uint8Array): string {
  const start = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 1, 0);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  // One stray byte does not make a file any less UTF-8.
  const wide = new TextDecoder().decode(sample).replace(/[ -~\s]/g, '');
  if (3 * wide.replaceAll('\ufffd', '').length >= 2 * wide.length) return 'utf-8';
  const asian = ['shift_jis', 'gbk'].find((page) =>
    EAST_ASIAN_WORDS.test(new TextDecoder(page).decode(sample)),
  );
  const words = String.fromCharCode(...sample).match(/[a-z\xc0-\xff]{2,}/gi) ?? [];
  const accented = words.filter((word) => /[\xc0-\xff]/.test(word));
  const cyrillic = accented.filter((word) => !/[a-z]/i.test(word));
  return asian ?? (2 * cyrillic.length > accented.length ? 'windows-1251' : 'windows-1252');
}

export interface Decoded {
  text: string;
  /** The code page that had to be guessed, for a file that is not valid Unicode. */
  codePage?: string;
}

function decode(bytes: Uint8Array): Decoded {
  const mark = bytes.subarray(0, 4).join();
  if (mark === '255,254,0,0' || mark === '0,0,254,255') return { text: decodeUtf32(bytes, bytes[0] === 255) };
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(order).decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    const codePage = guessCodePage(bytes);
    // Unless it streams, Node takes Windows-1252 for Latin-1, which has no dashes and no €.
    return { text: new TextDecoder(codePage).decode(bytes, { stream: true }), codePage };
  }
}

/** The text of any file that the app opens, without a byte-order mark or a terminal's colour codes. */
export function decodeText(bytes: Uint8Array): Decoded {
  const decoded = decode(bytes);
  /* eslint-disable no-control-regex -- DOS ends a file with Ctrl-Z, and other controls betray a binary file */
  const text = decoded.text.replace(/^(ï»¿|\ufeff)+|\x1b\[[\d;]*m|\x1a\s*$/g, '');
  if (/[\0-\x08\x0e-\x1f]/.test(text)) {
    throw refusal('This is not a text file or an .xlsx workbook. Save it as CSV, JSON or .xlsx.');
  }
  /* eslint-enable no-control-regex */
  return { ...decoded, text };
}

/** The text with plain digits, signs and spaces, one spelling of each accent, and no invisible marks. */
export function plainText(text: string): string {
  // Most text beyond ASCII is only Latin, Greek or Cyrillic letters, and dashes.
  if (!/[^\t\n -~\u00a1-\u02ff\u0370-\u052f\u2010-\u2027]/.test(text)) return text;
  return text
    .normalize()
    .replace(/[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060]/g, '')
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
    .replace(/\u2212/g, '-')
    .replace(/[│┃║]/g, '|')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/\u066b/g, '.');
}

/** A cell of a workbook or a value of JSON, as a table holds it. */
export function toValue(value: unknown): Value {
  if (Number.isFinite(value)) return value as number;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? '[…]' : '{…}';
  return plainText(String(value ?? '')).trim();
}
