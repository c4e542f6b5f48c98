/** Restyles charts for print, where colour alone must not be what tells two series apart. */
import type { PlotSpec, Shape, Style } from '../charts/spec.ts';

const SHAPES: Shape[] = ['circle', 'square', 'triangle', 'diamond', 'wedge', 'star', 'plus', 'cross'];

/** Of 255. A thin curve that is lighter than the last fades in print. */
const CURVE_GREYS = [0, 140];
/** Neighbouring areas take turns from the two halves of this range. */
const AREA_GREYS = [70, 225];

function grey([dark, light]: number[], share: number): string {
  const level = Math.round(dark + share * (light - dark));
  return `rgb(${level}, ${level}, ${level})`;
}

function greyOf({ area, bars }: Style, index: number, count: number): string {
  const last = Math.max(1, count - 1);
  if (!area && !bars) return grey(CURVE_GREYS, index / last);
  return grey(AREA_GREYS, (Math.floor(index / 2) + (index % 2) * Math.ceil(count / 2)) / last);
}

const BASELINE_STYLE: Partial<Style> = { color: 'var(--service-2)', shape: 'square', faint: false };

/** A baseline at full strength, in a colour of its own, with each of its curves in the legend. */
function withBaselineAsEqual({ versus, series, overlays = [], keys = [], ...spec }: PlotSpec): PlotSpec {
  const curves = overlays
    .filter(({ faint }) => faint)
    .map((one) => ({ ...one, ...BASELINE_STYLE, label: `${one.label}, ${versus!.baseline}` }));
  return {
    ...spec,
    series: series.map((one) => (versus?.own ? { ...one, label: `${one.label}, ${versus.own}` } : one)),
    overlays: [...curves, ...overlays.filter(({ faint }) => !faint)],
    keys: [...curves, ...keys.filter(({ id }) => id !== 'baseline')],
  };
}

/**
 * Gives every series a shape and, if asked, a grey. They follow the order of the colours over all the
 * charts, hidden series included, so a method or a service keeps its look from one panel to the next.
 */
export function styleForPrint(given: PlotSpec[], options: { grey: boolean; marker: boolean }): PlotSpec[] {
  // Where colour tells nothing else, it can tell the baseline, which a faint line would lose in print.
  const plain = new Set(given.flatMap(({ series }) => series.map(({ color }) => color))).size === 1;
  const specs = plain ? given.map(withBaselineAsEqual) : given;
  const all: Style[] = specs.flatMap(({ series, overlays = [] }) => [
    ...series,
    ...overlays.filter(({ shape }) => shape),
  ]);
  const colours = [...new Set(all.map((one) => one.color))];
  const chosen = (colour: string): Shape | undefined =>
    all.find((one) => one.color === colour && one.shape)?.shape;
  const free = SHAPES.filter((shape) => !all.some((one) => one.shape === shape));
  const unshaped = colours.filter((colour) => !chosen(colour));

  function restyle<One extends Style>(one: One, shaped: boolean): One {
    const index = colours.indexOf(one.color);
    if (index < 0) return one;
    const derived = chosen(one.color) ?? free[unshaped.indexOf(one.color) % free.length];
    return {
      ...one,
      shape: one.shape ?? (shaped ? derived : undefined),
      color: options.grey ? greyOf(one, index, colours.length) : one.color,
    };
  }

  return specs.map((spec) => ({
    ...spec,
    series: spec.series.map((one) => restyle(one, true)),
    overlays: spec.overlays?.filter((one) => !one.stale).map((one) => restyle(one, !one.intervals)),
    keys: spec.keys?.map((one) => restyle(one, false)),
    marker: options.marker ? spec.marker : undefined,
  }));
}
