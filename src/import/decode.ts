import { refusal } from './refusal.ts';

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
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.abs(even - odd) <= sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * Digits and separators are the same in every code page, so a wrong guess can only garble a label.
 * Cyrillic words are runs of high bytes, while Western accents stand alone.
 */
function guessCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const asian = ['shift_jis', 'gbk'].find((page) =>
    EAST_ASIAN_WORDS.test(new TextDecoder(page).decode(sample)),
  );
  if (asian) return asian;
  const hasRun = sample.some((byte, i) => byte >= 0xc0 && bytes[i + 1] >= 0xc0 && bytes[i + 2] >= 0xc0);
  return hasRun ? 'windows-1251' : 'windows-1252';
}

function decode(bytes: Uint8Array): string {
  const mark = bytes.subarray(0, 4).join();
  if (mark === '255,254,0,0' || mark === '0,0,254,255') return decodeUtf32(bytes, bytes[0] === 255);
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(guessCodePage(bytes)).decode(bytes);
  }
}

/** The text with `\n` line ends, and without a byte-order mark or a terminal's colour codes. */
export function decodeText(bytes: Uint8Array): string {
  /* eslint-disable no-control-regex -- DOS ends a file with Ctrl-Z, and other controls betray a binary file */
  const text = decode(bytes)
    .replace(/^(ï»¿|\ufeff)+|\x1b\[[\d;]*m|\x1a\s*$/g, '')
    .replace(/\r\n?/g, '\n');
  if (/[\0-\x08\x0e-\x1f]/.test(text)) {
    throw refusal('This is not a text file or an .xlsx workbook. Save the table as CSV, JSON or .xlsx.');
  }
  /* eslint-enable no-control-regex */
  return text;
}

/** The text with plain digits, signs and spaces, and no invisible marks. */
export function plainText(text: string): string {
  if (!/[^\t\n -~]/.test(text)) return text;
  return text
    .replace(/[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060]/g, '')
    .replace(/[\f\u2028\u2029]/g, '\n')
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
    .replace(/\u2212/g, '-')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/\u066b/g, '.');
}
