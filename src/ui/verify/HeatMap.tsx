import { type KeyboardEvent, type ReactElement, useState } from 'react';
import { LOADS, SIGNALS } from '../../scenario/accuracy-grid.ts';
import type { Size } from '../charts/spec.ts';
import { formatChange, formatShort } from '../format.ts';

export interface MapTile {
  row: number;
  column: number;
  arrivalRate: number;
  signalRate: number;
  /** Relative and signed; null where there is none, undefined while it is being computed. */
  error?: number | null;
  current: boolean;
}

/** Blue within the paper's 5%, sand up to its 10%, and reds beyond. The same in both themes. */
export const ERROR_BANDS = [
  { below: 0.02, label: 'under 2%', color: '#7fb8dc', ink: '#17212e' },
  { below: 0.05, label: '2–5%', color: '#c3dff0', ink: '#17212e' },
  { below: 0.1, label: '5–10%', color: '#fbe7b5', ink: '#17212e' },
  { below: 0.25, label: '10–25%', color: '#f0a060', ink: '#17212e' },
  { below: Infinity, label: 'over 25%', color: '#b04310', ink: '#ffffff' },
].map((band) => ({ ...band, id: band.label, bars: true }));

const MARGIN = { top: 6, right: 2, bottom: 42, left: 46 };
const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [1, 0],
  ArrowDown: [-1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function cellText(error: number, wide: boolean): string {
  const percent = Math.abs(100 * error);
  if (percent >= 999.5) return '>1k';
  return wide ? formatChange(error).slice(0, -1) : percent.toFixed(0);
}

type Props = Size & { name: string; cells: MapTile[]; onChoose(cell: MapTile): void };

export function HeatMap({ name, cells, width, height, onChoose }: Props): ReactElement {
  const [focused, setFocused] = useState(0);
  const dx = (width - MARGIN.left - MARGIN.right) / LOADS.length;
  const dy = (height - MARGIN.top - MARGIN.bottom) / SIGNALS.length;
  const left = (column: number): number => MARGIN.left + column * dx;
  const top = (row: number): number => height - MARGIN.bottom - (row + 1) * dy;
  const wide = dx > 40;

  function onKeyDown(event: KeyboardEvent<SVGGElement>, cell: MapTile): void {
    const move = MOVES[event.key];
    if (!move && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (!move) return onChoose(cell);
    const next = cells.findIndex(
      ({ row, column }) => row === cell.row + move[0] && column === cell.column + move[1],
    );
    (event.currentTarget.parentNode!.children[next] as SVGGElement | undefined)?.focus();
  }

  return (
    <svg
      className="heat-map"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      role="group"
      aria-label={name}
    >
      <g textAnchor="middle" fontSize={wide ? 11.5 : 10}>
        {cells.map((cell, index) => {
          const { row, column, error } = cell;
          const band =
            typeof error === 'number' ? ERROR_BANDS.find(({ below }) => Math.abs(error) < below) : undefined;
          const verdict =
            typeof error === 'number' ? formatChange(error) : error === null ? 'no value' : 'computing';
          const label = `Load ${LOADS[column]}, γ/μ ${SIGNALS[row]}: ${verdict}`;
          return (
            <g
              key={index}
              className="map-cell"
              role="button"
              aria-label={label}
              aria-pressed={cell.current}
              tabIndex={index === focused ? 0 : -1}
              onFocus={() => setFocused(index)}
              onClick={() => onChoose(cell)}
              onKeyDown={(event) => onKeyDown(event, cell)}
            >
              <title>{`${label} (λ = ${formatShort(cell.arrivalRate)}, γ = ${formatShort(cell.signalRate)})`}</title>
              <rect
                x={left(column) + 1}
                y={top(row) + 1}
                width={dx - 2}
                height={dy - 2}
                rx={3}
                fill={band?.color ?? 'var(--sunken)'}
              />
              <text x={left(column + 0.5)} y={top(row - 0.5) + 4} fill={band?.ink ?? 'var(--muted)'}>
                {typeof error === 'number' ? cellText(error, wide) : error === null && '–'}
              </text>
            </g>
          );
        })}
      </g>
      {LOADS.map((load, column) => (
        <text
          key={load}
          className="tick"
          x={left(column + 0.5)}
          y={height - MARGIN.bottom + 15}
          textAnchor="middle"
        >
          {wide ? load : String(load).replace(/^0/, '')}
        </text>
      ))}
      {SIGNALS.map((signals, row) => (
        <text key={signals} className="tick" x={MARGIN.left - 5} y={top(row - 0.5) + 4} textAnchor="end">
          {signals}
        </text>
      ))}
      <g className="axis-titles" textAnchor="middle">
        <text x={left(LOADS.length / 2)} y={height - 5}>
          Offered load
        </text>
        <text transform={`translate(12,${top(SIGNALS.length / 2 - 1)}) rotate(-90)`}>
          Signals a customer, γ/μ
        </text>
      </g>
    </svg>
  );
}
