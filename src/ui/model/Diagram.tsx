import type { ReactElement } from 'react';

/** The units held by each customer in the picture, out of 16. */
const HOLDINGS = [4, 2, 6];
const UNITS = 16;
const owners = HOLDINGS.flatMap((units, customer) => Array<number>(units).fill(customer));

/** A customer's way through the system, from top to bottom. */
export function Diagram(): ReactElement {
  return (
    <svg
      className="diagram"
      viewBox="0 0 400 360"
      role="img"
      aria-label="An arrival asks for a server and j units. It is blocked if either is lacking, and otherwise enters service. Service ends at rate μ. At rate γ a signal makes the customer release its units and ask again: it stays if the new demand fits, and is terminated if not."
    >
      <defs>
        <marker
          id="arrow"
          viewBox="0 0 10 10"
          refX={9}
          refY={5}
          markerWidth={7}
          markerHeight={7}
          orient="auto"
        >
          <path d="M0,1 9,5 0,9z" />
        </marker>
      </defs>
      <g className="arrows" markerEnd="url(#arrow)">
        <path d="M130,24V50" />
        <path d="M236,74H304" />
        <path d="M130,96V130" />
        <path d="M246,190H304" />
        <path d="M170,250V296" />
        <path d="M90,298V252" />
        <path d="M236,326H304" />
      </g>
      <g textAnchor="middle">
        <text x={130} y={16}>
          Arrivals, at rate λ
        </text>
        <rect className="question" x={24} y={52} width={212} height={44} rx={22} />
        <text x={130} y={78}>
          A server and j units free?
        </text>
        <rect className="question" x={24} y={298} width={212} height={56} rx={28} />
        <text x={130} y={322}>
          Lets go, and draws a new j.
        </text>
        <text x={130} y={339}>
          Does it fit?
        </text>
      </g>
      <rect className="service" x={14} y={132} width={232} height={118} rx={8} />
      <text x={26} y={152}>
        N servers
      </text>
      {[0, 1, 2, 3, 4].map((server) => (
        <circle
          key={server}
          className={`holder-${server < HOLDINGS.length ? server : 'none'}`}
          cx={36 + 27 * server}
          cy={171}
          r={10}
        />
      ))}
      <text x={26} y={206}>
        R resource units
      </text>
      {Array.from({ length: UNITS }, (_, unit) => (
        <rect
          key={unit}
          className={`holder-${owners[unit] ?? 'none'}`}
          x={26 + 13 * unit}
          y={215}
          width={11}
          height={22}
          rx={2}
        />
      ))}
      <g className="remarks">
        <text x={260} y={67}>
          no
        </text>
        <text x={137} y={117}>
          yes
        </text>
        <text x={256} y={183}>
          rate μ
        </text>
        <text x={177} y={278}>
          signal, at rate γ
        </text>
        <text x={62} y={278}>
          yes
        </text>
        <text x={260} y={319}>
          no
        </text>
      </g>
      <g fontWeight={600}>
        <text className="lost" x={311} y={78}>
          Blocked
        </text>
        <text x={311} y={194}>
          Completed
        </text>
        <text className="lost" x={311} y={330}>
          Terminated
        </text>
      </g>
    </svg>
  );
}
