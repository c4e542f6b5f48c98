import { sumOf } from '../../numerics/sums.ts';
import { type DemandEntry, mergeSizes } from '../../system/demand.ts';
import { type Mix, offeredErlangs, type Service } from '../../system/mix.ts';

/** Ripples of a smaller relative amplitude change the slope too little to matter. */
const RIPPLE = 0.4;
/** The same at a period that does not divide the sizes. There a loss does not sum over whole periods, which damps it. */
const UNDAMPED_RIPPLE = 0.03;
/** A ripple's period divides a common size, or a difference of two. This many sizes are tried, and as many divisors. */
const PERIODS = 8;

/** A geometric demand has every size, and damps any ripple at least as well as its first. */
function sizesOf({ demand }: Service): DemandEntry[] {
  return demand.kind === 'table' ? demand.entries : [{ units: 1, probability: 1 }];
}

/** How much the distribution of the units that a service holds, if none is lost, ripples at a period. */
function amplitudeOf(service: Service, period: number): number {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    sumOf(sizesOf(service), ({ units, probability }) => probability * wave((2 * Math.PI * units) / period)),
  );
  const { sources } = service;
  const erlangs = offeredErlangs([service]);
  if (sources === undefined) return Math.exp(-erlangs * (1 - cos));
  const busy = erlangs / sources;
  return Math.hypot(1 - busy * (1 - cos), busy * sin) ** sources;
}

/**
 * Whether the losses may fall in stairs or ripple as the capacity grows in steps of `unitsPerStep`, so that no line
 * fits. They do if nearly all customers hold multiples of one size, or if sources that are nearly all busy hold sizes
 * that differ by such multiples. The amplitude is the characteristic function of the occupied units.
 */
export function ripples({ services }: Mix, unitsPerStep: number): boolean {
  const erlangs = services.flatMap((service) =>
    sizesOf(service).map(({ units, probability }) => ({
      units,
      probability: probability * offeredErlangs([service]),
    })),
  );
  const sizes = mergeSizes(erlangs)
    .toSorted((a, b) => b.probability - a.probability)
    .slice(0, PERIODS)
    .map(({ units }) => units);
  const exceeds = (lengths: number[], least: number): boolean =>
    lengths
      .flatMap((length) => Array.from({ length: PERIODS }, (_, i) => length / (i + 1)))
      .filter((period) => period > unitsPerStep)
      .some((period) => services.reduce((all, service) => all * amplitudeOf(service, period), 1) > least);
  const mostlyBusy = services.some((one) => offeredErlangs([one]) > (one.sources ?? Infinity) / 2);
  const differences = sizes.map((size) => Math.abs(size - sizes[0]));
  return exceeds(sizes, RIPPLE) || (mostlyBusy && exceeds(differences, UNDAMPED_RIPPLE));
}
