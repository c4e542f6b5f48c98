import { type ReactElement, type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { type Content, ExportButtons } from '../export/ExportButtons.tsx';
import type { LegendItem, Size } from './spec.ts';
import { Swatch } from './Swatch.tsx';
import './charts.css';

export interface FigureProps extends Content {
  legend: LegendItem[];
  draw(size: Size): ReactElement;
  caption(): string;
  /** A quiet line under the chart, which its exports repeat. */
  note?: string;
  height?: number;
  /** The height on a phone, where a chart must leave room for the sliders. */
  narrowHeight?: number;
  /** Without frame and heading, for the sidebar. */
  compact?: boolean;
  /** The picture belongs to earlier parameters. */
  stale?: boolean;
  /** Makes the legend's entries switches. */
  onToggle?(id: string): void;
  children?: ReactNode;
}

/** A chart is narrower than this only on a phone. */
const NARROW = 380;

/** More entries than this stand in columns. The paper's six curves and a baseline flow as lines. */
const MAX_FLOWING = 7;

function Legend({ legend, onToggle }: Pick<FigureProps, 'legend' | 'onToggle'>): ReactElement | null {
  if (legend.length < 2) return null;
  const many = legend.length > MAX_FLOWING;
  return (
    <ul className={`legend${onToggle ? ' switches' : ''}${many ? ' many' : ''}`} aria-label="Legend">
      {legend.map((item) => {
        const sample = (
          <>
            <Swatch {...item} />
            <span title={many ? item.label : undefined}>{item.label}</span>
          </>
        );
        return (
          <li key={item.id}>
            {onToggle && item.hidden !== undefined ? (
              <button aria-pressed={!item.hidden} title="Show or hide" onClick={() => onToggle(item.id)}>
                {sample}
              </button>
            ) : (
              sample
            )}
          </li>
        );
      })}
    </ul>
  );
}

/** A chart with its heading, legend and export buttons, drawn to the width that it is given. */
export function Figure(props: FigureProps): ReactElement {
  const { title, draw, compact, stale, note, children } = props;
  const titleId = useId();
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const height =
    width > 0 && width < NARROW && props.narrowHeight ? props.narrowHeight : (props.height ?? 320);
  useLayoutEffect(() => {
    // A box that is folded away measures 0; the chart then keeps its size.
    const observer = new ResizeObserver(([entry]) =>
      setWidth((last) => Math.floor(entry.contentRect.width) || last),
    );
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, []);

  return (
    <figure className={compact ? 'figure compact' : 'figure card'} aria-labelledby={titleId}>
      <div className="card-head">
        <h2 id={titleId} hidden={compact}>
          {title}
        </h2>
        <ExportButtons content={props} picture={props} titleId={titleId} compact={compact} />
      </div>
      <div ref={box} className={stale ? 'plot stale' : 'plot'} style={{ height }}>
        {width > 0 && draw({ width, height })}
      </div>
      <Legend {...props} />
      {note && <p className="hint chart-note">{note}</p>}
      {children}
    </figure>
  );
}
