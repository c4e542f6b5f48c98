import type { ReactElement } from 'react';
import { Formula, Tex } from './Formula.tsx';
import { NetworkDiagram } from './NetworkDiagram.tsx';

const tex = String.raw;

/** The cell among its neighbours, and what is done for the sessions that fare worst in it. */
export function Network(): ReactElement {
  return (
    <>
      <section className="card introduction">
        <div>
          <h2>A cell in a network</h2>
          <p>
            A real cell is seldom limited by noise: it hears its neighbours. In a network the cell is one of
            57 like <b>sectors</b> on 19 sites, which stand √3 radii apart. A user is served by the sector
            that it hears best. The other 56 interfere, each for the share <Tex>L</Tex> of its PRBs that is in
            use:
          </p>
          <Formula>{tex`\mathrm{SINR}=\frac{S}{\text{noise}+L\,I/B}.`}</Formula>
          <p>
            <Tex>S</Tex> is the wanted power, <Tex>I</Tex> the sum of the others, and <Tex>B</Tex> the gain of
            beams that aim at each other. The SINR sets the CQI, and so the demand.
          </p>
          <p>
            Unless you type <Tex>L</Tex>, the neighbours are as busy as the cell. More traffic then also makes
            each session need more PRBs, so the losses rise steeply, and more power soon buys nothing.
          </p>
        </div>
        <NetworkDiagram />
      </section>
      <section className="card">
        <h2>The cell’s edge, and a second link</h2>
        <p>
          At the edge, one session could need nearly the whole carrier, and a few such users would decide the
          plan. A scheduler does not allow that. With a limit on the <b>most PRBs a session</b> may hold, it
          runs below its bitrate instead, lasts as long, and counts as <b>slowed</b>. The{' '}
          <b>uplink’s limit</b> is the largest loss over which the phone is still heard; a user beyond it has
          no link.
        </p>
        <p>
          With a <b>second link</b>, a user also has the best sector of another site, and the two paths are
          blocked independently. When either changes, the session asks on the link that needs fewer PRBs, and
          then on the other. It is terminated only if neither has room, and in outage only while it has
          neither. A service may also have a <b>tolerance</b>: an outage no longer than that is not counted.
          The paper’s model knows of neither, so both are only simulated.
        </p>
      </section>
    </>
  );
}
