import { imageAddress, type Sheet } from './sheet.tsx';

export const MM_PER_INCH = 25.4;
/** The signature and the IHDR chunk, which come first in every PNG. */
const HEADER_BYTES = 33;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** A canvas records no resolution, or its screen's. This puts the true one in a pHYs chunk. */
function withResolution(png: ArrayBuffer, dpi: number): Blob {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const at of [8, 12]) fields.setUint32(at, Math.round((1000 * dpi) / MM_PER_INCH));
  // The unit: pixels a metre.
  chunk[16] = 1;
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));

  const parts = [png.slice(0, HEADER_BYTES), chunk.buffer];
  const source = new DataView(png);
  for (let at = HEADER_BYTES, end; at < png.byteLength; at = end) {
    end = at + 12 + source.getUint32(at);
    if (source.getUint32(at + 4) !== fields.getUint32(4)) parts.push(png.slice(at, end));
  }
  return new Blob(parts, { type: 'image/png' });
}

export async function toPng(sheet: Sheet, pixelsWide: number, dpi: number): Promise<Blob> {
  const image = new Image();
  image.src = imageAddress(sheet);
  await image.decode();
  const canvas = document.createElement('canvas');
  canvas.width = Math.round(pixelsWide);
  canvas.height = Math.round((pixelsWide * sheet.height) / sheet.width);
  const context = canvas.getContext('2d')!;
  // Rounding can leave the sheet a hair short of the canvas.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser made no image.');
  return withResolution(await blob.arrayBuffer(), dpi);
}
