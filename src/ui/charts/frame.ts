/** From values to pixels. */
import { drawable, type Scale } from './axes.ts';
import type { PlotSpec } from './spec.ts';

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Frame extends Box {
  x(value: number): number;
  y(value: number): number;
}

/** Null for a point that has no value or lies outside the plot. */
export type Place = [x: number, y: number] | null;

/** To a thousandth of a pixel, which keeps paths short. */
function project({ log, domain }: Scale, from: number, to: number): (value: number) => number {
  const warp = log ? Math.log : Number;
  const [low, high] = domain.map((end) => warp(end));
  return (value) => Math.round(1000 * (from + ((to - from) * (warp(value) - low)) / (high - low))) / 1000;
}

export function frameOf(box: Box, x: Scale, y: Scale): Frame {
  return { ...box, x: project(x, box.left, box.right), y: project(y, box.bottom, box.top) };
}

export function place(frame: Frame, spec: PlotSpec, xs: number[], ys: (number | null)[]): Place[] {
  return ys.map((value, i) => {
    if (!drawable(value, spec.y)) return null;
    const [x, y] = [frame.x(xs[i]), frame.y(value)];
    return x > frame.left - 1 && x < frame.right + 1 && Number.isFinite(y) ? [x, y] : null;
  });
}
