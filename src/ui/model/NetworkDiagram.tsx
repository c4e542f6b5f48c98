import type { ReactElement } from 'react';

type Point = [x: number, y: number];

/** In the picture's units: from a site to a corner of its hexagon, and to the next site. */
const RADIUS = 44;
const SPACING = Math.sqrt(3) * RADIUS;

function polar(distance: number, degrees: number): Point {
  const angle = (degrees * Math.PI) / 180;
  return [distance * Math.cos(angle), -distance * Math.sin(angle)];
}

const sixTimes = (distance: number, first: number): Point[] =>
  [0, 1, 2, 3, 4, 5].map((k) => polar(distance, first + 60 * k));

const FIRST_RING = sixTimes(SPACING, 0);
const SITES: Point[] = [[0, 0], ...FIRST_RING, ...sixTimes(2 * SPACING, 0), ...sixTimes(3 * RADIUS, 30)];
const HEXAGON = sixTimes(RADIUS, 30).join(' ');
const SECTOR_EDGES = [60, 180, 300].map((degrees) => `M0,0 ${polar(SPACING / 2, degrees)}`).join('');
const SECTOR = [
  [0, 0],
  polar(SPACING / 2, 60),
  polar(RADIUS, 30),
  polar(RADIUS, -30),
  polar(SPACING / 2, -60),
];
const USER = polar(0.72 * RADIUS, 16);

const LINKS: { kind: string; label: string; from: Point[] }[] = [
  { kind: 'interference', label: 'Interference', from: FIRST_RING.slice(1) },
  { kind: 'first-link', label: 'Link', from: [[0, 0]] },
  { kind: 'second-link', label: 'Second link', from: [FIRST_RING[0]] },
];

/** The grid of sites, with one user of the cell and what it receives. */
export function NetworkDiagram(): ReactElement {
  return (
    <svg
      className="diagram"
      viewBox="-200 -182 400 396"
      role="img"
      aria-label="Nineteen sites in a hexagonal grid, each with three sectors. The cell is one sector of the central site. Its user has a link to that site, may have a second link to a neighbouring one, and hears the others as interference."
    >
      <polygon className="sector" points={SECTOR.join(' ')} />
      {SITES.map((site, k) => (
        <g key={k} className="site" transform={`translate(${site})`}>
          <polygon points={HEXAGON} />
          <path d={SECTOR_EDGES} />
          <circle r={3} />
        </g>
      ))}
      {LINKS.map(({ kind, from }) => (
        <path key={kind} className={kind} d={from.map((site) => `M${site} ${USER}`).join('')} />
      ))}
      <circle cx={USER[0]} cy={USER[1]} r={4.5} />
      <g transform="translate(-190,196)">
        <rect className="sector" y={-6} width={18} height={12} />
        <text x={24} y={4}>
          The cell
        </text>
        {LINKS.map(({ kind, label }, k) => (
          <g key={kind} transform={`translate(${[88, 206, 272][k]})`}>
            <path className={kind} d="M0,0H18" />
            <text x={24} y={4}>
              {label}
            </text>
          </g>
        ))}
      </g>
    </svg>
  );
}
