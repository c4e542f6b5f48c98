/** A scenario as a URL fragment: `v4.<deflated JSON in base64url>.<checksum>`. */
import { deflateSync, Inflate } from 'fflate';
import { RelsError } from '../../model/error.ts';
import type { Scenario } from '../scenario.ts';
import {
  checkVersion,
  damaged,
  decodeScenario,
  MAX_SCENARIO_BYTES,
  storedForm,
  VERSION,
} from './versions.ts';

/** FNV-1a. Deflate has no check of its own, and one wrong letter could otherwise become one wrong digit. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** The fragment, without its `#`, for any JSON text. */
export function packFragment(json: string): string {
  const binary = Array.from(deflateSync(new TextEncoder().encode(json)), (byte) => String.fromCharCode(byte));
  const payload = btoa(binary.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `v${VERSION}.${payload}.${checksum(payload)}`;
}

/** Not every browser keeps a longer address, and few messages do. */
const MAX_LINK_LENGTH = 64_000;

/** Null where the scenario is too long for a link, as with a long log. */
export function encodeLink(scenario: Scenario): string | null {
  // A log entry takes at least four bytes, which spares writing out a very long one.
  if (4 * (scenario.cell.system.radio.log?.length ?? 0) > MAX_SCENARIO_BYTES) return null;
  const json = JSON.stringify(storedForm(scenario));
  if (new TextEncoder().encode(json).length > MAX_SCENARIO_BYTES) return null;
  const fragment = packFragment(json);
  return fragment.length > MAX_LINK_LENGTH ? null : fragment;
}

function tooLarge(): RelsError {
  return new RelsError('link', 'This link is too large: a scenario may take at most 256 kB.');
}

/** Unpacks a little at a time, so that a small link cannot swell to gigabytes. */
function unpack(payload: string): string {
  const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const decoder = new TextDecoder();
  let text = '';
  let size = 0;
  const inflate = new Inflate((chunk, final) => {
    size += chunk.length;
    text += decoder.decode(chunk, { stream: !final });
  });
  for (let at = 0; at < bytes.length; at += 512) {
    inflate.push(bytes.subarray(at, at + 512), at + 512 >= bytes.length);
    if (size > MAX_SCENARIO_BYTES) throw tooLarge();
  }
  return text;
}

/** Chat programs leave marks around a link, some percent-encoded. The checksum vouches for what lies between them. */
const FRAGMENT = /^(?:%[\dA-F]{2}|[\W_]){0,20}v(\d{1,6})(?![^\W_])(?:\.([\w-]+)\.([\da-f]{8})(?![^\W_]))?/;

/** Reads a fragment, without its `#`. Throws a RelsError that tells a damaged link from a newer one. */
export function decodeLink(fragment: string): Scenario {
  if (fragment.length > 2 * MAX_SCENARIO_BYTES) throw tooLarge();
  const [, digits, payload, sum] = FRAGMENT.exec(fragment) ?? [];
  if (!digits) throw damaged('link', 'what follows the # is not a scenario');
  const version = Number(digits);
  checkVersion('link', version);
  if (!payload || checksum(payload) !== sum) throw damaged('link', 'it was cut short or changed on its way');
  let data: unknown;
  try {
    data = JSON.parse(unpack(payload));
  } catch (error) {
    throw error instanceof RelsError ? error : damaged('link', 'its contents cannot be unpacked');
  }
  return decodeScenario('link', version, data);
}
