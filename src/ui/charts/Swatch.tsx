import type { ReactElement } from 'react';
import { BAND_OPACITY, FAINT, HATCH, type Style } from './spec.ts';

export const SWATCH_WIDTH = 22;

export const BOUND_HEIGHT = 7;

/** A bar at an upper bound, and an arrow down from it. */
export function boundPath(x: number, y: number): string {
  return `M${x - 3.5},${y}h7M${x},${y}v${BOUND_HEIGHT}m-2.5,-3l2.5,3l2.5,-3`;
}

/** A sample of a series' marks, as SVG so that exports can use it too. */
export function Swatch({
  color,
  dash,
  bars,
  area,
  intervals,
  sample,
  faint,
  x,
  y,
}: Style & { x?: number; y?: number }): ReactElement {
  return (
    <svg x={x} y={y} width={SWATCH_WIDTH} height={12} aria-hidden>
      {bars || area || sample === 'band' ? (
        <rect
          className={area ? 'area-swatch' : undefined}
          x={3}
          y={1}
          width={16}
          height={10}
          rx={2}
          fill={color}
          fillOpacity={sample ? BAND_OPACITY : undefined}
        />
      ) : (
        <path
          d={sample === 'bound' ? boundPath(11, 2) : intervals ? 'M6,1h10M11,1v10M6,11h10' : 'M0,6H22'}
          fill="none"
          stroke={color}
          strokeWidth={intervals || sample ? 1.5 : 2}
          strokeDasharray={dash}
          strokeOpacity={faint ? FAINT : undefined}
        />
      )}
      {sample === 'hatch' && <path className="hatch" d="M1,6H22" fill="none" stroke={color} {...HATCH} />}
    </svg>
  );
}
