import { bisectRight, range } from 'd3-array';
import type { ReactElement } from 'react';
import { siteDistance } from '../../radio/area.ts';
import type { NetworkMap } from '../../radio/network/network-census.ts';
import type { Table } from '../../scenario/csv.ts';
import { Figure, type FigureProps } from '../charts/Figure.tsx';
import type { LegendItem, Size } from '../charts/spec.ts';
import { formatAmount } from '../format.ts';

/** dB. They are the same for every cell, so that two maps can be compared. */
const STEPS = [0, 5, 10, 20, 30];

/** From the worst to the best, and from dark to light. */
const CLASSES: LegendItem[] = range(STEPS.length + 1).map((k) => ({
  id: String(k),
  label:
    k === 0 ? `SINR below ${STEPS[0]} dB` : STEPS[k] ? `${STEPS[k - 1]}–${STEPS[k]}` : `over ${STEPS[k - 1]}`,
  color: `var(--scale-${STEPS.length + 1 - k})`,
  bars: true,
}));

const NO_LINK: LegendItem = { id: 'none', label: 'No link', color: 'var(--old)', bars: true };

/** The worst come first, and are drawn on top. */
const KINDS = [NO_LINK, ...CLASSES];

/** Half the map's height, in radii: enough for the first ring of sites, which is at 1.5. */
const REACH = 1.66;
const DOT = 2;
const ARM = 9;

function polar(length: number, degrees: number): [x: number, y: number] {
  const angle = (degrees * Math.PI) / 180;
  return [length * Math.cos(angle), -length * Math.sin(angle)];
}

function Drawing({ map, radius, width, height }: { map: NetworkMap; radius: number } & Size): ReactElement {
  const scale = Math.min(height / 2 / REACH, (width / 2 - 2 * ARM) / Math.sqrt(3)) / radius;
  const at = ({ x, y }: { x: number; y: number }): number[] =>
    [width / 2 + scale * x, height / 2 - scale * y].map((pixel) => Math.round(10 * pixel) / 10);
  const sites = map.sites.map(at).filter(([x, y]) => Math.min(x, width - x, y, height - y) > ARM);

  const dots = KINDS.map(() => '');
  for (const user of map.users) {
    const [x, y] = at(user);
    dots[user.covered ? 1 + bisectRight(STEPS, user.sinr) : 0] += `M${x - DOT / 2},${y}h${DOT}`;
  }
  const corners = range(30, 360, 60).map((degrees) => polar(scale * radius, degrees));
  const hexagon = corners.map(([x, y]) => [width / 2 + x, height / 2 + y]);
  const arms = sites
    .flatMap((site) => map.azimuths.map((degrees) => `M${site}l${polar(ARM, degrees)}`))
    .join('');
  return (
    <svg width={width} height={height} role="img" aria-label="Map of the sites and the central site’s users">
      <g fill="none">
        <path d={`M${hexagon.join('L')}z`} stroke="var(--edge)" />
        {KINDS.map(({ id, color }, k) => (
          <path key={id} className="users" d={dots[k]} stroke={color} strokeWidth={DOT} />
        )).reverse()}
        <path d={arms} stroke="var(--surface)" strokeWidth={5} />
        <path d={arms} stroke="var(--ink)" strokeWidth={2} />
      </g>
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
  return (
    <Figure
      {...figure}
      title="Sites and users"
      legend={map.users.every(({ covered }) => covered) ? CLASSES : [...CLASSES, NO_LINK]}
      note={`The nearest of ${map.sites.length} sites, ${formatAmount(siteDistance({ radius }), 3)} m apart. Each arm is a sector’s direction.`}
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
