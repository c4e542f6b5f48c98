import type { ReactElement } from 'react';
import { FAINT, type Style } from './spec.ts';

export const SWATCH_WIDTH = 22;

/** A sample of a series' marks, as SVG so that exports can use it too. */
export function Swatch({
  color,
  dash,
  bars,
  area,
  intervals,
  faint,
  x,
  y,
}: Style & { x?: number; y?: number }): ReactElement {
  return (
    <svg x={x} y={y} width={SWATCH_WIDTH} height={12} aria-hidden>
      {bars || area ? (
        <rect
          className={area ? 'area-swatch' : undefined}
          x={3}
          y={1}
          width={16}
          height={10}
          rx={2}
          fill={color}
        />
      ) : (
        <path
          d={intervals ? 'M6,1h10M11,1v10M6,11h10' : 'M0,6H22'}
          fill="none"
          stroke={color}
          strokeWidth={intervals ? 1.5 : 2}
          strokeDasharray={dash}
          strokeOpacity={faint ? FAINT : undefined}
        />
      )}
    </svg>
  );
}
