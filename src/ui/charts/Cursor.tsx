import { bisectLeft, minIndex } from 'd3-array';
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  useState,
} from 'react';
import type { Frame } from './frame.ts';
import { Readout } from './Readout.tsx';
import type { PlotSpec } from './spec.ts';

/** How far outside the plot the pointer still counts, so that the end points are easy to hit. */
const REACH = 8;
const TIP_GAP = 10;

interface Props {
  spec: PlotSpec;
  frame: Frame;
  onPick?(x: number): void;
  children: ReactNode;
}

/** Follows the pointer or the arrow keys over a chart's xs, with a line and a tooltip. */
export function Cursor({ spec, frame, onPick, children }: Props): ReactElement {
  const { xs } = spec;
  // A value, and not an index, as the current point comes and goes among the xs.
  const [wanted, setWanted] = useState(-Infinity);
  const [shown, setShown] = useState(false);
  const index = Math.min(bisectLeft(xs, wanted), xs.length - 1);

  /** -1 outside the plot. */
  function indexUnder({ currentTarget, clientX, clientY }: MouseEvent): number {
    const { left, top } = currentTarget.getBoundingClientRect();
    const [x, y] = [clientX - left, clientY - top];
    const outside = Math.max(frame.left - x, x - frame.right, frame.top - y, y - frame.bottom);
    return outside > REACH ? -1 : minIndex(xs, (value) => Math.abs(frame.x(value) - x));
  }

  function moveTo(next: number): void {
    setShown(next >= 0);
    if (next >= 0) setWanted(xs[next]);
  }

  function onClick(event: MouseEvent): void {
    const picked = indexUnder(event);
    moveTo(picked);
    if (picked >= 0) onPick?.(xs[picked]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') return setShown(false);
    const stops = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: xs.length - 1, Enter: index };
    if (!(event.key in stops) || event.altKey || event.metaKey || index < 0) return;
    event.preventDefault();
    moveTo(Math.min(xs.length - 1, Math.max(0, stops[event.key as keyof typeof stops])));
    if (event.key === 'Enter') onPick?.(xs[index]);
  }

  const x = frame.x(xs[index]);
  const leftward = x > (frame.left + frame.right) / 2;
  const tip = {
    top: frame.top,
    flexDirection: leftward ? 'row-reverse' : 'row',
    '--offset': leftward ? `calc(100% - ${x - TIP_GAP}px)` : `${x + TIP_GAP}px`,
  };
  return (
    <div
      className={onPick ? 'cursor picks' : 'cursor'}
      onPointerMove={(event) => moveTo(indexUnder(event))}
      onPointerLeave={(event) => event.pointerType !== 'touch' && setShown(false)}
      onPointerCancel={() => setShown(false)}
      onFocus={() => setShown(true)}
      onBlur={() => setShown(false)}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      {children}
      {shown && Number.isFinite(x) && (
        <>
          <div
            className="cursor-line"
            style={{ left: x - 0.5, top: frame.top, height: frame.bottom - frame.top }}
          />
          <div className="cursor-tip" style={tip as CSSProperties}>
            <Readout spec={spec} index={index} />
          </div>
        </>
      )}
    </div>
  );
}
