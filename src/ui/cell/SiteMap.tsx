import { range, rollup } from 'd3-array';
import type { ReactElement } from 'react';
import { siteDistance } from '../../radio/area.ts';
import type { Point } from '../../radio/network/grid.ts';
import type { NetworkMap } from '../../radio/network/network-census.ts';
import type { Table } from '../../scenario/csv.ts';
import { Figure, type FigureProps } from '../charts/Figure.tsx';
import type { Size } from '../charts/spec.ts';
import { formatAmount } from '../format.ts';

/** Each takes the SINRs up to so many dB. They are the same for every cell, so that two maps can be compared. */
const CLASSES = [
  { upTo: 0, label: 'Below 0 dB', color: 'var(--scale-6)' },
  { upTo: 10, label: '0–10', color: 'var(--scale-4)' },
  { upTo: 20, label: '10–20', color: 'var(--scale-2)' },
  { upTo: Infinity, label: 'Over 20', color: 'var(--scale-1)' },
];

const NO_LINK = { label: 'No link', color: 'var(--old)' };

/** Half the map's height, in radii: enough for the first ring of sites, which is at 1.5. */
const REACH = 1.66;
const ARM = 9;
/** With fewer, some squares would stay empty. */
const USERS_PER_SQUARE = 2.5;

function towards([x, y]: number[], length: number, degrees: number): string {
  const angle = (degrees * Math.PI) / 180;
  return `${(x + length * Math.cos(angle)).toFixed(1)},${(y - length * Math.sin(angle)).toFixed(1)}`;
}

/** Drawn as they lie, the users would overlap and show their lattice. So each square shows the first who stands in it. */
function squaresOf(
  users: NetworkMap['users'],
  at: (point: Point) => number[],
  side: number,
): Map<string, string> {
  const squares = new Map<string, string>();
  for (const user of users) {
    const [x, y] = at(user).map((pixel) => side * Math.floor(pixel / side));
    const square = `M${x},${y}h${side}v${side}h${-side}z`;
    const { color } = user.covered ? CLASSES.find(({ upTo }) => user.sinr < upTo)! : NO_LINK;
    if (!squares.has(square)) squares.set(square, color);
  }
  return rollup(
    squares,
    (same) => same.map(([square]) => square).join(''),
    ([, color]) => color,
  );
}

function Drawing({ map, radius, width, height }: { map: NetworkMap; radius: number } & Size): ReactElement {
  const size = Math.min(height / 2 / REACH, (width / 2 - 2 * ARM) / Math.sqrt(3));
  const at = ({ x, y }: Point): number[] => [
    Math.round(width / 2) + (size * x) / radius,
    Math.round(height / 2) - (size * y) / radius,
  ];
  const hexagonArea = 1.5 * Math.sqrt(3) * size ** 2;
  const side = Math.ceil(Math.sqrt((USERS_PER_SQUARE * hexagonArea) / map.users.length));

  const centre = at({ x: 0, y: 0 });
  const borders = range(30, 360, 60).map(
    (degrees) => `M${towards(centre, size, degrees)}L${towards(centre, REACH * size, degrees)}`,
  );
  const arms = map.sites
    .map(at)
    .filter(([x, y]) => Math.min(x, width - x, y, height - y) > ARM)
    .flatMap((site) =>
      map.azimuths.map((degrees) => `M${towards(site, 0, 0)}L${towards(site, ARM, degrees)}`),
    )
    .join('');
  return (
    <svg width={width} height={height} role="img" aria-label="Map of the sites and the central site’s users">
      <path d={borders.join('')} fill="none" stroke="var(--edge)" />
      {[...squaresOf(map.users, at, side)].map(([color, d]) => (
        <path key={color} d={d} fill={color} />
      ))}
      <path d={arms} fill="none" stroke="var(--surface)" strokeWidth={5} />
      <path d={arms} fill="none" stroke="var(--ink)" strokeWidth={2} />
    </svg>
  );
}

interface Props extends Pick<FigureProps, 'caption' | 'stale' | 'busy' | 'height'> {
  map: NetworkMap;
  radius: number;
  parameters: Table['parameters'];
}

/** The sites nearest to the centre, and some of the central site's users, coloured by their SINR. */
export function SiteMap({ map, radius, parameters, ...figure }: Props): ReactElement {
  const kinds = map.users.every(({ covered }) => covered) ? CLASSES : [NO_LINK, ...CLASSES];
  return (
    <Figure
      {...figure}
      title="Sites, and users by their SINR"
      legend={kinds.map(({ label, color }) => ({ id: label, label, color, bars: true }))}
      note={`Sites are ${formatAmount(siteDistance({ radius }), 3)} m apart. Each arm is a sector.`}
      draw={(size) => <Drawing {...{ map, radius }} {...size} />}
      table={() => ({
        parameters,
        columns: ['What', 'x (m)', 'y (m)', 'SINR (dB)'],
        rows: [
          ...map.sites.map(({ x, y }) => ['Site', x, y, null]),
          ...map.users.map(({ x, y, sinr, covered }) => [
            covered ? 'User' : 'User without a link',
            x,
            y,
            sinr,
          ]),
        ],
      })}
    />
  );
}
