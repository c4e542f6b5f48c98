export type FrequencyRange = 'FR1' | 'FR2';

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
  bandwidths: number[],
  prbs: number[],
): Carrier[] {
  return bandwidths.map((bandwidth, i) => ({ range, bandwidth, subcarrierSpacing, prbs: prbs[i] }));
}

const FR1_BANDWIDTHS = [5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100];

/** The carriers of 3GPP TS 38.104, as tabulated in srsRAN: by range, then spacing, then bandwidth. */
export const CARRIERS: Carrier[] = [
  ...family('FR1', 15_000, FR1_BANDWIDTHS.slice(0, 8), [25, 52, 79, 106, 133, 160, 216, 270]),
  ...family('FR1', 30_000, FR1_BANDWIDTHS, [11, 24, 38, 51, 65, 78, 106, 133, 162, 189, 217, 245, 273]),
  ...family('FR1', 60_000, FR1_BANDWIDTHS.slice(1), [11, 18, 24, 31, 38, 51, 65, 79, 93, 107, 121, 135]),
  ...family('FR2', 60_000, [50, 100, 200], [66, 132, 264]),
  ...family('FR2', 120_000, [50, 100, 200, 400], [32, 66, 132, 264]),
];

export const FREQUENCY_RANGES: FrequencyRange[] = ['FR1', 'FR2'];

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
 * one spacing: a block of another spacing carries a different bitrate.
 */
export function smallestCarrier(
  prbs: number,
  like?: Pick<Carrier, 'range' | 'subcarrierSpacing'>,
): Carrier | null {
  const enough = (like ? carriersLike(like) : CARRIERS).filter((carrier) => carrier.prbs >= prbs);
  return enough.sort((a, b) => a.bandwidth - b.bandwidth || a.prbs - b.prbs)[0] ?? null;
}
