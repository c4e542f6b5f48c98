/** A sector's gain off its axis, as a factor on the power. Angles are in degrees. */

import { DEGREE } from './grid.ts';

/** The element of 3GPP TR 38.901, Table 7.3-1, is this wide at half power. */
const BEAMWIDTH = 65;
const ELEMENTS_IN_COLUMN = 10;

/** Neither the element nor the column loses more than 30 dB. */
export const LEAST_GAIN = 0.001;

export function fromDecibels(decibels: number): number {
  return Math.exp((decibels * Math.LN10) / 10);
}

/** In one plane. The element's gain is the product of the two planes', but at least `LEAST_GAIN`. */
export function elementGain(offAxis: number): number {
  return fromDecibels(-12 * (offAxis / BEAMWIDTH) ** 2);
}

/** A column of elements half a wavelength apart. Without a downtilt, its beam follows the user. */
export function columnGain(belowHorizon: number, downtilt: number | undefined): number {
  if (downtilt === undefined) return 1;
  const phase = (Math.PI * (Math.sin(belowHorizon * DEGREE) - Math.sin(downtilt * DEGREE))) / 2;
  if (phase === 0) return 1;
  const field = Math.sin(ELEMENTS_IN_COLUMN * phase) / (ELEMENTS_IN_COLUMN * Math.sin(phase));
  return Math.max(LEAST_GAIN, field ** 2);
}
