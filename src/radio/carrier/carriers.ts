/** The two frequency ranges of 5G NR, and LTE. */
export type FrequencyRange = 'FR1' | 'FR2' | 'LTE';

export interface Carrier {
  range: FrequencyRange;
  /** MHz. */
  bandwidth: number;
  /** Hz. */
  subcarrierSpacing: number;
  /** Physical resource blocks: the model's capacity. */
  prbs: number;
}

function family(
  range: FrequencyRange,
  subcarrierSpacing: number,
  prbsByBandwidth: Record<number, number>,
): Carrier[] {
  return Object.entries(prbsByBandwidth)
    .map(([bandwidth, prbs]) => ({ range, bandwidth: Number(bandwidth), subcarrierSpacing, prbs }))
    .sort((a, b) => a.bandwidth - b.bandwidth);
}

/** The carriers of 3GPP TS 38.104 V18, as tabulated in srsRAN, and of TS 36.101: by range, then spacing, then bandwidth. */
// prettier-ignore
export const CARRIERS: Carrier[] = [
  ...family('FR1', 15_000, {
    3: 15, 5: 25, 10: 52, 15: 79, 20: 106, 25: 133, 30: 160, 35: 188, 40: 216, 45: 242, 50: 270,
  }),
  ...family('FR1', 30_000, {
    5: 11, 10: 24, 15: 38, 20: 51, 25: 65, 30: 78, 35: 92, 40: 106, 45: 119, 50: 133,
    60: 162, 70: 189, 80: 217, 90: 245, 100: 273,
  }),
  ...family('FR1', 60_000, {
    10: 11, 15: 18, 20: 24, 25: 31, 30: 38, 35: 44, 40: 51, 45: 58, 50: 65,
    60: 79, 70: 93, 80: 107, 90: 121, 100: 135,
  }),
  ...family('FR2', 60_000, { 50: 66, 100: 132, 200: 264 }),
  ...family('FR2', 120_000, { 50: 32, 100: 66, 200: 132, 400: 264 }),
  ...family('LTE', 15_000, { 1.4: 6, 3: 15, 5: 25, 10: 50, 15: 75, 20: 100 }),
];

export const FREQUENCY_RANGES: FrequencyRange[] = ['FR1', 'FR2', 'LTE'];

/** The subcarrier spacings of a range in Hz, rising. */
export function spacingsOf(range: FrequencyRange): number[] {
  const inRange = CARRIERS.filter((carrier) => carrier.range === range);
  return [...new Set(inRange.map((carrier) => carrier.subcarrierSpacing))];
}

/** The carriers with this range and spacing, narrowest first. */
export function carriersLike(like: Pick<Carrier, 'range' | 'subcarrierSpacing'>): Carrier[] {
  return CARRIERS.filter(
    (carrier) => carrier.range === like.range && carrier.subcarrierSpacing === like.subcarrierSpacing,
  );
}

/** The standard carrier with this range, bandwidth and spacing, or null if there is none. */
export function findCarrier(wanted: Omit<Carrier, 'prbs'>): Carrier | null {
  return carriersLike(wanted).find((carrier) => carrier.bandwidth === wanted.bandwidth) ?? null;
}

/**
 * The narrowest standard carrier with at least `prbs` resource blocks, or null if none has that many.
 * Of equally narrow ones, the one with the fewest blocks. Give `like` whenever the demand was worked out for
 * one spacing: a block of another spacing carries a different bitrate. Without it, the choice is among NR's.
 */
export function smallestCarrier(
  prbs: number,
  like?: Pick<Carrier, 'range' | 'subcarrierSpacing'>,
): Carrier | null {
  const offered = like ? carriersLike(like) : CARRIERS.filter(({ range }) => range !== 'LTE');
  const enough = offered.filter((carrier) => carrier.prbs >= prbs);
  return enough.sort((a, b) => a.bandwidth - b.bandwidth || a.prbs - b.prbs)[0] ?? null;
}
